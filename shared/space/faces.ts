import quickhull from 'quickhull3d';
import { item } from '../system/item.js';
import { type Vector, cross, dot, gap, subtract, unit } from './vector.js';

/** A flat face of a convex hull. */
export interface Face {
  /** Indices of its corners, anticlockwise from outside. */
  corners: number[];
  normal: Vector;
  /** How far its plane passes from the origin; negative if the origin is outside. */
  offset: number;
}

/** Neighbouring triangles whose normals differ by less than this are one face. */
const COPLANAR = 1e-6;

export function edgesOf(corners: readonly number[]): [number, number][] {
  return corners.map((corner, index) => [corner, item(corners, (index + 1) % corners.length)]);
}

export function faceThrough(points: readonly Vector[], corners: number[]): Face {
  const point = (index: number) => item(points, item(corners, index));
  const normal = unit(cross(subtract(point(1), point(0)), subtract(point(2), point(0))));
  return { corners, normal, offset: dot(normal, point(0)) };
}

/** The corners round the rim of a patch of triangles, from the lowest index. */
function rimOf(patch: readonly Face[]): number[] {
  const edges = patch.flatMap(({ corners }) => edgesOf(corners));
  const present = new Set(edges.map(String));
  const next = new Map(edges.filter(([from, to]) => !present.has(`${to},${from}`)));
  const rim = [Math.min(...next.keys())];
  while (rim.length < next.size) rim.push(next.get(item(rim, rim.length - 1)) ?? 0);
  return rim;
}

/** The faces of the convex hull of points that do not all lie in one plane. */
export function hullFaces(points: readonly Vector[]): Face[] {
  const triangles = quickhull(points.map((point) => [...point])).map((corners) => faceThrough(points, [...corners]));
  const byEdge = new Map(
    triangles.flatMap((face) => edgesOf(face.corners).map((edge) => [String(edge), face] as const)),
  );
  const left = new Set(triangles);
  const faces: Face[] = [];
  for (const first of left) {
    const patch = [first];
    left.delete(first);
    for (const { corners } of patch) {
      for (const [from, to] of edgesOf(corners)) {
        const across = byEdge.get(`${to},${from}`);
        if (across && gap(across.normal, first.normal) < COPLANAR && left.delete(across)) patch.push(across);
      }
    }
    faces.push({ ...first, corners: rimOf(patch) });
  }
  return faces;
}
