import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { type Plan, share } from '../plan.js';
import { mix } from './parts.js';

const schema = moduleSchema('distortion', 'Soft saturation, x/√(1 + x²), which never passes 1.', {
  drive: quantity({ unit: 'dB', range: [-20, 60], slider: [0, 40], about: 'The gain into it.' }).default(12),
  mix: mix.default(1),
});

export const distortion = {
  schema,
  plan: (spec: z.output<typeof schema>, input: Plan): Plan => ({
    kernel: 'distortion',
    cells: [{ value: spec.drive }, share(spec.mix)],
    stateWords: 1,
    input,
  }),
};
