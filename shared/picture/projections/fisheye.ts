import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { RADIANS } from '../../space/vector.js';
import type { Lens, Size } from '../lens.js';

const schema = moduleSchema(
  'fisheye',
  'An equidistant dome master: the zenith in the middle, the front at the bottom, the left on the left.',
  {
    fov: quantity({
      unit: '°',
      range: [1, 360],
      about: 'The angle across the circle, which touches the shorter side.',
    }).default(180),
  },
);

const glsl = /* glsl */ `
  uniform float halfField;
  uniform vec2 circle;

  vec3 project(vec3 position) {
    float across = length(position.xy);
    vec2 outward = across > 0.0 ? -position.yx / across : vec2(0.0, -1.0);
    float fromZenith = atan(across, position.z);
    // Round the nadir, neighbouring directions are far apart in the picture.
    return vec3(circle * outward * fromZenith / halfField, min(length(position) - 1e-6, 3.05 - fromZenith));
  }

  float coverage(vec2 clip) {
    return step(length(clip / circle), 1.0);
  }
`;

export const fisheye = {
  schema,
  lens({ fov }: z.output<typeof schema>, [width, height]: Size): Lens {
    const side = Math.min(width, height);
    return {
      glsl,
      uniforms: { halfField: (fov * RADIANS) / 2, circle: [side / width, side / height] },
      longestStep: 10,
    };
  },
};
