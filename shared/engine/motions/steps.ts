// A chain of turns, as a rotation, a shared chain and the listener all have.
import * as z from 'zod';
import { choice, quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { STILL, oscillationCells, oscillationShape } from '../automation/oscillation.js';
import { type Plan, degrees } from '../plan.js';
import { AXES } from './modulation.js';
import { angle, rate } from './space.js';

const component = (about: string) => quantity({ range: [-1000, 1000], slider: [-1, 1], about });
/** The kernel lets a shorter axis take its turn with it as it shrinks. */
const SHORTEST_AXIS = 0.1;

const direction = z
  .tuple([component('To the front.'), component('To the left.'), component('Up.')])
  .refine((vector) => Math.hypot(...vector) >= SHORTEST_AXIS, `an axis must be at least ${SHORTEST_AXIS} long`)
  .meta({ initial: [0, 0, 1] });

const oscillation = z.strictObject({
  depth: quantity({ unit: '°', range: [-36_000, 36_000], slider: [0, 360], about: 'The swing each way.' }).default(0),
  ...oscillationShape,
});

export const stepSchema = z.strictObject({
  axis: z
    .union([choice(AXES, 'One of the three.'), direction])
    .meta({
      description: 'Turns are right-handed: about z, the front goes to the left.',
      expected: 'x, y, z, or a direction such as [1, 0, 1]',
    })
    .default('z'),
  angle: angle('A fixed turn.').default(0),
  rate: rate('Turns a second.').default(0),
  acceleration: quantity({
    unit: 'Hz/s',
    range: [-1e6, 1e6],
    slider: [-100, 100],
    fine: true,
    about: 'What the rate gains each second.',
  }).default(0),
  mirror: z
    .boolean()
    .describe('Instead of turning about the axis, scales it by the cosine of the angle.')
    .default(false),
  oscillate: oscillation.describe('Swings the angle to and fro.').optional(),
});

export const stepsSchema = z
  .array(stepSchema.meta({ kind: 'step', description: 'One turn or mirror.' }))
  .max(LIMITS.rotationSteps)
  .describe('Applied first to last.');

export type TurnStep = z.output<typeof stepSchema>;

/** A step that only turns by a fixed angle. */
export const turnBy = (axis: TurnStep['axis'], by: number): TurnStep => ({
  axis,
  angle: by,
  rate: 0,
  acceleration: 0,
  mirror: false,
});

export function planSteps(steps: readonly TurnStep[]): Pick<Plan, 'cells' | 'stateWords'> {
  const cells = steps.flatMap((step) => [
    ...(typeof step.axis === 'string'
      ? [AXES.indexOf(step.axis), 0, 0, 0]
      : [AXES.length, ...step.axis.map((value) => ({ value }))]),
    Number(step.mirror),
    degrees(step.angle),
    { value: step.rate },
    { value: step.acceleration },
    ...oscillationCells(step.oscillate ?? STILL),
  ]);
  return { cells, stateWords: 3 * steps.length };
}
