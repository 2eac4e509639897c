// Distance-based amplitude panning. Bus 0 feeds all speakers alike, and bus n + 1 is speaker n.
//
// A root and a division for every speaker at every sample is slow. So where 32 samples of the path are short and smooth
// beside the distance to the closest speaker, the gains are worked out at four of them and follow a cubic in between.
import { Track } from '../frame';
import { accumulate, largestLane } from '../maths';
import { blendedLevel, dot, focus, isSpread, settingAt, widestCentre } from './focus';
import { blockBytes } from './planes';

const BLUR = 2;
/** The power of the distance by which a gain falls. */
const EXPONENT = 3;
const STRETCH_BYTES: usize = 4 * 32;

// As shares of the distance to the closest speaker, on any axis: how long a stretch may be, how far it may bend from its
// chord, and how far a sample may be from the cubic. Together they keep every gain within 1e-4.
const LONGEST: f32 = 0.125;
const MOST_BENT: f32 = 0.004;
const MOST_ASTRAY: f32 = 2e-5;

/** shared/mixer/panners/dbap.ts writes this. */
@unmanaged
class Places {
  /** x, y and z of each speaker, 16 bytes apart. */
  first: usize;
  count: u32;
  /** Room for four gains of each speaker. */
  gains: usize;
  /** For each of the knots, at samples 0, 8, 23 and 31, its weight at every sample of a stretch. */
  cubic: usize;
}

// What `weigh` found for its four positions: the factor that brings the gains to unit power, their product at that power
// with bus 0's feed, and the square of the least distance.
let scale = f32x4.splat(0);
let overlap = f32x4.splat(0);
let closest = f32x4.splat(0);

/** x to a power, within 2e-5, by way of the logarithm to base 2. */
function raised(x: v128, power: v128): v128 {
  const one = f32x4.splat(1);
  const octaves = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const rest = i32x4.sub(x, i32x4.shl(octaves, 23));
  const t = f32x4.div(f32x4.sub(rest, one), f32x4.add(rest, one));
  const square = f32x4.mul(t, t);
  const series = f32x4.add(
    f32x4.mul(f32x4.add(f32x4.mul(square, f32x4.splat(0.598)), f32x4.splat(0.9615)), square),
    f32x4.splat(2.88539),
  );
  const logarithm = f32x4.mul(power, f32x4.add(f32x4.convert_i32x4_s(octaves), f32x4.mul(t, series)));
  // Adding 1.5 × 2^23 leaves the nearest whole number in the low bits.
  const shifted = f32x4.add(logarithm, f32x4.splat(12582912));
  const part = f32x4.mul(f32x4.sub(logarithm, f32x4.sub(shifted, f32x4.splat(12582912))), f32x4.splat(<f32>Math.LN2));
  let sum = f32x4.add(f32x4.mul(part, f32x4.splat(<f32>(1.0 / 120))), f32x4.splat(<f32>(1.0 / 24)));
  sum = f32x4.add(f32x4.mul(sum, part), f32x4.splat(<f32>(1.0 / 6)));
  sum = f32x4.add(f32x4.mul(sum, part), f32x4.splat(0.5));
  sum = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(sum, part), one), part), one);
  return i32x4.add(sum, i32x4.shl(shifted, 23));
}

function weigh(places: Places, x: v128, y: v128, z: v128, blur: v128, exponent: v128): void {
  const one = f32x4.splat(1);
  const inverse = i32x4.all_true(f32x4.eq(exponent, one));
  const blurred = f32x4.mul(blur, blur);
  const halved = f32x4.mul(exponent, f32x4.splat(-0.5));
  let power = f32x4.splat(0);
  let sum = power;
  let least = f32x4.splat(Infinity);
  let place = places.first;
  let slot = places.gains;
  const end = slot + 16 * places.count;
  do {
    const dx = f32x4.sub(x, v128.load32_splat(place));
    const dy = f32x4.sub(y, v128.load32_splat(place, 4));
    const dz = f32x4.sub(z, v128.load32_splat(place, 8));
    const square = f32x4.add(dot(dx, dy, dz, dx, dy, dz), blurred);
    const gain = inverse ? f32x4.div(one, f32x4.sqrt(square)) : raised(square, halved);
    v128.store(slot, gain);
    power = f32x4.add(power, f32x4.mul(gain, gain));
    sum = f32x4.add(sum, gain);
    least = f32x4.pmin(least, square);
    place += 16;
  } while ((slot += 16) < end);
  scale = f32x4.div(one, f32x4.sqrt(power));
  overlap = f32x4.div(f32x4.mul(sum, scale), f32x4.splat(sqrt(<f32>places.count)));
  closest = least;
}

