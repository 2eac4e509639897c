import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';
import { type Range, WIDEST, laneShape } from './lane.js';
import { oscillationCells, oscillationShape } from './oscillation.js';

const schema = moduleSchema('lfo', "Adds an oscillation, slow or audible, to a parameter's value or its curve.", {
  ...laneShape,
  depth: quantity({
    range: [-WIDEST, WIDEST],
    slider: [0, 340],
    fine: true,
    about: "The swing each way, in the parameter's own unit.",
  }).default(0),
  ...oscillationShape,
});

type Spec = z.output<typeof schema>;

export const lfo = {
  schema,
  replaces: false,
  plan: (spec: Spec, input: Plan): Plan => ({ kernel: 'lfo', cells: oscillationCells(spec), stateWords: 1, input }),
  range: ({ depth }: Spec, [low, high]: Range): Range => [low - Math.abs(depth), high + Math.abs(depth)],
};
