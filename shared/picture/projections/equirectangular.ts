import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { RADIANS } from '../../space/vector.js';
import type { Lens } from '../lens.js';
import { aimShape, angleAcross, angleUpward } from './aim.js';
import { bandFaces } from './panorama.js';

const schema = moduleSchema(
  'equirectangular',
  'Azimuth across and elevation upward, evenly: the front in the middle, the left on the left.',
  {
    ...aimShape,
    fov: z
      .tuple([angleAcross(360), angleUpward(180)])
      .describe('The field of view.')
      .default([360, 180]),
  },
);

export const equirectangular = {
  schema,
  lens({ fov: [across, upward], ...aim }: z.output<typeof schema>): Lens {
    return { surface: 'globe', faces: bandFaces(aim, across, (upward * RADIANS) / 2) };
  },
};
