// Derived sources: several emitters from one signal, each changed in its own way.
import * as z from 'zod';
import { Registry, moduleSchema } from '../../schema/module.js';
import { quantity, whole } from '../../schema/parameter.js';
import { item } from '../../system/item.js';
import { LIMITS } from '../../system/limits.js';
import type { Plan } from '../plan.js';
import { delayTime, delayed, frequency, frequencyCell, interval, shifted } from './parts.js';

const MOST_LISTED = 64;

export interface Derivation<Spec> {
  count(spec: Spec): number;
  plan(spec: Spec, input: Plan, index: number): Plan;
  /** Its sources are parts of the sound, so each keeps its level. */
  divides?: boolean;
}

const width = quantity({
  unit: '°',
  range: [0, 360],
  about: 'They fan out over this much azimuth, from left to right, unless the motion is a swarm.',
}).default(360);
const count = (most: number) => whole({ range: [1, most], slider: [1, 32], about: 'How many.' }).default(4);

const copiesSchema = moduleSchema('copies', 'The same sound in several places.', {
  count: count(LIMITS.emitters),
  width,
});
const copies = {
  schema: copiesSchema,
  count: (spec: z.output<typeof copiesSchema>) => spec.count,
  plan: (_spec: z.output<typeof copiesSchema>, input: Plan): Plan => input,
};

const bandsSchema = moduleSchema('bands', 'Its spectrum, cut at equal intervals by Butterworth filters.', {
  count: count(MOST_LISTED),
  low: frequency('The lowest cut.').default(200),
  high: frequency('The highest cut.').default(4000),
  width,
});
const bands = {
  schema: bandsSchema,
  divides: true,
  count: (spec: z.output<typeof bandsSchema>) => spec.count,
  plan: (spec: z.output<typeof bandsSchema>, input: Plan, index: number): Plan => ({
    kernel: 'band',
    cells: [frequencyCell(spec.low), frequencyCell(spec.high), index, spec.count],
    stateWords: 8,
    input,
  }),
};

const pitchesSchema = moduleSchema('pitches', 'Transpositions of it.', {
  semitones: z
    .array(interval('Up or down.'))
    .min(1)
    .max(MOST_LISTED)
    .describe('One for each source.')
    .default([0, 4, 7]),
  width,
});
const pitches = {
  schema: pitchesSchema,
  count: (spec: z.output<typeof pitchesSchema>) => spec.semitones.length,
  plan: (spec: z.output<typeof pitchesSchema>, input: Plan, index: number): Plan =>
    shifted(input, item(spec.semitones, index), 1),
};

const delaysSchema = moduleSchema('delays', 'The sound, again and again, each time later.', {
  times: z
    .array(delayTime('After the sound.'))
    .min(1)
    .max(MOST_LISTED)
    .describe('One for each source.')
    .default([0, 0.15, 0.3]),
  width,
});
const delays = {
  schema: delaysSchema,
  count: (spec: z.output<typeof delaysSchema>) => spec.times.length,
  plan: (spec: z.output<typeof delaysSchema>, input: Plan, index: number): Plan =>
    delayed(input, item(spec.times, index), 0, 1),
};

export const derivations = new Registry('derivation', [copies, bands, pitches, delays]);

/** The motion of one source among so many. */
export function fanned(motion: Plan, degrees: number, index: number, sources: number): Plan {
  const cells = [
    { value: degrees, low: 0, high: 360, pace: 1 / 360 },
    { value: 0.5 - (index + 0.5) / sources, pace: 1 },
  ];
  return { kernel: 'fan', cells, input: motion };
}
