// Messages that play a voice and change nothing in the show: /voices/NAME/note, /bend, /sustain and /silence.
import * as z from 'zod';
import { eventOf, midiKey } from '../engine/notes/events.js';
import type { MidiMessage } from '../files/midi.js';
import { quantity, whole } from '../schema/parameter.js';
import { Validator } from '../schema/validator.js';
import { Refusal } from '../system/refusal.js';

export interface VoiceEvent {
  voice: string;
  event: number[];
}

const channel = whole({ range: [1, 16], about: 'Bend and pedal act on the notes of their own channel.' }).default(1);

function gesture<Shape extends z.ZodRawShape>(
  shape: Shape,
  message: (value: z.output<z.ZodObject<Shape>>) => MidiMessage,
) {
  const validator = new Validator(z.strictObject(shape).meta({ positional: true }));
  return (value: unknown): MidiMessage => {
    const checked = validator.check(typeof value === 'object' ? value : [value]);
    if (checked.problems)
      throw new Refusal(checked.problems.map(({ path, cause }) => [...path, cause].join(': ')).join('; '));
    return message(checked.value);
  };
}

const GESTURES: Record<string, (value: unknown) => MidiMessage> = {
  note: gesture(
    {
      key: midiKey('The note.'),
      velocity: quantity({ range: [0, 127], about: '0 lets it go.' }).default(127),
      channel,
    },
    (note) => ({
      ...note,
      kind: 'note',
      velocity: note.velocity / 127,
    }),
  ),
  bend: gesture({ value: quantity({ range: [-1, 1], about: 'Of the bend range.' }), channel }, (bend) => ({
    ...bend,
    kind: 'bend',
  })),
  sustain: gesture({ on: z.boolean(), channel }, (pedal) => ({ ...pedal, kind: 'sustain' })),
  silence: gesture({ channel }, (all) => ({ ...all, kind: 'silence' })),
};

export const isGesture = (key: string) => Object.hasOwn(GESTURES, key);

/** Throws a `Refusal` for a value that does not fit. */
export function eventFor(voice: string, key: string, value: unknown): VoiceEvent {
  const message = GESTURES[key]?.(value);
  if (!message) throw new Error(`${key} is no gesture`);
  return { voice, event: eventOf(message, 'live') };
}

/** The key and the value that stand for a MIDI message. */
export function gestureOf(message: MidiMessage): [key: string, value: unknown[]] {
  const { kind } = message;
  const values =
    kind === 'note'
      ? [message.key, Math.round(127 * message.velocity)]
      : kind === 'bend'
        ? [message.value]
        : kind === 'sustain'
          ? [message.on]
          : [];
  return [kind, [...values, message.channel]];
}
