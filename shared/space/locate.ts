import { item } from '../system/item.js';
import type { Triangle, Triangulation } from './triangulate.js';
import { type Vector, cross, dot, scale } from './vector.js';

/** The rows that turn a position into the gains of a triangle's corners. */
export function inverseOf({ corners }: Triangulation, triangle: Triangle): Vector[] {
  const [a, b, c] = triangle.map((index) => item(corners, index).position) as [Vector, Vector, Vector];
  return [cross(b, c), cross(c, a), cross(a, b)].map((row) => scale(row, 1 / dot(a, cross(b, c))));
}

/** Makes a function that gives the three corners around a direction, each with its VBAP gain at any scale. */
export function locator(triangulation: Triangulation): (towards: Vector) => [corner: number, gain: number][] {
  const cells = triangulation.triangles.map((triangle) => ({ triangle, rows: inverseOf(triangulation, triangle) }));
  let last = item(cells, 0);
  return (towards) => {
    const holds = ({ rows }: typeof last) => rows.every((row) => dot(row, towards) > -1e-9);
    if (!holds(last)) last = cells.find(holds) ?? last;
    return last.triangle.map((corner, index) => [corner, Math.max(0, dot(item(last.rows, index), towards))]);
  };
}
