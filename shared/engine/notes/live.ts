import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { whole } from '../../schema/parameter.js';
import { scoreOf } from './events.js';
import { playingShape } from './playing.js';

const schema = moduleSchema('live', 'Notes from OSC, the page or a MIDI port, and none of its own.', {
  port: z
    .string()
    .min(1)
    .max(200)
    .describe("Part of a MIDI input's name, on the control service's machine.")
    .optional(),
  channel: whole({ range: [1, 16], about: 'The one channel of that port to play.' }).optional(),
  ...playingShape,
});

export const live = { schema, plan: (): number[] => scoreOf([], 0) };
