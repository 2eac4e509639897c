import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import { locateRelative } from '../files/locate.js';
import { type SoundReader, openSound } from '../files/sound.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import type { Recording } from './plan.js';
import { Reel } from './reel.js';
import { Tape } from './tape.js';

/** Opens a recording that can be played, or refuses it. */
export async function openRecording(file: string, recording: Recording): Promise<SoundReader> {
  const { channel, whole } = recording;
  const reader = await openSound(file);
  const fault =
    (!reader.frames && 'has no samples') ||
    (channel > reader.channels && `has no channel ${channel}, only ${reader.channels}`) ||
    (whole &&
      reader.frames > LIMITS.sampleSeconds * reader.rate &&
      `is over the limit of ${LIMITS.sampleSeconds} s for a sound that notes play`);
  try {
    if (fault) throw new Refusal(`${reader.file} ${fault}`);
    new Reel(reader, recording);
    return reader;
  } catch (error) {
    await reader.close();
    throw error;
  }
}

/** The tapes in use. Voices share a short file; a stream belongs to one family of units, whose position it follows. */
export class Tapes {
  #users = new Map<Tape, number>();
  #short = new Map<string, Tape>();

  constructor(
    private readonly kernels: Kernels,
    private readonly folder: string,
    private readonly blockSeconds: number,
    private readonly sincTables: () => Address,
  ) {}

  get streams(): Tape[] {
    return [...this.#users.keys()].filter((tape) => tape.streams);
  }

  async open(recording: Recording, head: number): Promise<Tape> {
    const key = JSON.stringify(recording);
    const known = this.#short.get(key);
    if (known) return this.hold(known);
    const sinc = this.sincTables();
    const tape = this.hold(
      new Tape(
        this.kernels,
        await openRecording(locateRelative(this.folder, recording.path), recording),
        recording,
        sinc,
        head,
        this.blockSeconds,
      ),
    );
    await tape.refill().catch((error: unknown) => {
      this.release(tape);
      throw error;
    });
    if (!tape.streams) this.#short.set(key, tape);
    return tape;
  }

  hold(tape: Tape): Tape {
    this.#users.set(tape, (this.#users.get(tape) ?? 0) + 1);
    return tape;
  }

  release(tape: Tape): void {
    const users = (this.#users.get(tape) ?? 1) - 1;
    this.#users.set(tape, users);
    if (users) return;
    this.#users.delete(tape);
    this.#short.delete(JSON.stringify(tape.recording));
    void tape.close();
  }

  async close(): Promise<void> {
    const tapes = [...this.#users.keys()];
    this.#users.clear();
    await Promise.all(tapes.map((tape) => tape.close()));
  }
}
