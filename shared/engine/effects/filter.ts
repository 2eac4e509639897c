import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice, whole } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';
import { frequency, frequencyCell, q, qCell } from './parts.js';

/** In the kernel's order. */
const MODES = ['low-pass', 'high-pass', 'band-pass', 'notch'] as const;
const MOST_SECTIONS = 4;

const schema = moduleSchema('filter', 'A resonant filter.', {
  mode: choice(MODES, 'What it lets through.').default('low-pass'),
  frequency: frequency('Its corner or its middle.').default(1000),
  q,
  sections: whole({ range: [1, MOST_SECTIONS], about: 'Each is 12 dB an octave.' }).default(1),
});

export const filter = {
  schema,
  plan: (spec: z.output<typeof schema>, input: Plan): Plan => ({
    kernel: 'filter',
    cells: [MODES.indexOf(spec.mode), frequencyCell(spec.frequency), qCell(spec.q), spec.sections],
    stateWords: 2 * spec.sections,
    input,
  }),
};
