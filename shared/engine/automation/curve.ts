import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import type { Path } from '../../schema/node.js';
import { choice, quantity, showTime } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { Misfit } from '../context.js';
import { type Piece, constantPiece, hermite, piecesData } from '../pieces.js';
import type { Plan } from '../plan.js';
import { type Range, WIDEST, laneShape } from './lane.js';

const point = z
  .strictObject({
    at: showTime('Its time in the show.').default(0),
    value: quantity({
      range: [-WIDEST, WIDEST],
      slider: [-340, 340],
      fine: true,
      about: "In the parameter's own unit.",
    }).default(0),
    shape: choice(['linear', 'exponential', 'smooth', 'step'], 'How it is reached from the point before.').default(
      'linear',
    ),
  })
  .meta({ positional: true });

const schema = moduleSchema('curve', 'Takes a parameter through breakpoints, in place of its own value.', {
  ...laneShape,
  points: z
    .array(point)
    .max(LIMITS.listEntries)
    .describe('In order of time. Each may be written `[at, value, shape]`.')
    .default([]),
  loop: z.boolean().describe("Whether it starts again at the last point's time.").default(false),
});

type Point = z.output<typeof point>;
type Spec = z.output<typeof schema>;

const decibels = (value: number) => 20 * Math.log10(Math.abs(value));

function pieceBetween({ at: start, value: from }: Point, { at: end, value: to, shape }: Point, path: Path): Piece {
  if (end < start) throw new Misfit(path, `this point comes before the one above it, at ${start} s`);
  if (shape === 'step') return { start, end, cubics: [[from, 0, 0, 0]] };
  if (shape === 'smooth') return { start, end, cubics: [hermite(from, to, 0, 0)] };
  if (shape === 'linear') return { start, end, cubics: [[from, to - from, 0, 0]] };
  if (!(from * to > 0))
    throw new Misfit(path, `an exponential stretch cannot reach or cross 0, as one from ${from} to ${to} would`);
  return { start, end, exponential: Math.sign(from), cubics: [[decibels(from), decibels(to) - decibels(from), 0, 0]] };
}

export const curve = {
  schema,
  replaces: true,
  plan({ points, loop }: Spec, input: Plan, path: Path): Plan {
    const [first] = points;
    const last = points.at(-1);
    if (!first || !last) return input;
    const pieces = points
      .slice(1)
      .map((next, index) => pieceBetween(points[index] ?? next, next, [...path, 'points', index + 1]));
    const all = [
      { ...constantPiece(0, [first.value]), end: first.at },
      ...pieces,
      constantPiece(last.at, [last.value]),
    ];
    return { kernel: 'curve', cells: [], data: piecesData(all, loop ? last.at : 0) };
  },
  range({ points }: Spec, input: Range): Range {
    const values = points.map(({ value }) => value);
    return values.length ? [Math.min(...values), Math.max(...values)] : input;
  },
};
