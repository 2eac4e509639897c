// Vector-base amplitude panning at every sample.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { count } from '../span';
import { TINY, blendedLevel, dot, focus, isSpread, widestCentre } from './focus';
import {
  DEPTH,
  EDGE,
  Hull,
  OVERLAP,
  POWER,
  SHARED,
  busOf,
  gain,
  laneMask,
  lanesInside,
  lookUp,
  splat,
  walk,
} from './hull';

function sharedPower(triangle: usize, a: v128, b: v128, c: v128): v128 {
  const byA = dot(splat(triangle, POWER), splat(triangle, POWER + 3), splat(triangle, POWER + 4), a, b, c);
  const byB = f32x4.add(f32x4.mul(splat(triangle, POWER + 1), b), f32x4.mul(splat(triangle, POWER + 5), c));
  return dot(a, b, c, byA, byB, f32x4.mul(splat(triangle, POWER + 2), c));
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
    const lanes = (lanesInside(a, b, c) & waiting) | (1 << lane);
    waiting &= ~lanes;
    a = f32x4.pmax(zero, a);
    b = f32x4.pmax(zero, b);
    c = f32x4.pmax(zero, c);
    let samples = v128.load(track.signal + at);
    let share = f32x4.div(directed, f32x4.sqrt(f32x4.add(sharedPower(triangle, a, b, c), f32x4.splat(TINY))));
    const mask = laneMask(lanes);
    if (blended) {
      const overlap = dot(
        splat(triangle, OVERLAP),
        splat(triangle, OVERLAP + 1),
        splat(triangle, OVERLAP + 2),
        a,
        b,
        c,
      );
      samples = f32x4.div(samples, blendedLevel(directed, f32x4.mul(overlap, share)));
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
  const spread = isSpread(track);
  const centre = widestCentre(track);
  let triangle = lookUp(hull, load<f32>(xs), load<f32>(xs + bytes), load<f32>(xs + 2 * bytes));
  for (let at: usize = 0; at < bytes; at += 16) {
    if (!spread) at = panWithin(triangle, track.signal, at, centre, buses, stride);
    if (at < bytes) triangle = panAcross(hull, triangle, track, at, buses, stride);
  }
}
