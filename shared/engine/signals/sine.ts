import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import type { Context } from '../context.js';
import type { Plan } from '../plan.js';
import { frequency, pitchCell } from './pitch.js';

const schema = moduleSchema('sine', 'A sine wave with a peak of 1.', { frequency: frequency().default(440) });

export const sine = {
  schema,
  plan: (spec: z.output<typeof schema>, context: Context): Plan => ({
    kernel: 'sine',
    cells: [pitchCell(spec.frequency, context)],
    stateWords: 1,
    timeless: true,
  }),
};
