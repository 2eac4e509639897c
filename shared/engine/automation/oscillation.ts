import type * as z from 'zod';
import { choice, quantity } from '../../schema/parameter.js';
import { type Glide, degrees } from '../plan.js';
import { seed } from '../seed.js';

/** In the kernel's order. */
const WAVES = ['sine', 'triangle', 'square', 'saw', 'random'] as const;

/** All but the depth, whose unit is that of what it moves. */
export const oscillationShape = {
  frequency: quantity({
    unit: 'Hz',
    range: [0, 24_000],
    slider: [0, 400],
    fine: true,
    about: 'Cycles a second.',
  }).default(1),
  wave: choice(
    WAVES,
    'Edges take 5 ms, or a twentieth of a cycle if that is less. `random` eases to a new value each cycle.',
  ).default('sine'),
  phase: quantity({
    unit: '°',
    range: [-36_000, 36_000],
    slider: [-180, 180],
    about: 'Where in its cycle it starts.',
  }).default(0),
  seed: seed('Of the random wave.').default(0),
};

export type Oscillation = z.output<z.ZodObject<typeof oscillationShape>> & { depth: number };

export const STILL: Oscillation = { depth: 0, frequency: 0, wave: 'sine', phase: 0, seed: 0 };

export function oscillationCells({ wave, seed: chosen, depth, frequency, phase }: Oscillation): (Glide | number)[] {
  // The random wave differs a turn later, so its phase has no shorter way round.
  const start = wave === 'random' ? { value: phase, pace: 1 / 3600 } : degrees(phase);
  return [WAVES.indexOf(wave), chosen, { value: depth }, { value: frequency, low: 0 }, start];
}
