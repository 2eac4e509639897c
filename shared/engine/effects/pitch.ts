import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import type { Plan } from '../plan.js';
import { interval, mix, shifted } from './parts.js';

const schema = moduleSchema('pitch', 'Shifts the pitch and keeps the time. It delays the sound by up to 75 ms.', {
  semitones: interval('Up or down.').default(0),
  mix: mix.default(1),
});

export const pitch = {
  schema,
  plan: (spec: z.output<typeof schema>, input: Plan): Plan => shifted(input, spec.semitones, spec.mix),
};
