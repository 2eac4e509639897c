import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';

const schema = moduleSchema('sine', 'A sine wave with a peak of 1.', {
  frequency: quantity({
    unit: 'Hz',
    range: [0, 24_000],
    slider: [0, 8000],
    fine: true,
    about: 'The pitch at the source.',
  }).default(440),
});

export const sine = {
  schema,
  plan: ({ frequency }: z.output<typeof schema>): Plan => ({
    kernel: 'sine',
    cells: [{ value: frequency, low: 0 }],
    stateWords: 1,
  }),
};
