import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { RADIANS } from '../../space/vector.js';
import type { Lens, Size } from '../lens.js';
import { aimShape, angleAcross, angleUpward } from './aim.js';
import { bandFaces } from './panorama.js';

const schema = moduleSchema('cylindrical', 'A wall round the listener: azimuth across, and height upward.', {
  ...aimShape,
  fov: z
    .tuple([angleAcross(360), angleUpward(179)])
    .meta({ description: 'The field of view; 360° across with square pixels unless given.', initial: [360, 60] })
    .optional(),
  shift: quantity({
    range: [-5, 5],
    slider: [-1, 1],
    about: "How far the wall's middle is above the ears, as a share of its height.",
  }).default(0),
});

export const cylindrical = {
  schema,
  lens({ fov, shift, ...aim }: z.output<typeof schema>, [width, height]: Size): Lens {
    const top = fov ? Math.tan((fov[1] * RADIANS) / 2) : (Math.PI * height) / width;
    const faces = bandFaces(aim, fov?.[0] ?? 360, top).map(({ window: [left, , right], ...face }) => ({
      ...face,
      window: [left, top * (2 * shift - 1), right, top * (2 * shift + 1)] as const,
    }));
    return { surface: 'cylinder', faces };
  },
};
