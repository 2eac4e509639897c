import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice } from '../../schema/parameter.js';
import { type Vector, add, scale } from '../../space/vector.js';
import { type Face, type Lens, axesOf } from '../lens.js';
import { aimShape } from './aim.js';

/** Each face's azimuth and elevation, by its initial. */
const SIDES: Record<string, [number, number] | undefined> = {
  l: [90, 0],
  f: [0, 0],
  r: [-90, 0],
  b: [180, 0],
  u: [0, 90],
  d: [0, -90],
};

/** Rows from the top. */
const LAYOUTS = { grid: ['lfr', 'bud'], strip: ['lfrbud'], cross: [' u  ', 'lfrb', ' d  '] };

const schema = moduleSchema('cubemap', 'The six faces of a cube, each seen from inside.', {
  layout: choice(
    ['grid', 'strip', 'cross'],
    'Left, front, right, back, up and down: in two rows of three, in one row, or unfolded round the front.',
  ).default('grid'),
  ...aimShape,
});

export const cubemap = {
  schema,
  lens({ layout, ...aim }: z.output<typeof schema>): Lens {
    const [right, up, forward] = axesOf(aim);
    const turned = ([x, y, z]: Vector) => add(add(scale(forward, x), scale(right, -y)), scale(up, z));
    const rows = LAYOUTS[layout];
    const faces = rows.flatMap((row, down) =>
      [...row].flatMap((initial, across): Face[] => {
        const side = SIDES[initial];
        if (!side) return [];
        const [x, y, z] = axesOf({ azimuth: side[0], elevation: side[1], roll: 0 });
        const [left, top] = [across / row.length, 1 - down / rows.length];
        const area = [left, top - 1 / rows.length, left + 1 / row.length, top] as const;
        return [{ axes: [turned(x), turned(y), turned(z)], window: [-1, -1, 1, 1], area }];
      }),
    );
    return { surface: 'plane', faces };
  },
};
