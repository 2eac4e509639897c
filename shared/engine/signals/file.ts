import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { filePath, whole } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';

const schema = moduleSchema('file', 'A WAV file at any rate. A change to any of these starts it again.', {
  path: filePath('The file, relative to the show.'),
  channel: whole({
    range: [0, 65_535],
    slider: [0, 16],
    about: 'The channel to play, from 1; 0 is the mean of all.',
  }).default(0),
  loop: z.boolean().describe('Whether it starts again at its end.').default(true),
});

export const file = {
  schema,
  plan: ({ path, channel, loop }: z.output<typeof schema>): Plan => ({
    kernel: 'file',
    cells: [],
    stateWords: 4,
    recording: { path, channel, loop },
  }),
};
