import { decodeMidiMessage } from '../../shared/files/midi-message.js';
import { quote } from '../../shared/schema/suggest.js';
import { gestureOf } from '../../shared/show/performing.js';
import type { Show } from '../../shared/show/schema.js';
import { loadOptional } from '../../shared/system/optional.js';
import { Refusal, causeOf } from '../../shared/system/refusal.js';
import type { Inbox } from './inbox.js';

const REVIEW_MS = 1000;
const CHANNELS = Array.from({ length: 16 }, (_, index) => index + 1);

/** The part of @julusian/midi that we use. It is declared here because the package may be absent when we are compiled. */
export interface MidiInput {
  getPortCount(): number;
  getPortName(index: number): string;
  openPort(index: number): void;
  destroy(): void;
  on(event: 'message', listener: (delta: number, bytes: number[]) => void): void;
}

export function loadMidi(): MidiInput {
  const { Input } = loadOptional('@julusian/midi') as { Input: new () => MidiInput };
  return new Input();
}

/** Plays each voice whose notes name a MIDI port. A port may come and go while the show runs. */
export class MidiPorts {
  #lister?: MidiInput | Refusal;
  /** By what the show calls them. */
  #open = new Map<string, { input: MidiInput; name: string }>();
  #reported = new Set<string>();
  #timer = setInterval(() => this.review(), REVIEW_MS);

  constructor(
    private readonly create: () => MidiInput,
    private readonly show: () => Show | undefined,
    private readonly inbox: Pick<Inbox, 'add' | 'reject'>,
  ) {}

  review(): void {
    const wanted = new Set(this.#players().map(({ port }) => port));
    const present = wanted.size ? this.#names() : [];
    for (const [port, { input, name }] of this.#open) {
      if (wanted.has(port) && Array.isArray(present) && present.includes(name)) continue;
      input.destroy();
      this.#open.delete(port);
      // Its keys will never be let go.
      for (const channel of CHANNELS) this.#play(port, [0xb0 + channel - 1, 123, 0]);
    }
    for (const port of this.#reported) if (!wanted.has(port)) this.#reported.delete(port);
    for (const port of wanted) if (!this.#open.has(port)) this.#connect(port, present);
  }

  close(): void {
    clearInterval(this.#timer);
    for (const { input } of this.#open.values()) input.destroy();
    if (!(this.#lister instanceof Refusal)) this.#lister?.destroy();
  }

  #players(): { voice: string; port: string; channel?: number }[] {
    return Object.entries(this.show()?.voices ?? {}).flatMap(([voice, { notes }]) =>
      notes?.type === 'live' && notes.port ? [{ voice, port: notes.port, channel: notes.channel }] : [],
    );
  }

  #names(): string[] | Refusal {
    try {
      this.#lister ??= this.create();
    } catch (error) {
      this.#lister =
        error instanceof Refusal ? error : new Refusal(`this machine has no MIDI system (${causeOf(error)})`);
    }
    const lister = this.#lister;
    return lister instanceof Refusal
      ? lister
      : Array.from({ length: lister.getPortCount() }, (_, index) => lister.getPortName(index));
  }

  #connect(port: string, present: string[] | Refusal): void {
    let input: MidiInput | undefined;
    try {
      if (present instanceof Refusal) throw present;
      const name =
        present.find((other) => other === port) ??
        present.find((other) => other.toLowerCase().includes(port.toLowerCase()));
      if (!name)
        throw new Refusal(
          `there is no MIDI input ${quote(port)}; ${present.length ? `present are ${present.map(quote).join(', ')}` : 'none is present'}`,
        );
      input = this.create();
      input.on('message', (_delta, bytes) => this.#play(port, bytes));
      input.openPort(present.indexOf(name));
      this.#open.set(port, { input, name });
      this.#reported.delete(port);
    } catch (error) {
      input?.destroy();
      const [player] = this.#players().filter((other) => other.port === port);
      if (!this.#reported.has(port)) this.inbox.reject(`/voices/${player?.voice}/notes/port`, causeOf(error), 'MIDI');
      this.#reported.add(port);
    }
  }

  #play(port: string, bytes: number[]): void {
    const message = decodeMidiMessage(bytes);
    if (!message) return;
    const [key, value] = gestureOf(message);
    for (const { voice, channel = message.channel } of this.#players().filter((player) => player.port === port)) {
      if (channel === message.channel) this.inbox.add({ address: `/voices/${voice}/${key}`, value }, 'MIDI');
    }
  }
}
