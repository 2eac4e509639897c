// An axis travels two lobes, one to each bound and back. Its state is how far through the present lobe it is, and the
// position is that bound times a curve of the progress, so no change of speed or bounds can make it jump.
import { sinTurns } from '../maths';
import { count, doubleBytes, fillDoubles, releasePlanes, takePlanes } from '../span';

const SQUARE = 0;
const SINE = 1;
const TRIANGLE = 2;
const SAW = 3;

/** Under this many samples a cycle, setting up each lobe costs more than stepping sample by sample. */
export const SHORTEST_CYCLE = 64;
/** Bounds that are this many metres apart, or less, count as none. */
export const NO_CYCLE = 1e-12;

@unmanaged
export class Axis {
  /** 0 to 1 over the lobe. */
  progress: f64;
  lower: bool;
  started: bool;

  /** Moves on by `travel`, in units where a lobe is as long as its bound. A lobe of length 0 takes no time. */
  advance(travel: f64, low: f64, high: f64): void {
    const cycle = high - low;
    if (!(cycle > NO_CYCLE)) return;
    if (travel >= cycle) travel = max(0, travel - cycle * floor(travel / cycle));
    for (let lobes = 0; lobes < 4; lobes++) {
      const size = this.lower ? -low : high;
      const left = (1 - this.progress) * size;
      if (travel < left) {
        this.progress += travel / size;
        return;
      }
      travel -= left;
      this.progress = 0;
      this.lower = !this.lower;
    }
  }
}

/** Seconds for a lobe of 1 m at a peak speed of 1 m/s. */
export function lobeTime(shape: i32): f64 {
  return shape == SQUARE ? 2 : shape == SINE ? Math.PI : 4;
}

function sineCurve(progress: v128): v128 {
  const sine = sinTurns(f64x2.mul(progress, f64x2.splat(0.5)));
  return f64x2.mul(sine, sine);
}

/** The fraction of the bound reached at this progress through a lobe. */
function curve(shape: i32, progress: v128): v128 {
  if (shape == SINE) return sineCurve(progress);
  const one = f64x2.splat(1);
  const u = f64x2.sub(one, f64x2.abs(f64x2.sub(one, f64x2.add(progress, progress))));
  if (shape == SQUARE) return u;
  const square = f64x2.mul(u, u);
  if (shape == SAW) return f64x2.sub(f64x2.add(u, u), square);
  if (shape != TRIANGLE) return square;
  const late = f64x2.pmax(f64x2.sub(f64x2.add(u, u), one), f64x2.splat(0));
  return f64x2.sub(f64x2.add(square, square), f64x2.mul(late, late));
}

/** The sine lobe's distance from its own middle, at samples n and n + 1. */
function swing(progress: f64, step: f64, n: f64, bound: f64): v128 {
  const reached = sineCurve(f64x2(progress + step * n, progress + step * (n + 1)));
  return f64x2.mul(f64x2.sub(reached, f64x2.splat(0.5)), f64x2.splat(bound));
}

function storeEight(out: usize, middle: v128, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(out, f64x2.add(middle, a));
  v128.store(out, f64x2.add(middle, b), 16);
  v128.store(out, f64x2.add(middle, c), 32);
  v128.store(out, f64x2.add(middle, d), 48);
}

/**
 * Part of a sine lobe, by c[n + 8] = 2·cos(8ω)·c[n] − c[n − 8] on four independent pairs: a multiplication and a
 * subtraction a sample. It is seeded from the closed form each time, so its error never passes 1e-10 of the bound.
 */
