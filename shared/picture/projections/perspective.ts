import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { RADIANS } from '../../space/vector.js';
import { type Lens, type Size, WHOLE, axesOf } from '../lens.js';
import { aimShape, angleAcross, angleUpward } from './aim.js';

const edge = (side: string) =>
  quantity({ unit: '°', range: [-89.5, 89.5], about: `From the line of sight out to the ${side} edge.` }).default(30);

const schema = moduleSchema('perspective', 'A flat picture, in which straight lines stay straight.', {
  ...aimShape,
  fov: z
    .tuple([angleAcross(179), angleUpward(179)])
    .meta({ description: 'The field of view; 90° across with square pixels unless given.', initial: [90, 60] })
    .optional(),
  frustum: z
    .strictObject({ left: edge('left'), right: edge('right'), up: edge('top'), down: edge('bottom') })
    .refine(({ left, right, up, down }) => left + right > 0 && up + down > 0, {
      error: 'left + right and up + down must each be more than 0: all four are measured outward',
    })
    .describe('An off-axis field of view, which takes the place of `fov`.')
    .optional(),
});

const tan = (degrees: number) => Math.tan(degrees * RADIANS);

export const perspective = {
  schema,
  lens({ fov, frustum, ...aim }: z.output<typeof schema>, [width, height]: Size): Lens {
    const [x, y] = fov ? [tan(fov[0] / 2), tan(fov[1] / 2)] : [1, height / width];
    const window = frustum
      ? ([-tan(frustum.left), -tan(frustum.down), tan(frustum.right), tan(frustum.up)] as const)
      : ([-x, -y, x, y] as const);
    return { surface: 'plane', faces: [{ axes: axesOf(aim), window, area: WHOLE }] };
  },
};
