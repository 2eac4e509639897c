// Builds the two kinds of warp from a function of the cell, with row 0 at the bottom.
import { type Vector, length } from '../space/vector.js';
import { Refusal } from '../system/refusal.js';
import type { DirectionMap, WarpMesh } from './calibration.js';

export type MeshNode = readonly [x: number, y: number, u: number, v: number, intensity: number];

/** Turns a file's axes into the product's. */
export type Axes = (x: number, y: number, z: number) => Vector;

/** OpenGL's: x right, y up, z back. */
export const fromOpenGl: Axes = (x, y, z) => [-z, -x, y];

interface MeshShape extends Pick<WarpMesh, 'columns' | 'rows' | 'xUnit'> {
  /** Which of them has its last joined to its first. */
  closed?: 'columns' | 'rows';
}

/** `nodeAt` gives nothing for an unused node. */
export function buildMesh(
  where: string,
  { columns, rows, xUnit, closed }: MeshShape,
  nodeAt: (column: number, row: number) => MeshNode | undefined,
): WarpMesh {
  const count = columns * rows;
  const [places, sources] = [new Float32Array(2 * count), new Float32Array(2 * count)];
  const [intensities, used] = [new Float32Array(count), new Uint8Array(count)];
  for (let index = 0; index < count; index++) {
    const node = nodeAt(index % columns, Math.floor(index / columns));
    if (!node?.every((value) => Number.isFinite(Math.fround(value)))) continue;
    [places[2 * index], places[2 * index + 1], sources[2 * index], sources[2 * index + 1], intensities[index]] = node;
    used[index] = 1;
  }
  const triangles: number[] = [];
  const at = (column: number, row: number) => (row % rows) * columns + (column % columns);
  for (let row = 0; row < (closed === 'rows' ? rows : rows - 1); row++) {
    for (let column = 0; column < (closed === 'columns' ? columns : columns - 1); column++) {
      const corners = [at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1)];
      const [a = 0, b = 0, c, d] = corners.filter((corner) => used[corner]);
      if (c === undefined) continue;
      triangles.push(a, b, c);
      if (d !== undefined) triangles.push(a, c, d);
    }
  }
  if (!triangles.length)
    throw new Refusal(`${where}: so few of the mesh's nodes are in use that it would show nothing`);
  return { kind: 'mesh', columns, rows, places, xUnit, sources, intensities, triangles: Uint32Array.from(triangles) };
}

/** A point that is not finite, or is at the listener, is a cell that misses the screen. */
export function buildDirections(
  where: string,
  shape: Pick<DirectionMap, 'columns' | 'rows' | 'sampling'>,
  pointAt: (column: number, row: number) => Vector,
): DirectionMap {
  const directions = new Float32Array(3 * shape.columns * shape.rows);
  let hits = 0;
  for (let row = 0, at = 0; row < shape.rows; row++) {
    for (let column = 0; column < shape.columns; column++, at += 3) {
      const point = pointAt(column, row);
      const distance = length(point);
      if (!distance || !Number.isFinite(distance)) continue;
      directions[at] = point[0] / distance;
      directions[at + 1] = point[1] / distance;
      directions[at + 2] = point[2] / distance;
      hits++;
    }
  }
  if (!hits) throw new Refusal(`${where}: none of the map's cells has a direction, so it would show nothing`);
  return { kind: 'directions', ...shape, directions };
}
