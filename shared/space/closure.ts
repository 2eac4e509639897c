import { item } from '../system/item.js';
import { type Face, faceThrough, hullFaces } from './faces.js';
import { RADIANS, type Vector, cross, dot, gap, length, mean, scale, unit } from './vector.js';

/** A face that passes closer than this to the listener spans more than 160°: a gap, across which panning would jump. */
const NEAREST_FACE = Math.cos(80 * RADIANS);
/** Points within this of one plane have no hull to speak of. */
const FLAT = 1e-4;

function furthest(points: readonly Vector[], measure: (point: Vector) => number): Vector {
  return points.reduce((best, point) => (measure(point) > measure(best) ? point : best));
}

/** Four directions square to an axis, placed alike for its mirror image. */
function around(axis: Vector): Vector[] {
  const side = unit(cross(axis, Math.abs(axis[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  return [side, cross(axis, side)].flatMap((vector) => [vector, scale(vector, -1)]);
}

/** The directions that give a volume to one point, an opposite pair, or points in one plane; none for any other set. */
function thickening(points: readonly Vector[]): Vector[] {
  const first = item(points, 0);
  if (points.length === 1) return [scale(first, -1), ...around(first)];
  const second = furthest(points, (point) => gap(point, first));
  if (points.length === 2 && length(cross(first, second)) < FLAT) return around(first);
  const third =
    points.length === 2 ? scale(first, 0) : furthest(points, (point) => gap(point, first) * gap(point, second));
  const { normal, offset } = faceThrough([first, second, third], [0, 1, 2]);
  if (points.some((point) => Math.abs(dot(point, normal) - offset) > FLAT)) return [];
  return [1, -1].filter((side) => side * offset < NEAREST_FACE).map((side) => scale(normal, side));
}

/** Where the worst gaps are. Gaps that tie are closed together, which keeps a symmetric layout symmetric. */
function worstGaps(faces: readonly Face[]): Vector[] {
  const worst = Math.min(...faces.map(({ offset }) => offset));
  if (worst >= NEAREST_FACE) return [];
  const normals = faces.filter(({ offset }) => offset < worst + 1e-6).map(({ normal }) => normal);
  const middles = normals.map((normal) => unit(mean(normals.filter((other) => gap(normal, other) < 0.5))));
  return middles.filter((middle, index) => middles.findIndex((other) => gap(middle, other) < 0.25) === index);
}

/** Adds directions to distinct unit vectors until their hull surrounds the listener with no gap. */
export function closeHull(directions: readonly Vector[]): { points: Vector[]; faces: Face[] } {
  const points = [...directions, ...thickening(directions)];
  for (;;) {
    const faces = hullFaces(points);
    const gaps = worstGaps(faces);
    if (!gaps.length) return { points, faces };
    points.push(...gaps);
  }
}
