import * as z from 'zod';
import { port, whole } from '../schema/parameter.js';
import { projections } from './projections/index.js';

const pixels = (about: string) => whole({ unit: 'px', range: [16, 16_384], about });

export const projectorSchema = z
  .strictObject({
    projection: projections.schema.describe('How directions become pixels.'),
    size: z.tuple([pixels('The width.'), pixels('The height.')]).describe('Of the picture.'),
    port: port('Where its node serves its page; any free port unless given.').optional(),
  })
  .refine(({ size: [width, height] }) => width * height <= 100e6, {
    path: ['size'],
    error: 'this is over the limit of 100 megapixels',
  });

export type Projector = z.output<typeof projectorSchema>;
