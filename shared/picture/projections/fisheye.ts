import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { RADIANS } from '../../space/vector.js';
import { type Lens, type Size, axesOf } from '../lens.js';
import { azimuth, roll } from './aim.js';

const schema = moduleSchema(
  'fisheye',
  'An equidistant dome master: the zenith in the middle, the front at the bottom, the left on the left.',
  {
    fov: quantity({
      unit: '°',
      range: [1, 360],
      about: 'The angle across the circle, which touches the shorter side.',
    }).default(180),
    tilt: quantity({
      unit: '°',
      range: [-180, 180],
      slider: [0, 90],
      about: 'How far the dome leans forward: its middle is this far in front of the zenith.',
    }).default(0),
    azimuth: azimuth.describe('Of the bottom of the picture, and of the way the dome leans.'),
    roll,
  },
);

export const fisheye = {
  schema,
  lens({ fov, tilt, ...aim }: z.output<typeof schema>, [width, height]: Size): Lens {
    const rim = (fov * RADIANS) / 2;
    const [x, y] = [Math.min(1, height / width) / 2, Math.min(1, width / height) / 2];
    const axes = axesOf({ ...aim, elevation: 90 - tilt });
    return {
      surface: 'disc',
      faces: [{ axes, window: [-rim, -rim, rim, rim], area: [0.5 - x, 0.5 - y, 0.5 + x, 0.5 + y], rim }],
    };
  },
};
