// All-pass filters that give each of a voice's emitters a phase of its own, so that together they sound wide.
import FFT from 'fft.js';
import type * as z from 'zod';
import { Registry, moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import type { Context } from '../context.js';
import type { Plan } from '../plan.js';
import { chanceOf, seed } from '../seed.js';
import { MEMORY_WORDS } from './parts.js';

const TAPS = 512;
const BINS = 4096;
/** The group delay wanders about the filter's middle, through this many random values across the spectrum. */
const KNOTS = 48;
const WANDER = 0.36 * TAPS;
const MOST_KEPT = 1024;
const SPACINGS = { low: 0.0005, high: 0.005 };

export interface Decorrelator<Spec> {
  plan(spec: Spec, input: Plan, context: Context): Plan;
}

const kept = new Map<string, number[]>();

/** Random phase, but bounded in its slope, so that the response is flat between the bins too. */
function randomAllPass(key: string, amount: number): number[] {
  const knots = Array.from({ length: KNOTS + 2 }, (_, index) => 2 * chanceOf(key, index) - 1);
  const fft = new FFT(BINS);
  const [spectrum, response] = [fft.createComplexArray(), fft.createComplexArray()] as [number[], number[]];
  const phases = [0];
  for (let bin = 0; bin < BINS / 2; bin++) {
    const place = (KNOTS * 2 * bin) / BINS;
    const [from = 0, to = 0] = knots.slice(Math.floor(place));
    const wander = from + ((to - from) * (1 - Math.cos(Math.PI * (place % 1)))) / 2;
    phases.push((phases[bin] ?? 0) - (2 * Math.PI * (TAPS / 2 + amount * WANDER * wander)) / BINS);
  }
  // A real filter's phase ends on a multiple of π.
  const last = phases[BINS / 2] ?? 0;
  const excess = last - Math.PI * Math.round(last / Math.PI);
  phases.forEach((phase, bin) => {
    const angle = phase - (2 * excess * bin) / BINS;
    spectrum.splice(2 * bin, 2, Math.cos(angle), Math.sin(angle));
  });
  fft.completeSpectrum(spectrum);
  fft.inverseTransform(response, spectrum);
  return [TAPS, ...Array.from({ length: TAPS }, (_, index) => response[2 * (TAPS - 1 - index)] ?? 0)];
}

const kendallSchema = moduleSchema(
  'kendall',
  'Random phase at each frequency (Kendall, 1995). It delays the sound by 256 samples.',
  {
    amount: quantity({
      range: [0, 1],
      about: 'How far the phases stray. It cross-fades, and cannot be automated.',
    }).default(1),
    seed: seed('Without one, each voice has its own.').optional(),
  },
);

const kendall = {
  schema: kendallSchema,
  plan(spec: z.output<typeof kendallSchema>, input: Plan, { path, copy }: Context): Plan {
    const source = `${spec.seed ?? path.join('/')} ${copy}`;
    const key = `${source} ${spec.amount}`;
    if (kept.size >= MOST_KEPT) kept.clear();
    const data = kept.get(key) ?? randomAllPass(source, spec.amount);
    kept.set(key, data);
    return { kernel: 'convolve', cells: [], data, stateWords: MEMORY_WORDS + TAPS, input };
  },
};

const zotterSchema = moduleSchema(
  'zotter',
  'Phase that ripples with frequency, oppositely in each pair of emitters (Zotter and others, 2011). It delays the sound by 20 ms.',
  {
    depth: quantity({ unit: '°', range: [0, 90], about: 'Of the ripple. At 69° a pair is uncorrelated.' }).default(45),
    spacing: quantity({
      unit: 's',
      range: [SPACINGS.low, SPACINGS.high],
      about: 'One over the hertz from each ripple to the next.',
    }).default(0.0025),
  },
);

const zotter = {
  schema: zotterSchema,
  plan: ({ depth, spacing }: z.output<typeof zotterSchema>, input: Plan, { copy }: Context): Plan => ({
    kernel: 'ripple',
    // Each further pair has a spacing of its own, between this one and half of it.
    cells: [
      { value: depth, low: 0, high: 90 },
      { value: spacing, ...SPACINGS, pace: 100 },
      copy % 2 ? -1 : 1,
      1 - (((copy >> 1) * 0.618) % 1) / 2,
    ],
    stateWords: MEMORY_WORDS,
    memorySeconds: 8 * SPACINGS.high,
    input,
  }),
};

export const decorrelators = new Registry('decorrelator', [kendall, zotter]);
