import * as z from 'zod';
import { quantity, whole } from '../schema/parameter.js';
import { LIMITS } from '../system/limits.js';

export const inputSchema = z
  .strictObject({
    device: z.string().min(1).describe("A name from `periphon devices`, on the master's machine."),
    channels: whole({
      range: [1, LIMITS.channel],
      about: 'How many of its inputs to open, from the first. All, unless given.',
    }).optional(),
    buffer: quantity({
      unit: 's',
      range: [0.005, 1],
      about: 'Held in hand against late deliveries. It adds to the latency of the inputs.',
    }).default(0.04),
  })
  .describe('The sound card that `input` signals come from.');

export type Input = z.output<typeof inputSchema>;