/** Gives bus 0 its part of four samples, and returns the part that is for gains of unit power. */
function divide(track: Track, at: usize, overlaps: v128, everywhere: usize): v128 {
  const xs = track.signal + blockBytes() + at;
  const x = v128.load(xs);
  const y = v128.load(xs + blockBytes());
  const z = v128.load(xs + 2 * blockBytes());
  const directed = focus(track, at, f32x4.sqrt(dot(x, y, z, x, y, z)));
  const signal = f32x4.div(v128.load(track.signal + at), blendedLevel(directed, f32x4.mul(directed, overlaps)));
  accumulate(everywhere + at, f32x4.mul(signal, f32x4.sub(f32x4.splat(1), directed)));
  return f32x4.mul(signal, directed);
}

function panExactly(places: Places, track: Track, at: usize, buses: usize, stride: usize): void {
  const xs = track.signal + blockBytes() + at;
  const blur = settingAt(track, BLUR, at);
  weigh(
    places,
    v128.load(xs),
    v128.load(xs + blockBytes()),
    v128.load(xs + 2 * blockBytes()),
    blur,
    settingAt(track, EXPONENT, at),
  );
  const signal = f32x4.mul(divide(track, at, overlap, buses), scale);
  let bus = buses + at;
  let slot = places.gains;
  const end = slot + 16 * places.count;
  do accumulate((bus += stride), f32x4.mul(v128.load(slot), signal));
  while ((slot += 16) < end);
}

function knotsOf(stretch: usize): v128 {
  return f32x4(load<f32>(stretch), load<f32>(stretch, 4 * 8), load<f32>(stretch, 4 * 23), load<f32>(stretch, 4 * 31));
}

function sumOfFour(a: v128, b: v128, c: v128, d: v128, p: v128, q: v128, r: v128, s: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, p), f32x4.mul(b, q)), f32x4.add(f32x4.mul(c, r), f32x4.mul(d, s)));
}

/** What one knot adds to four samples, whose place in the table of the cubic is `weights`. */
function fromKnot(weights: usize, knot: u32, value: f32): v128 {
  return f32x4.mul(v128.load(weights + STRETCH_BYTES * knot), f32x4.splat(value));
}

function between(weights: usize, knots: v128): v128 {
  return f32x4.add(
    f32x4.add(fromKnot(weights, 0, f32x4.extract_lane(knots, 0)), fromKnot(weights, 1, f32x4.extract_lane(knots, 1))),
    f32x4.add(fromKnot(weights, 2, f32x4.extract_lane(knots, 2)), fromKnot(weights, 3, f32x4.extract_lane(knots, 3))),
  );
}

/** How far the closest speaker must be, for one axis of a stretch to count as smooth. */
function roomNeeded(places: Places, stretch: usize): f32 {
  const knots = knotsOf(stretch);
  const first = f32x4.splat(f32x4.extract_lane(knots, 0));
  const travel = f32x4.sub(knots, first);
  const length = f32x4.extract_lane(travel, 3);
  const bend = f32x4.sub(travel, f32x4.mul(f32x4.splat(length / 31), f32x4(0, 8, 23, 31)));
  let astray = f32x4.splat(0);
  for (let at: usize = 0; at < STRETCH_BYTES; at += 16) {
    const miss = f32x4.sub(f32x4.sub(v128.load(stretch + at), first), between(places.cubic + at, travel));
    astray = f32x4.pmax(astray, f32x4.abs(miss));
  }
  return max(abs(length) / LONGEST, max(largestLane(f32x4.abs(bend)) / MOST_BENT, largestLane(astray) / MOST_ASTRAY));
}

