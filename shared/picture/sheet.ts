import type { Point } from './surfaces.js';

/** Four numbers a cell, the bottom row first. Floats are nodes from edge to edge; halves and bytes are an image's pixels. */
export interface Sheet<Data = Float32Array | Uint16Array | Uint8Array> {
  /** The file that it came from, or what it is, for messages. */
  name: string;
  width: number;
  height: number;
  data: Data;
}

export type Grid = Sheet<Float32Array>;

/** A grid of `cell(place)` at each node. A node for which it gives nothing stays 0. */
export function gridOf(
  name: string,
  [width, height]: readonly [number, number],
  cell: (place: Point) => readonly number[] | undefined,
): Grid {
  const data = new Float32Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const values = cell([column / (width - 1), row / (height - 1)]);
      if (values) data.set(values, 4 * (row * width + column));
    }
  }
  return { name, width, height, data };
}

/** The first two numbers between a grid's nodes, where the fourth is 1 at the nodes that are in use. */
export function lookUp({ width, height, data }: Grid, [across, upward]: Point): Point | undefined {
  const [x, y] = [across * (width - 1), upward * (height - 1)];
  const column = Math.max(0, Math.min(width - 2, Math.floor(x)));
  const row = Math.max(0, Math.min(height - 2, Math.floor(y)));
  let [u, v, used] = [0, 0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const [right, up] = [corner & 1, corner >> 1];
    const at = 4 * ((row + up) * width + column + right);
    const weight = (right ? x - column : 1 - x + column) * (up ? y - row : 1 - y + row) * (data[at + 3] ?? 0);
    u += weight * (data[at] ?? 0);
    v += weight * (data[at + 1] ?? 0);
    used += weight;
  }
  return used >= 0.5 ? [u / used, v / used] : undefined;
}

/** Triangles, with x and y of each node in shares of a grid, two numbers that it carries, and perhaps a third. */
export interface Triangles {
  places: ArrayLike<number>;
  sources: ArrayLike<number>;
  intensities?: ArrayLike<number>;
  triangles: ArrayLike<number>;
}

const SLACK = 1e-4;

/** The grid of what the triangles carry, as `lookUp` reads it. */
export function rasterise(
  name: string,
  [width, height]: readonly [number, number],
  { places, sources, intensities, triangles }: Triangles,
): Grid {
  const data = new Float32Array(4 * width * height);
  const xOf = (node: number) => (places[2 * node] ?? 0) * (width - 1);
  const yOf = (node: number) => (places[2 * node + 1] ?? 0) * (height - 1);
  const carried = (node: number, part: number) => (part < 2 ? sources[2 * node + part] : intensities?.[node]) ?? 1;
  for (let index = 0; index < triangles.length; index += 3) {
    const [a, b, c] = [triangles[index] ?? 0, triangles[index + 1] ?? 0, triangles[index + 2] ?? 0];
    const [ax, ay, bx, by, cx, cy] = [xOf(a), yOf(a), xOf(b), yOf(b), xOf(c), yOf(c)];
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx) - 0.01));
    const right = Math.min(width - 1, Math.max(ax, bx, cx) + 0.01);
    const top = Math.min(height - 1, Math.max(ay, by, cy) + 0.01);
    for (let y = Math.max(0, Math.ceil(Math.min(ay, by, cy) - 0.01)); area && y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const ofB = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
        const ofC = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
        if (Math.min(ofB, ofC, 1 - ofB - ofC) < -SLACK) continue;
        const at = 4 * (y * width + x);
        for (let part = 0; part < 3; part++)
          data[at + part] = (1 - ofB - ofC) * carried(a, part) + ofB * carried(b, part) + ofC * carried(c, part);
        data[at + 3] = 1;
      }
    }
  }
  return { name, width, height, data };
}
