import * as z from 'zod';
import { quantity } from '../schema/parameter.js';

export const LONGEST_TRAIL = 10;

export const trailSchema = z
  .strictObject({
    seconds: quantity({
      unit: 's',
      range: [0, LONGEST_TRAIL],
      slider: [0, 3],
      fine: true,
      about: 'How much of its past is drawn.',
    }).default(0.5),
    color: z
      .string()
      .regex(/^#([0-9a-fA-F]{3}){1,2}$/)
      .meta({
        description: 'Each voice has its own unless given one.',
        expected: 'a colour such as "#ff8800", in quotes',
        color: true,
      })
      .optional(),
  })
  .describe('How it is drawn.');
