import * as z from 'zod';
import { motions } from '../engine/motions/index.js';
import { propagationShape } from '../engine/propagation.js';
import { signals } from '../engine/signals/index.js';
import { panners } from '../mixer/panners/index.js';
import { trailSchema } from '../picture/trail-schema.js';
import { documentShape, name, quantity } from '../schema/parameter.js';
import { Validator } from '../schema/validator.js';
import { LIMITS } from '../system/limits.js';

const voiceSchema = z.strictObject({
  signal: signals.schema.describe('What it sounds.'),
  motion: motions.schema.describe('Where it is at each sample.').prefault({ type: 'fixed' }),
  ...propagationShape,
  panner: panners.schema.describe('How it is shared among the speakers.').prefault({ type: 'vbap' }),
  trail: trailSchema.prefault({}),
});

const showSchema = z
  .strictObject({
    ...documentShape,
    speedOfSound: quantity({
      unit: 'm/s',
      range: [LIMITS.slowestSound, 6000],
      slider: [200, 700],
      about: 'For Doppler.',
    }).default(340),
    voices: z.record(name, voiceSchema).describe('The sounds, by name.'),
  })
  .meta({ title: 'Periphon show' });

export const voiceValidator = new Validator(voiceSchema);
export const showValidator = new Validator(showSchema);

export type Voice = z.output<typeof voiceSchema>;
/** A show as its file has it, with the defaults filled in. It is never modified: a change makes a new one. */
export type Show = z.output<typeof showSchema>;

export interface LoadedShow {
  show: Show;
  file: string;
  /** What the show's paths are relative to. */
  folder: string;
  /** The voices' names in the file's order. */
  voiceOrder: string[];
}

export function voiceOf(show: Show, voiceName: string): Voice {
  const voice = show.voices[voiceName];
  if (!voice) throw new Error(`the show has no voice ${voiceName}`);
  return voice;
}
