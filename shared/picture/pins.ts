import { item } from '../system/item.js';
import type { Point } from './surfaces.js';

export interface Pins {
  corners: Record<'topLeft' | 'topRight' | 'bottomRight' | 'bottomLeft', Point>;
  mesh?: readonly (readonly Point[])[];
}

/** Either way round: a picture may be mirrored. */
export function isConvex({ topLeft, topRight, bottomRight, bottomLeft }: Pins['corners']): boolean {
  const ring = [topLeft, topRight, bottomRight, bottomLeft];
  const turns = ring.map(([x, y], index) => {
    const [[nextX, nextY], [lastX, lastY]] = [item(ring, (index + 1) % 4), item(ring, (index + 3) % 4)];
    return (nextX - x) * (lastY - y) - (nextY - y) * (lastX - x);
  });
  return turns.every((turn) => turn > 1e-6) || turns.every((turn) => turn < -1e-6);
}

/** A Catmull-Rom spline through evenly spaced values, which goes straight on at its ends. */
function spline(count: number, share: number, value: (index: number) => number): number {
  const index = Math.max(0, Math.min(count - 2, Math.floor(share * (count - 1))));
  const t = share * (count - 1) - index;
  const [b, c] = [value(index), value(index + 1)];
  const [a, d] = [index ? value(index - 1) : 2 * b - c, index + 2 < count ? value(index + 2) : 2 * c - b];
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** Takes a place in the picture to its place on the output and its depth there. Both are shares from the bottom left. */
export type Pinning = (place: Point) => readonly [x: number, y: number, depth: number];

/** The mesh bends the picture, and then the corners hold it in perspective, as a projector that is not square-on does. */
export function pinningOf({ corners, mesh }: Pins): Pinning {
  const [[x0, y0], [x1, y1]] = [corners.topLeft, corners.topRight];
  const [[x2, y2], [x3, y3]] = [corners.bottomRight, corners.bottomLeft];
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (skewX * (y3 - y2) - skewY * (x3 - x2)) / area;
  const h = (skewY * (x1 - x2) - skewX * (y1 - y2)) / area;
  const moved = (axis: number, across: number, down: number) =>
    mesh
      ? spline(mesh.length, down, (row) =>
          spline(item(mesh, row).length, across, (column) => item(item(item(mesh, row), column), axis)),
        )
      : 0;
  return ([across, upward]) => {
    const down = 1 - upward;
    const [u, v] = [across + moved(0, across, down), down + moved(1, across, down)];
    const depth = g * u + h * v + 1;
    const x = (x1 - x0 + g * x1) * u + (x3 - x0 + h * x3) * v + x0;
    const y = (y1 - y0 + g * y1) * u + (y3 - y0 + h * y3) * v + y0;
    return [x / depth, 1 - y / depth, depth];
  };
}