function entersCentre(track: Track, xs: usize): bool {
  const bytes = blockBytes();
  let least = f32x4.splat(Infinity);
  for (let at = xs; at < xs + STRETCH_BYTES; at += 16) {
    const x = v128.load(at);
    const y = v128.load(at + bytes);
    const z = v128.load(at + 2 * bytes);
    least = f32x4.pmin(least, dot(x, y, z, x, y, z));
  }
  return v128.any_true(f32x4.lt(f32x4.sqrt(least), f32x4.splat(widestCentre(track))));
}

/** Pans a stretch along the cubic, unless that would be too far from the truth. Returns whether it did. */
function panSmoothly(places: Places, track: Track, start: usize, buses: usize, stride: usize): bool {
  const xs = track.signal + blockBytes() + start;
  const ys = xs + blockBytes();
  const zs = ys + blockBytes();
  const exponent = track.panner.setting(EXPONENT, 0);
  weigh(
    places,
    knotsOf(xs),
    knotsOf(ys),
    knotsOf(zs),
    f32x4.splat(track.panner.setting(BLUR, 0)),
    f32x4.splat(exponent),
  );
  const needed =
    max<f32>(1, exponent) * max(roomNeeded(places, xs), max(roomNeeded(places, ys), roomNeeded(places, zs)));
  if (!i32x4.all_true(f32x4.gt(closest, f32x4.splat(needed * needed)))) return false;
  const blends = isSpread(track) || entersCentre(track, xs);
  const end = places.gains + 16 * places.count;
  for (let at: usize = 0; at < STRETCH_BYTES; at += 32) {
    const weights = places.cubic + at;
    const early = blends
      ? divide(track, start + at, between(weights, overlap), buses)
      : v128.load(track.signal + start + at);
    const late = blends
      ? divide(track, start + at + 16, between(weights + 16, overlap), buses)
      : v128.load(track.signal + start + at, 16);
    const early0 = f32x4.mul(early, fromKnot(weights, 0, f32x4.extract_lane(scale, 0)));
    const early1 = f32x4.mul(early, fromKnot(weights, 1, f32x4.extract_lane(scale, 1)));
    const early2 = f32x4.mul(early, fromKnot(weights, 2, f32x4.extract_lane(scale, 2)));
    const early3 = f32x4.mul(early, fromKnot(weights, 3, f32x4.extract_lane(scale, 3)));
    const late0 = f32x4.mul(late, fromKnot(weights + 16, 0, f32x4.extract_lane(scale, 0)));
    const late1 = f32x4.mul(late, fromKnot(weights + 16, 1, f32x4.extract_lane(scale, 1)));
    const late2 = f32x4.mul(late, fromKnot(weights + 16, 2, f32x4.extract_lane(scale, 2)));
    const late3 = f32x4.mul(late, fromKnot(weights + 16, 3, f32x4.extract_lane(scale, 3)));
    let bus = buses + start + at;
    let slot = places.gains;
    do {
      const a = v128.load32_splat(slot);
      const b = v128.load32_splat(slot, 4);
      const c = v128.load32_splat(slot, 8);
      const d = v128.load32_splat(slot, 12);
      accumulate((bus += stride), sumOfFour(a, b, c, d, early0, early1, early2, early3));
      accumulate(bus + 16, sumOfFour(a, b, c, d, late0, late1, late2, late3));
    } while ((slot += 16) < end);
  }
  return true;
}

export function dbap(places: Places, track: Track, buses: usize, stride: usize): void {
  const panner = track.panner;
  const steady =
    panner.setting(BLUR, 0) == panner.setting(BLUR, 1) && panner.setting(EXPONENT, 0) == panner.setting(EXPONENT, 1);
  for (let start: usize = 0; start < blockBytes(); start += STRETCH_BYTES) {
    const end = min(start + STRETCH_BYTES, blockBytes());
    if (steady && end - start == STRETCH_BYTES && panSmoothly(places, track, start, buses, stride)) continue;
    for (let at = start; at < end; at += 16) panExactly(places, track, at, buses, stride);
  }
}
