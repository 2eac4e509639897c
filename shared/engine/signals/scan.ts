import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import type { Context } from '../context.js';
import type { Plan } from '../plan.js';
import { frequency, pitchCell } from './pitch.js';

const schema = moduleSchema('scan', "The voice's own distance from the listener, as a waveform.", {
  frequency: frequency('The pitch that a lock and the read-outs go by. The motion alone makes the sound.').optional(),
});

export const scan = {
  schema,
  plan: (spec: z.output<typeof schema>, context: Context): Plan => ({
    kernel: 'scan',
    cells: [pitchCell(spec.frequency ?? 0, context)],
    stateWords: 3,
  }),
};
