// The fixed matrices of `shared/kernels/buses/turn.ts`.
import { harmonics, sphereGrid } from '../../space/harmonics.js';
import { type Vector, cross, dot, length, scale } from '../../space/vector.js';
import type { TurnStep } from '../motions/steps.js';

/** Three perpendicular unit vectors, right-handed. */
type Frame = readonly [Vector, Vector, Vector];

const ROOM: Frame = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const MOST_KEPT = 256;

const unit = (vector: Vector) => scale(vector, 1 / length(vector));

/** A frame whose third vector is the axis. */
function frameAbout(axis: TurnStep['axis']): Frame {
  const [x, y, z] = ROOM;
  if (typeof axis === 'string') return ({ x: [y, z, x], y: [z, x, y], z: ROOM } as const)[axis];
  const up = unit(axis);
  const across = unit(cross(up, Math.abs(up[0]) < 0.5 ? x : y));
  return [across, cross(up, across), up];
}

const kept = new Map<string, number[]>();

/** Takes a field's harmonics in one frame to those in another, by projecting each on each over an exact quadrature. */
function between(order: number, from: Frame, to: Frame): number[] {
  const key = JSON.stringify([order, from, to]);
  if (JSON.stringify(from) === JSON.stringify(to)) return [0];
  const known = kept.get(key);
  if (known) return known;
  const within = ([a, b, c]: Frame, towards: Vector) =>
    harmonics(order, [dot(a, towards), dot(b, towards), dot(c, towards)]);
  const samples = sphereGrid(order + 1).map(({ towards, weight }) => ({
    before: within(from, towards),
    after: within(to, towards),
    weight,
  }));
  const matrix = [1];
  for (let degree = 1; degree <= order; degree++) {
    for (let row = degree ** 2; row < (degree + 1) ** 2; row++) {
      for (let column = degree ** 2; column < (degree + 1) ** 2; column++) {
        const entry =
          (2 * degree + 1) *
          samples.reduce(
            (sum, { before, after, weight }) => sum + weight * (after[row] ?? 0) * (before[column] ?? 0),
            0,
          );
        matrix.push(Math.abs(entry) < 1e-9 ? 0 : entry);
      }
    }
  }
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(key, matrix);
  return matrix;
}

/** Into the first step's frame, from each to the next, and back to the room. */
export function matricesOf(order: number, steps: readonly TurnStep[]): number[] {
  const frames = [...steps.map(({ axis }) => frameAbout(axis)), ROOM];
  return frames.flatMap((frame, index) => between(order, frames[index - 1] ?? ROOM, frame));
}