function sineRun(progress: f64, step: f64, bound: f64, out: usize, samples: i32): void {
  // The seeds go through memory, or V8 would work them out again inside the loop.
  const seeds = takePlanes(1);
  const factors = f64x2.sub(f64x2.splat(2), f64x2.mul(f64x2.splat(4), sineCurve(f64x2(2 * step, 8 * step))));
  const near = v128.shuffle<f64>(factors, factors, 0, 0);
  let earlier = swing(progress, step, -8, bound);
  let later = swing(progress, step, -6, bound);
  for (let at: usize = 0; at < 128; at += 32) {
    v128.store(seeds + at, earlier);
    v128.store(seeds + at, later, 16);
    earlier = f64x2.sub(f64x2.mul(near, later), earlier);
    later = f64x2.sub(f64x2.mul(near, earlier), later);
  }
  v128.store(seeds, v128.shuffle<f64>(factors, factors, 1, 1), 128);
  v128.store(seeds, f64x2.splat(bound / 2), 144);
  let a0 = v128.load(seeds);
  let b0 = v128.load(seeds, 16);
  let c0 = v128.load(seeds, 32);
  let d0 = v128.load(seeds, 48);
  let a1 = v128.load(seeds, 64);
  let b1 = v128.load(seeds, 80);
  let c1 = v128.load(seeds, 96);
  let d1 = v128.load(seeds, 112);
  const factor = v128.load(seeds, 128);
  const middle = v128.load(seeds, 144);
  releasePlanes(seeds);
  const end = out + 8 * samples;
  do {
    storeEight(out, middle, a1, b1, c1, d1);
    a0 = f64x2.sub(f64x2.mul(factor, a1), a0);
    b0 = f64x2.sub(f64x2.mul(factor, b1), b0);
    c0 = f64x2.sub(f64x2.mul(factor, c1), c0);
    d0 = f64x2.sub(f64x2.mul(factor, d1), d0);
    storeEight(out + 64, middle, a0, b0, c0, d0);
    a1 = f64x2.sub(f64x2.mul(factor, a0), a1);
    b1 = f64x2.sub(f64x2.mul(factor, b0), b1);
    c1 = f64x2.sub(f64x2.mul(factor, c0), c1);
    d1 = f64x2.sub(f64x2.mul(factor, d0), d1);
  } while ((out += 128) < end);
}

function curveRun(shape: i32, progress: f64, step: f64, bound: f64, out: usize, samples: i32): void {
  let n = f64x2(0, 1);
  const end = out + 8 * samples;
  do {
    const reached = curve(shape, f64x2.add(f64x2.splat(progress), f64x2.mul(n, f64x2.splat(step))));
    v128.store(out, f64x2.mul(reached, f64x2.splat(bound)));
    n = f64x2.add(n, f64x2.splat(2));
  } while ((out += 16) < end);
}

/** Steady parameters: one run for each lobe that the span touches. */
export function byLobes(axis: Axis, shape: i32, travel: f64, low: f64, high: f64, out: usize): void {
  if (!(axis.lower ? low : high)) axis.advance(0, low, high);
  if (!travel)
    return fillDoubles(
      out,
      f64x2.extract_lane(curve(shape, f64x2.splat(axis.progress)), 0) * (axis.lower ? low : high),
    );
  for (let done = 0; done < count;) {
    const bound = axis.lower ? low : high;
    const step = travel / abs(bound);
    const toEnd = step > 0 ? ceil((1 - axis.progress) / step) : Infinity;
    const samples = <i32>max(1, min(<f64>(count - done), toEnd));
    if (shape == SINE && samples > 8) sineRun(axis.progress, step, bound, out + 8 * done, samples);
    else curveRun(shape, axis.progress, min(step, 1), bound, out + 8 * done, samples);
    axis.advance(travel * samples, low, high);
    done += samples;
  }
}

/**
 * Parameters that change: each is a plane of doubles. `outward` is the share of a lobe's time that its outward leg takes,
 * or 0 for half.
 */
export function bySamples(
  axis: Axis,
  shape: i32,
  travels: usize,
  lows: usize,
  highs: usize,
  outward: usize,
  out: usize,
): void {
  const bounds = takePlanes(1);
  for (let at: usize = 0, end = (<usize>count) << 3; at < end; at += 8) {
    // Within a lobe the progress stays in a register.
    const side = axis.lower ? lows : highs;
    let progress = axis.progress;
    for (; at < end; at += 8) {
      const bound = load<f64>(side + at);
      store<f64>(out + at, progress);
      store<f64>(bounds + at, bound);
      const next = progress + load<f64>(travels + at) / abs(bound);
      if (!(next < 1 && abs(bound) > NO_CYCLE)) break;
      progress = next;
    }
    axis.progress = progress;
    if (at < end) axis.advance(load<f64>(travels + at), load<f64>(lows + at), load<f64>(highs + at));
  }
  const one = f64x2.splat(1);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    let progress = v128.load(out + at);
    if (outward) {
      const share = v128.load(outward + at);
      const reached = f64x2.pmin(
        f64x2.div(progress, share),
        f64x2.div(f64x2.sub(one, progress), f64x2.sub(one, share)),
      );
      progress = f64x2.mul(reached, f64x2.splat(0.5));
    }
    v128.store(out + at, f64x2.mul(curve(shape, progress), v128.load(bounds + at)));
  }
  releasePlanes(bounds);
}
