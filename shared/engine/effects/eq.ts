import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice, quantity } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';
import { frequency, frequencyCell, q, qCell } from './parts.js';

/** In the kernel's order. */
const SHAPES = ['bell', 'low-shelf', 'high-shelf'] as const;

const schema = moduleSchema('eq', 'One band of equalisation.', {
  shape: choice(SHAPES, 'What it raises or lowers.').default('bell'),
  frequency: frequency("The bell's middle, or where a shelf has half its gain.").default(1000),
  gain: quantity({ unit: 'dB', range: [-40, 40], slider: [-18, 18], about: 'At the middle, or on the shelf.' }).default(
    0,
  ),
  q,
});

export const eq = {
  schema,
  plan: (spec: z.output<typeof schema>, input: Plan): Plan => ({
    kernel: 'equaliser',
    cells: [SHAPES.indexOf(spec.shape), frequencyCell(spec.frequency), qCell(spec.q), { value: spec.gain }],
    stateWords: 2,
    input,
  }),
};
