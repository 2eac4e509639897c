// Parameters and plans that several effects have.
import { quantity } from '../../schema/parameter.js';
import { type Glide, type Plan, share } from '../plan.js';

/** The state of the kernels' `Memory`, with a ring that holds the longest block. */
export const MEMORY_WORDS = 8 + 512 + 2048;
export const LONGEST_DELAY = 2;
const FREQUENCIES = { low: 10, high: 24_000 };
const QS = { low: 0.1, high: 40 };

/** An effect passes a sound through itself. */
export interface Effect<Spec> {
  plan(spec: Spec, input: Plan): Plan;
}

export const frequency = (about: string) =>
  quantity({ unit: 'Hz', range: [FREQUENCIES.low, FREQUENCIES.high], slider: [20, 20_000], fine: true, about });
export const q = quantity({
  range: [QS.low, QS.high],
  slider: [0.3, 12],
  fine: true,
  about: 'The higher, the narrower and the more it rings.',
}).default(0.707);
export const mix = quantity({ range: [0, 1], about: '0 is the sound as it was, and 1 the effect alone.' });
export const delayTime = (about: string) => quantity({ unit: 's', range: [0, LONGEST_DELAY], fine: true, about });
export const interval = (about: string) => quantity({ range: [-24, 24], about });

export const frequencyCell = (value: number): Glide => ({ value, ...FREQUENCIES });
export const qCell = (value: number): Glide => ({ value, ...QS });

export function delayed(input: Plan, time: number, feedback: number, wet: number): Plan {
  const cells = [
    { value: time, low: 0, high: LONGEST_DELAY, pace: 10 },
    { value: feedback, low: -0.99, high: 0.99 },
    share(wet),
  ];
  return { kernel: 'echo', cells, stateWords: MEMORY_WORDS, memorySeconds: LONGEST_DELAY, input };
}

export function shifted(input: Plan, semitones: number, wet: number): Plan {
  return {
    kernel: 'pitchShift',
    cells: [{ value: semitones, low: -24, high: 24 }, share(wet)],
    stateWords: MEMORY_WORDS,
    memorySeconds: 0.1,
    table: 'makeSincTables',
    input,
  };
}
