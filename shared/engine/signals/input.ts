import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { whole } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import type { Plan } from '../plan.js';

const schema = moduleSchema('input', "A channel of the venue's `input` device. Offline it is silent.", {
  channel: whole({ range: [1, LIMITS.channel], slider: [1, 64], about: 'From 1.' }).default(1),
});

export const input = {
  schema,
  tracked: true,
  plan: ({ channel }: z.output<typeof schema>): Plan => ({ kernel: 'input', cells: [], capture: channel }),
};
