// Vector-base amplitude panning at every sample. Each corner of the hull has a bus, and bus 0 feeds all speakers alike.
// A block starts from a triangle looked up by direction, so the panner has no history and every bank finds the same bits.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { count } from '../span';
import { CENTRE, SPREAD, dot, focus } from './focus';

/** A gain may be this far below 0, relative to the sum of the three, and still count as inside. */
const EDGE: f32 = 1e-6;
const TINY: f32 = 1e-30;

// A triangle is 32 words, written by shared/mixer/panners/vbap.ts.
const TRIANGLE_BYTES: usize = 128;
const INVERSE = 0; // 9 floats: position to gains
const POWER = 9; // 6 floats: the speakers' power as a quadratic form in the gains
const OVERLAP = 15; // 3 floats: each corner's product with bus 0's feed
const DEPTH = 18; // the sum of the gains for a position 1 m away, at most
const BUS = 19; // 3 integers
const NEIGHBOUR = 22; // 3 integers: the triangle across from each corner
const SHARED = 25; // whether a corner is virtual, so that the corners may share speakers

@unmanaged
class Hull {
  triangles: usize;
  triangleCount: i32;
  /** A triangle near each cell of a grid over the octahedral map of the sphere. */
  grid: usize;
  gridSize: i32;
}

function splat(triangle: usize, word: i32): v128 {
  return v128.load32_splat(triangle + 4 * word);
}

function gain(triangle: usize, corner: i32, x: v128, y: v128, z: v128): v128 {
  const row = INVERSE + 3 * corner;
  return dot(splat(triangle, row), splat(triangle, row + 1), splat(triangle, row + 2), x, y, z);
}

function gainAt(triangle: usize, corner: i32, x: f32, y: f32, z: f32): f32 {
  const row = triangle + 4 * INVERSE + 12 * corner;
  return load<f32>(row) * x + load<f32>(row, 4) * y + load<f32>(row, 8) * z;
}

function sharedPower(triangle: usize, a: v128, b: v128, c: v128): v128 {
  const byA = dot(splat(triangle, POWER), splat(triangle, POWER + 3), splat(triangle, POWER + 4), a, b, c);
  const byB = f32x4.add(f32x4.mul(splat(triangle, POWER + 1), b), f32x4.mul(splat(triangle, POWER + 5), c));
  return dot(a, b, c, byA, byB, f32x4.mul(splat(triangle, POWER + 2), c));
}

function busOf(triangle: usize, corner: i32, buses: usize, stride: usize): usize {
  return buses + stride * load<u32>(triangle + 4 * (BUS + corner));
}

