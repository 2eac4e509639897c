import * as z from 'zod';
import { automators } from '../engine/automation/index.js';
import { busSchema, reverbSchema } from '../engine/buses/schema.js';
import { treatmentShape } from '../engine/effects/treatment.js';
import { motions } from '../engine/motions/index.js';
import { singleMotions } from '../engine/motions/single.js';
import { stepsSchema } from '../engine/motions/steps.js';
import { noteSources } from '../engine/notes/index.js';
import { propagationShape } from '../engine/propagation.js';
import { signals } from '../engine/signals/index.js';
import { shipped } from '../files/locate.js';
import { panners } from '../mixer/panners/index.js';
import { trailSchema } from '../picture/trail-schema.js';
import { choice, documentShape, name, quantity } from '../schema/parameter.js';
import { Validator } from '../schema/validator.js';
import { LIMITS } from '../system/limits.js';

const voiceSchema = z.strictObject({
  preset: choice(shipped('preset'), 'A ready-made voice to start from. The other keys override it.').optional(),
  signal: signals.schema.describe('What it sounds. A preset brings one.'),
  motion: motions.schema.describe('Where it is at each sample.').prefault({ type: 'fixed' }),
  chain: name.describe("The name of one of the show's `chains`, which then turns the motion.").optional(),
  notes: noteSources.schema
    .describe('With these it sounds only when played, each note on an orbit of its own.')
    .optional(),
  ...treatmentShape,
  ...propagationShape,
  reverb: quantity({
    range: [0, 4],
    slider: [0, 1],
    fine: true,
    initial: 0.2,
    about:
      "Its send to the show's reverb within 1 m, as a share of what is heard of it. Beyond, the share grows as the root of the distance.",
  }).optional(),
  panner: panners.schema.describe('How it is shared among the speakers.').prefault({ type: 'vbap' }),
  trail: trailSchema.prefault({}),
});

const chordSchema = z.strictObject({
  motion: singleMotions.schema.describe('What carries the chord.').prefault({ type: 'fixed', distance: 0 }),
  scale: quantity({ range: [-100, 100], slider: [0, 10], fine: true, about: 'A factor on every offset.' }).default(1),
});

const listenerSchema = z.strictObject({
  motion: singleMotions.schema.describe('Where the listener is. Every voice is heard and seen from there.').optional(),
  steps: stepsSchema.describe('How the listener is turned, first to last.').default([]),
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
    automation: z
      .record(name, automators.schema.describe('Moves one parameter, on every sample.'))
      .describe('Curves and oscillations, by name.')
      .default({}),
    chains: z
      .record(name, z.strictObject({ steps: stepsSchema.prefault([{}]) }))
      .describe('Chains of turns that voices share, by name.')
      .default({}),
    chords: z.record(name, chordSchema).describe('Motions that voices share at offsets, by name.').default({}),
    buses: z.record(name, busSchema).describe('Ambisonic buses, by name.').default({}),
    reverb: reverbSchema.describe('The diffuse reverb that voices send to.').prefault({}),
    listener: listenerSchema.describe('At the origin and facing the front, unless moved.').prefault({}),
  })
  .meta({ title: 'Periphon show' });

export const voiceValidator = new Validator(voiceSchema);
export const showValidator = new Validator(showSchema);

export type Voice = z.output<typeof voiceSchema>;
/** A show as its file has it, with the defaults filled in. It is never modified: a change makes a new one. */
export type Show = z.output<typeof showSchema>;

export type Lane = Show['automation'][string];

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
