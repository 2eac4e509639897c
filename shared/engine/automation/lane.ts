import * as z from 'zod';
import type { Path } from '../../schema/node.js';
import type { Plan } from '../plan.js';

export type Range = readonly [low: number, high: number];

/** A kind of automation. Those that replace a parameter's value are applied before those that add to it. */
export interface Automator<Spec> {
  replaces: boolean;
  plan(spec: Spec, input: Plan, path: Path): Plan;
  /** The values that it can give, from those that it is given. */
  range(spec: Spec, input: Range): Range;
}

export const laneShape = {
  address: z
    .string()
    .regex(/^(\/[^/]+)+$/)
    .max(400)
    .meta({
      description: 'The parameter that it moves.',
      expected: 'the address of a parameter, such as /voices/lead/gain',
    }),
  enabled: z.boolean().describe('Whether it acts. Otherwise the parameter has its own value.').default(true),
};

/** No parameter goes further than this. */
export const WIDEST = 1e9;