function lookUp(hull: Hull, x: f32, y: f32, z: f32): usize {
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
function walk(hull: Hull, triangle: usize, x: f32, y: f32, z: f32): usize {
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

/** Pans four samples at a time while they stay in the triangle and outside the centre. Returns where that ended. */
function panWithin(triangle: usize, signal: usize, at: usize, centre: f32, buses: usize, stride: usize): usize {
  const bytes = (<usize>count) << 2;
  const xs = signal + bytes;
  const ys = xs + bytes;
  const zs = ys + bytes;
  const busA = busOf(triangle, 0, buses, stride);
  const busB = busOf(triangle, 1, buses, stride);
  const busC = busOf(triangle, 2, buses, stride);
  const shared = load<u32>(triangle, 4 * SHARED);
  const near = f32x4.splat(centre * load<f32>(triangle, 4 * DEPTH));
  const edge = f32x4.splat(-EDGE);
  const zero = f32x4.splat(0);
  for (; at < bytes; at += 16) {
    const x = v128.load(xs + at);
    const y = v128.load(ys + at);
    const z = v128.load(zs + at);
    let a = gain(triangle, 0, x, y, z);
    let b = gain(triangle, 1, x, y, z);
    let c = gain(triangle, 2, x, y, z);
    const sum = f32x4.add(f32x4.add(a, b), c);
    const inside = f32x4.le(f32x4.mul(sum, edge), f32x4.pmin(f32x4.pmin(a, b), c));
    if (i32x4.bitmask(v128.and(inside, f32x4.lt(near, sum))) != 15) break;
    a = f32x4.pmax(zero, a);
    b = f32x4.pmax(zero, b);
    c = f32x4.pmax(zero, c);
    const power = shared ? sharedPower(triangle, a, b, c) : dot(a, b, c, a, b, c);
    const scaled = f32x4.div(v128.load(signal + at), f32x4.sqrt(power));
    accumulate(busA + at, f32x4.mul(a, scaled));
    accumulate(busB + at, f32x4.mul(b, scaled));
    accumulate(busC + at, f32x4.mul(c, scaled));
  }
  return at;
}

/** Pans any four samples, one triangle at a time, blending towards all speakers at constant power. Returns the last triangle. */
function panAcross(hull: Hull, triangle: usize, track: Track, at: usize, buses: usize, stride: usize): usize {
  const bytes = (<usize>count) << 2;
  const xs = track.signal + bytes + at;
  const x = v128.load(xs);
  const y = v128.load(xs + bytes);
  const z = v128.load(xs + 2 * bytes);
  const zero = f32x4.splat(0);
  const directed = focus(track, at, f32x4.sqrt(dot(x, y, z, x, y, z)));
  const diffuse = f32x4.sub(f32x4.splat(1), directed);
  const blended = v128.any_true(f32x4.gt(diffuse, zero));
  for (let waiting = 15; waiting;) {
    const lane = ctz(waiting);
    const first = xs + 4 * lane;
    triangle = walk(hull, triangle, load<f32>(first), load<f32>(first + bytes), load<f32>(first + 2 * bytes));
    let a = gain(triangle, 0, x, y, z);
    let b = gain(triangle, 1, x, y, z);
    let c = gain(triangle, 2, x, y, z);
    const margin = f32x4.mul(f32x4.add(f32x4.add(a, b), c), f32x4.splat(-EDGE));
    const lanes = (i32x4.bitmask(f32x4.le(margin, f32x4.pmin(f32x4.pmin(a, b), c))) & waiting) | (1 << lane);
    waiting &= ~lanes;
    a = f32x4.pmax(zero, a);
    b = f32x4.pmax(zero, b);
    c = f32x4.pmax(zero, c);
    let samples = v128.load(track.signal + at);
    let share = f32x4.div(directed, f32x4.sqrt(f32x4.add(sharedPower(triangle, a, b, c), f32x4.splat(TINY))));
    const mask = i32x4.ne(v128.and(i32x4.splat(lanes), i32x4(1, 2, 4, 8)), zero);
    if (blended) {
      const overlap = dot(
        splat(triangle, OVERLAP),
        splat(triangle, OVERLAP + 1),
        splat(triangle, OVERLAP + 2),
        a,
        b,
        c,
      );
      const power = dot(directed, diffuse, f32x4.add(diffuse, diffuse), directed, diffuse, f32x4.mul(overlap, share));
      samples = f32x4.div(samples, f32x4.sqrt(power));
      accumulate(buses + at, v128.and(mask, f32x4.mul(samples, diffuse)));
    }
    share = v128.and(mask, f32x4.mul(share, samples));
    accumulate(busOf(triangle, 0, buses, stride) + at, f32x4.mul(a, share));
    accumulate(busOf(triangle, 1, buses, stride) + at, f32x4.mul(b, share));
    accumulate(busOf(triangle, 2, buses, stride) + at, f32x4.mul(c, share));
  }
  return triangle;
}

export function vbap(hull: Hull, track: Track, buses: usize, stride: usize): void {
  const bytes = (<usize>count) << 2;
  const xs = track.signal + bytes;
  const spread = track.panner.setting(SPREAD, 0) > 0 || track.panner.setting(SPREAD, 1) > 0;
  const centre = max(track.panner.setting(CENTRE, 0), track.panner.setting(CENTRE, 1));
  let triangle = lookUp(hull, load<f32>(xs), load<f32>(xs + bytes), load<f32>(xs + 2 * bytes));
  for (let at: usize = 0; at < bytes; at += 16) {
    if (!spread) at = panWithin(triangle, track.signal, at, centre, buses, stride);
    if (at < bytes) triangle = panAcross(hull, triangle, track, at, buses, stride);
  }
}
