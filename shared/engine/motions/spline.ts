import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { filePath, quantity, showTime } from '../../schema/parameter.js';
import { item } from '../../system/item.js';
import { LIMITS } from '../../system/limits.js';
import { type Context, Misfit, readFor } from '../context.js';
import { constantPiece, hermite, piecesData } from '../pieces.js';
import type { Plan } from '../plan.js';
import { AXES } from './modulation.js';
import { coordinate } from './space.js';
import { type PathPoint, readPath } from './spline-table.js';

const point = z
  .strictObject({
    at: showTime('When it is passed.').default(0),
    x: coordinate('To the front.').default(0),
    y: coordinate('To the left.').default(0),
    z: coordinate('Up.').default(0),
  })
  .meta({ positional: true });

const schema = moduleSchema('spline', 'A smooth path through timed points.', {
  points: z
    .array(point)
    .max(LIMITS.listEntries)
    .describe('In order of time. Each may be written `[at, x, y, z]`.')
    .default([]),
  path: filePath('A table of the points, instead.').optional(),
  loop: z
    .boolean()
    .describe(
      'Whether it goes round again. A path that does not end where it began takes one more step, back to there.',
    )
    .default(false),
  speed: quantity({
    range: [-10_000, 10_000],
    slider: [-100, 100],
    fine: true,
    about: 'A factor on the passing of time.',
  }).default(1),
  scale: quantity({ range: [0, 10], slider: [0, 4], about: 'A factor on every distance.' }).default(1),
});

const coincide = (a: PathPoint, b: PathPoint) => AXES.every((axis) => a[axis] === b[axis]);

/**
 * The velocity at the middle of three points, from the parabola through them. It is held to three times the slower
 * stretch's, or a quick step beside a slow one would swing far wide. A path rests at its ends and at a repeated point.
 */
function velocity(before: PathPoint | undefined, here: PathPoint, after: PathPoint | undefined): number[] {
  if (!before || !after) return [0, 0, 0];
  const [early, late] = [here.at - before.at, after.at - here.at];
  const arriving = AXES.map((axis) => (here[axis] - before[axis]) / early);
  const leaving = AXES.map((axis) => (after[axis] - here[axis]) / late);
  const parabola = arriving.map((part, axis) => (part * late + item(leaving, axis) * early) / (early + late));
  const held = (3 * Math.min(Math.hypot(...arriving), Math.hypot(...leaving))) / Math.hypot(...parabola);
  return held > 0 ? parabola.map((part) => part * Math.min(1, held)) : [0, 0, 0];
}

function pathOf(written: readonly PathPoint[], loop: boolean): Pick<Plan, 'data' | 'reach'> {
  const [first = { at: 0, x: 1, y: 0, z: 0 }] = written;
  const end = written.at(-1) ?? first;
  const looping = loop && written.length > 1;
  const closing =
    looping && !coincide(first, end) ? [{ ...first, at: end.at + (end.at - first.at) / (written.length - 1) }] : [];
  const points = written.length ? [...written, ...closing] : [first];
  const last = item(points, points.length - 1);
  // A loop that waits for its first point rests there, so only one that starts at 0 passes through at speed.
  const seamless = looping && first.at === 0;
  const shifted = (index: number, by: number) =>
    seamless ? { ...item(points, index), at: item(points, index).at + by } : undefined;
  const velocities = points.map((here, index) =>
    velocity(points[index - 1] ?? shifted(points.length - 2, -last.at), here, points[index + 1] ?? shifted(1, last.at)),
  );
  const pieces = points.slice(1).map((to, index) => {
    const from = item(points, index);
    const slope = (at: number, axis: number) => item(item(velocities, at), axis) * (to.at - from.at);
    return {
      start: from.at,
      end: to.at,
      cubics: AXES.map((axis, at) => hermite(from[axis], to[axis], slope(index, at), slope(index + 1, at))),
    };
  });
  // A cubic stays within its Bézier points.
  const widest = pieces.flatMap(({ cubics }) =>
    Math.hypot(
      ...cubics.map(([a, b, c, d]) => Math.max(...[a, a + b / 3, a + (2 * b + c) / 3, a + b + c + d].map(Math.abs))),
    ),
  );
  const data = piecesData([...pieces, constantPiece(last.at, [last.x, last.y, last.z])], looping ? last.at : 0);
  return { data, reach: Math.max(Math.hypot(first.x, first.y, first.z), ...widest) };
}

/** Every copy of a swarm asks for the path of its centre. */
const writtenPaths = new WeakMap<readonly PathPoint[], { loop: boolean } & ReturnType<typeof pathOf>>();

function writtenPath(points: readonly PathPoint[], loop: boolean): ReturnType<typeof pathOf> {
  const known = writtenPaths.get(points);
  const path = known?.loop === loop ? known : { loop, ...pathOf(points, loop) };
  writtenPaths.set(points, path);
  return path;
}

export const spline = {
  schema,
  async plan({ points, path, loop, speed, scale }: z.output<typeof schema>, context: Context): Promise<Plan> {
    if (path && points.length) throw new Misfit([...context.path, 'path'], 'give points or a path, not both');
    const early = points.findIndex(({ at }, index) => at <= (points[index - 1]?.at ?? -1));
    if (early >= 0)
      throw new Misfit([...context.path, 'points', early], 'this point must come later than the one above it');
    const { data, reach = 0 } = path
      ? await readFor(context, ['path', path], `path ${loop}`, async (file) => pathOf(await readPath(file), loop))
      : writtenPath(points, loop);
    return {
      kernel: 'spline',
      cells: [{ value: speed }, { value: scale, low: 0, pace: 1 }],
      stateWords: 1,
      data,
      reach: reach * scale,
    };
  },
};
