import { item } from '../system/item.js';
import { edgesOf } from './faces.js';
import type { Triangle, Triangulation } from './triangulate.js';
import { type Vector, cross, dot, scale } from './vector.js';

/** The rows that turn a position into the gains of a triangle's corners. */
export function inverseOf({ corners }: Triangulation, triangle: Triangle): Vector[] {
  const [a, b, c] = triangle.map((index) => item(corners, index).position) as [Vector, Vector, Vector];
  return [cross(b, c), cross(c, a), cross(a, b)].map((row) => scale(row, 1 / dot(a, cross(b, c))));
}

/** For each triangle, the one across from each of its corners. */
export function neighboursOf(triangles: readonly Triangle[]): number[][] {
  const byEdge = new Map(
    triangles.flatMap((triangle, index) => edgesOf(triangle).map((edge) => [String(edge), index] as const)),
  );
  return triangles.map((triangle, index) =>
    [1, 2, 0].map((edge) => byEdge.get(String(item(edgesOf(triangle), edge).reverse())) ?? index),
  );
}

/** Makes a function that gives the three corners around a direction, each with its VBAP gain at any scale. */
export function locator(triangulation: Triangulation): (towards: Vector) => [corner: number, gain: number][] {
  const { triangles } = triangulation;
  const inverses = triangles.map((triangle) => inverseOf(triangulation, triangle));
  const across = neighboursOf(triangles);
  let at = 0;
  return (towards) => {
    // It walks from the last answer, always across the edge that the direction is furthest beyond.
    for (let steps = 0; ; steps++) {
      const gains = item(inverses, at).map((row) => dot(row, towards));
      const least = Math.min(...gains);
      if (least > -1e-9 || steps > triangles.length)
        return item(triangles, at).map((corner, index) => [corner, Math.max(0, item(gains, index))]);
      at = item(item(across, at), gains.indexOf(least));
    }
  };
}
