import * as z from 'zod';
import { choice, quantity } from '../schema/parameter.js';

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
    colorBy: choice(
      ['voice', 'speed', 'pitch'],
      'Speed runs from blue at 0.5 m/s to orange at 340, and pitch from blue at 55 Hz to orange at 3,520.',
    ).default('voice'),
    width: quantity({
      unit: '°',
      range: [0, 10],
      slider: [0, 3],
      fine: true,
      about: 'Of the ribbon, as the listener sees it.',
    }).default(0.25),
    dot: quantity({
      unit: '°',
      range: [0, 30],
      slider: [0, 6],
      about: 'The width of the dot at its head.',
    }).default(1.6),
    follow: quantity({
      range: [0, 1],
      about: "How much of its light follows the voice's level, from full scale down to −60 dB.",
    }).default(0.75),
    reach: quantity({
      unit: 'm',
      range: [0.1, 10_000],
      slider: [1, 100],
      fine: true,
      about: 'The distance at which it has half its light.',
    }).default(20),
  })
  .describe('How it is drawn.');

export type Trail = z.output<typeof trailSchema>;
