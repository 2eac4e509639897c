// Events as the keyboard's kernel takes them.
import type { MidiMessage } from '../../files/midi.js';
import { quantity } from '../../schema/parameter.js';

const KINDS = ['note', 'bend', 'sustain', 'silence'];
/** Live playing has sixteen channels of its own, after those of the score. */
const LIVE_CHANNELS = 16;

export const midiKey = (about: string) =>
  quantity({
    range: [0, 127],
    slider: [24, 108],
    key: true,
    about: `${about} A MIDI key, where 69 is A4, or a name such as F#3.`,
  });

/** `tag` pairs a note with its end. */
export function eventOf(message: MidiMessage, source: 'score' | 'live', tag?: number): number[] {
  const channel = message.channel - 1 + (source === 'live' ? LIVE_CHANNELS : 0);
  const value =
    message.kind === 'note'
      ? message.velocity
      : message.kind === 'bend'
        ? message.value
        : message.kind === 'sustain'
          ? Number(message.on)
          : 0;
  const key = message.kind === 'note' ? message.key : 0;
  return [KINDS.indexOf(message.kind), channel, value, key, tag ?? key];
}

export interface Timed {
  seconds: number;
  event: number[];
}

/** A `Score` of the kernel. Events at one time keep their order. */
export function scoreOf(events: readonly Timed[], loopSeconds: number): number[] {
  const sorted = events.toSorted((a, b) => a.seconds - b.seconds);
  return [loopSeconds, sorted.length, ...sorted.flatMap(({ seconds, event }) => [seconds, ...event])];
}
