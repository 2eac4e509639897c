import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import type { Context } from '../context.js';
import type { Plan } from '../plan.js';
import { seed, seedOf } from '../seed.js';

const schema = moduleSchema('noise', 'White noise with a peak of 1, the same in every performance.', {
  seed: seed('Voices with one seed have the same noise. Without one, each has its own.').optional(),
});

export const noise = {
  schema,
  plan: (spec: z.output<typeof schema>, { path, serial }: Context): Plan => ({
    kernel: 'noise',
    cells: [seedOf(spec.seed ?? path.join('/'), serial)],
  }),
};
