import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice, quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Plan, degrees, metres } from '../plan.js';

const AXES = ['x', 'y', 'z'] as const;
const REACH = { low: -LIMITS.metres, high: LIMITS.metres };

const coordinate = (about: string) =>
  quantity({ unit: 'm', range: [REACH.low, REACH.high], slider: [-20, 20], fine: true, about });

const step = z.strictObject({
  axis: choice(AXES, 'Turns are right-handed: about z, the front goes to the left.').default('z'),
  angle: quantity({ unit: '°', range: [-36_000, 36_000], slider: [-180, 180], about: 'A fixed turn.' }).default(0),
  rate: quantity({
    unit: 'Hz',
    range: [-24_000, 24_000],
    slider: [-400, 400],
    fine: true,
    about: 'Turns a second.',
  }).default(0),
});

const schema = moduleSchema('rotation', 'Turns a starting point about the listener, through a chain of steps.', {
  start: z
    .tuple([coordinate('To the front.'), coordinate('To the left.'), coordinate('Up.')])
    .describe('The point before any turn.')
    .default([1, 0, 0]),
  steps: z.array(step).max(LIMITS.rotationSteps).describe('Applied first to last.').prefault([{}]),
});

export const rotation = {
  schema,
  plan: ({ start, steps }: z.output<typeof schema>): Plan => ({
    kernel: 'rotation',
    cells: [
      ...start.map((value) => metres(value, REACH)),
      ...steps.flatMap(({ axis, angle, rate }) => [AXES.indexOf(axis), degrees(angle), { value: rate }]),
    ],
    stateWords: steps.length,
  }),
};
