import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';
import { delayTime, delayed, mix } from './parts.js';

const schema = moduleSchema('delay', 'An echo.', {
  time: delayTime('From the sound to its echo. Moving it bends the pitch.').default(0.25),
  feedback: quantity({ range: [-0.99, 0.99], about: 'Each echo over the one before.' }).default(0.3),
  mix: mix.default(0.3),
});

export const delay = {
  schema,
  plan: (spec: z.output<typeof schema>, input: Plan): Plan => delayed(input, spec.time, spec.feedback, spec.mix),
};
