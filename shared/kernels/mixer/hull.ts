// The triangles between the speakers. Each corner has a bus, and bus 0 feeds all speakers alike. A block starts from a
// triangle looked up by direction, so a panner has no history and every bank finds the same bits.
import { TINY, dot } from './focus';

/** A gain may be this far below 0, relative to the sum of the three, and still count as inside. */
export const EDGE: f32 = 1e-6;

// A triangle is 32 words, written by shared/mixer/hull.ts.
const TRIANGLE_BYTES: usize = 128;
const INVERSE = 0; // 9 floats: position to gains
export const POWER = 9; // 6 floats: the speakers' power as a quadratic form in the gains
export const OVERLAP = 15; // 3 floats: each corner's product with bus 0's feed
export const DEPTH = 18; // the sum of the gains for a position 1 m away, at most
const BUS = 19; // 3 integers
const NEIGHBOUR = 22; // 3 integers: the triangle across from each corner
export const SHARED = 25; // whether a corner is virtual, so that the corners may share speakers

@unmanaged
export class Hull {
  triangles: usize;
  triangleCount: i32;
  /** A triangle near each cell of a grid over the octahedral map of the sphere. */
  grid: usize;
  gridSize: i32;
}

export function splat(triangle: usize, word: i32): v128 {
  return v128.load32_splat(triangle + 4 * word);
}

export function gain(triangle: usize, corner: i32, x: v128, y: v128, z: v128): v128 {
  const row = INVERSE + 3 * corner;
  return dot(splat(triangle, row), splat(triangle, row + 1), splat(triangle, row + 2), x, y, z);
}

function gainAt(triangle: usize, corner: i32, x: f32, y: f32, z: f32): f32 {
  const row = triangle + 4 * INVERSE + 12 * corner;
  return load<f32>(row) * x + load<f32>(row, 4) * y + load<f32>(row, 8) * z;
}

export function busNumber(triangle: usize, corner: i32): u32 {
  return load<u32>(triangle + 4 * (BUS + corner));
}

export function busOf(triangle: usize, corner: i32, buses: usize, stride: usize): usize {
  return buses + stride * busNumber(triangle, corner);
}

export function lookUp(hull: Hull, x: f32, y: f32, z: f32): usize {
  const scale = <f32>1 / (abs(x) + abs(y) + abs(z) + TINY);
  let u = x * scale;
  let v = y * scale;
  if (z < 0) {
    const folded = copysign<f32>(1 - abs(v), u);
    v = copysign<f32>(1 - abs(u), v);
    u = folded;
  }
  const size = hull.gridSize;
  const column = min(size - 1, max(0, <i32>((u + 1) * 0.5 * <f32>size)));
  const row = min(size - 1, max(0, <i32>((v + 1) * 0.5 * <f32>size)));
  return hull.triangles + TRIANGLE_BYTES * load<u32>(hull.grid + 4 * (row * size + column));
}

/** Walks from a triangle to the one that holds a position, always across the edge that the position is furthest beyond. */
export function walk(hull: Hull, triangle: usize, x: f32, y: f32, z: f32): usize {
  let previous: usize = 0;
  for (let steps = hull.triangleCount; steps > 0; steps--) {
    const a = gainAt(triangle, 0, x, y, z);
    const b = gainAt(triangle, 1, x, y, z);
    const c = gainAt(triangle, 2, x, y, z);
    const corner = a < b ? (a < c ? 0 : 2) : b < c ? 1 : 2;
    if (!((corner == 0 ? a : corner == 1 ? b : c) < -EDGE * (a + b + c))) break;
    const next = hull.triangles + TRIANGLE_BYTES * load<u32>(triangle + 4 * (NEIGHBOUR + corner));
    // Two thin triangles can each round a position on their edge into the other.
    if (next == previous) break;
    previous = triangle;
    triangle = next;
  }
  return triangle;
}

/** Of four positions with these gains, those that are in the triangle, as bits. */
export function lanesInside(a: v128, b: v128, c: v128): i32 {
  const margin = f32x4.mul(f32x4.add(f32x4.add(a, b), c), f32x4.splat(-EDGE));
  return i32x4.bitmask(f32x4.le(margin, f32x4.pmin(f32x4.pmin(a, b), c)));
}

export function laneMask(lanes: i32): v128 {
  return i32x4.ne(v128.and(i32x4.splat(lanes), i32x4(1, 2, 4, 8)), i32x4.splat(0));
}
