import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice, quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Plan, degrees } from '../plan.js';
import { angle, elevation, elevationCell, rate, size } from './space.js';

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const TURNS = { low: 0.25, high: 8 };

const schema = moduleSchema(
  'spiral',
  'A Fibonacci spiral: with each quarter turn the distance moves to the next Fibonacci number.',
  {
    rate: rate('Turns a second, to the left.').default(0.25),
    turns: quantity({
      range: [TURNS.low, TURNS.high],
      slider: [TURNS.low, 4],
      about: 'From one end to the other.',
    }).default(2),
    radius: size('The distance at the inner end.').default(1),
    azimuth: angle('Where it starts.').default(0),
    elevation,
    direction: choice(['inward', 'outward'], 'Which way it goes first.').default('inward'),
    loop: z
      .boolean()
      .describe('Whether it then goes back, and so on. Otherwise it circles where it ends.')
      .default(true),
  },
);

export const spiral = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({
    kernel: 'spiral',
    cells: [
      { value: spec.rate },
      // Both move the outer end many metres, so they glide slowly.
      { value: spec.turns, ...TURNS, pace: 4 },
      { value: spec.radius, low: 0, pace: 1 },
      degrees(spec.azimuth),
      elevationCell(spec.elevation),
      Number(spec.direction === 'outward'),
      Number(spec.loop),
    ],
    stateWords: 2,
    reach: Math.min(LIMITS.metres, spec.radius * GOLDEN ** (4 * spec.turns)),
  }),
};
