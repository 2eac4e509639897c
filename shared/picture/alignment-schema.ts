// What lines a projector up in a room that has no calibration. Places are shares of the output, from its top left.
import * as z from 'zod';
import { quantity } from '../schema/parameter.js';
import { isConvex } from './pins.js';

export const MOST_MASKS = 16;
export const MOST_MASK_POINTS = 32;

const share = (about: string) => quantity({ range: [-1, 2], slider: [-0.25, 1.25], about }).default(0);
const nudge = (about: string) => quantity({ range: [-0.5, 0.5], slider: [-0.1, 0.1], about }).default(0);
const place = z.tuple([share('The share across.'), share('The share down.')]);
const corner = (which: string, x: number, y: number) => place.describe(`Its ${which} corner.`).default([x, y]);
const channel = (about: string) => quantity({ range: [0, 1], about });

const meshRow = z
  .array(z.tuple([nudge('The move right.'), nudge('The move down.')]))
  .min(2)
  .max(17);

export const alignmentShape = {
  corners: z
    .strictObject({
      topLeft: corner('top left', 0, 0),
      topRight: corner('top right', 1, 0),
      bottomRight: corner('bottom right', 1, 1),
      bottomLeft: corner('bottom left', 0, 1),
    })
    .refine(isConvex, { error: 'the four corners must make a shape that neither crosses itself nor bends inward' })
    .meta({ description: "Where the picture's corners are pinned, in shares of the output.", live: true })
    .prefault({}),
  mesh: z
    .array(meshRow)
    .min(2)
    .max(17)
    .refine((rows) => rows.every((row) => row.length === rows[0]?.length), {
      error: 'every row must have the same number of points',
    })
    .meta({ description: 'Rows of evenly spaced points, from the top, and how far each is moved.', live: true })
    .optional(),
  blend: z
    .boolean()
    .meta({ description: 'Gives it soft edges where it overlaps the other projectors that blend.', live: true })
    .default(false),
  color: z
    .strictObject({
      gamma: quantity({ range: [1, 4], about: "The projector's own: its light is the signal to this power." }).default(
        2.2,
      ),
      gain: z
        .tuple([channel('The red.'), channel('The green.'), channel('The blue.')])
        .describe('Factors on its light, to match its neighbours.')
        .default([1, 1, 1]),
      black: quantity({
        range: [0, 0.25],
        slider: [0, 0.03],
        fine: true,
        about: 'The share of white that black is raised to. With `blend`, overlaps are not raised.',
      }).default(0),
    })
    .meta({ description: 'How its light is matched to its neighbours.', live: true })
    .prefault({}),
  masks: z
    .array(
      z.strictObject({
        points: z
          .array(place)
          .min(3)
          .max(MOST_MASK_POINTS)
          .describe('The corners of a polygon, in shares of the output.')
          .default([
            [0.4, 0.6],
            [0.6, 0.6],
            [0.6, 1],
            [0.4, 1],
          ]),
        feather: quantity({
          range: [0, 0.5],
          slider: [0, 0.1],
          about: "The width of its soft edge, as a share of the output's height.",
        }).default(0),
      }),
    )
    .max(MOST_MASKS)
    .meta({ description: 'Parts of the output that stay black.', live: true })
    .default([]),
};
