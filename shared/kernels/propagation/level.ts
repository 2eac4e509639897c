// What the three ways of reaching the listener share. Each gives its sound `LOOK_AHEAD` samples late, and has these cells.
import { emission } from '../emission';
import { HELD_FLOATS, copy, fillFloats, holdFloats, holdsInPlace } from '../hold';
import { amplitudes, loadNarrow, narrow } from '../maths';
import { count, doubleBytes, floatBytes, rate, takePlanes } from '../span';
import { Unit } from '../unit';

const GAIN = 0;
/** A factor: for mute, solo, and a copy's share of the voice. */
const TRIM = 1;
/** The power of the distance: 0, 1 or 2. */
const POWER = 2;
export const SPEED_OF_SOUND = 3;

export function multiply(samples: usize, factors: usize): void {
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16)
    v128.store(samples + at, f32x4.mul(v128.load(samples + at), v128.load(factors + at)));
}

/** Takes this chain's share during a change of sound. */
export function fade(samples: usize): void {
  const shares = emission.fade;
  for (let at: usize = 0, end = floatBytes(); shares && at < end; at += 16) {
    v128.store(samples + at, f32x4.mul(v128.load(samples + at), loadNarrow(shares + 2 * at)));
  }
}

/** Applies the voice's gain, its attenuation beyond 1 m, or both. */
export function scale(unit: Unit, samples: usize, withGain: bool, withAttenuation: bool): void {
  const gain = unit.cell(GAIN);
  const trim = unit.cell(TRIM);
  const power = withAttenuation ? <i32>unit.cell(POWER).target : 0;
  const distances = emission.distance;
  const gains: usize = !withGain || (gain.steady && trim.steady) ? 0 : gain.sweep();
  const trims: usize = gains ? trim.sweep() : 0;
  const steady = withGain ? f64x2.mul(amplitudes(f64x2.splat(gain.value)), f64x2.splat(trim.value)) : f64x2.splat(1);
  const one = f32x4.splat(1);
  let factor = narrow(steady, steady);
  const end = floatBytes();
  let at: usize = 0;
  do {
    if (gains) {
      factor = narrow(amplitudes(v128.load(gains + 2 * at)), amplitudes(v128.load(gains + 2 * at, 16)));
      factor = f32x4.mul(factor, loadNarrow(trims + 2 * at));
    }
    let scaled = f32x4.mul(v128.load(samples + at), factor);
    if (power) {
      const far = f32x4.pmax(loadNarrow(distances + 2 * at), one);
      scaled = f32x4.div(scaled, power == 2 ? f32x4.mul(far, far) : far);
    }
    v128.store(samples + at, scaled);
  } while ((at += 16) < end);
}

function scaleSteadily(unit: Unit, level: f32, samples: usize, at: usize, end: usize, to: usize): void {
  const power = <i32>unit.cell(POWER).target;
  const factor = f32x4.splat(level);
  const one = f32x4.splat(1);
  let distances = emission.distance + 2 * at;
  do {
    const scaled = f32x4.mul(v128.load(samples + at), factor);
    const far = f32x4.pmax(loadNarrow(distances), one);
    v128.store(to, power ? f32x4.div(scaled, power == 2 ? f32x4.mul(far, far) : far) : scaled);
    distances += 32;
    to += 16;
  } while ((at += 16) < end);
}

/** Applies the gain, the attenuation and any fade, and holds the result back. `state` has `HELD_FLOATS` bytes. */
export function scaleAndHold(unit: Unit, samples: usize, out: usize, state: usize): void {
  const gain = unit.cell(GAIN);
  const trim = unit.cell(TRIM);
  if (emission.fade || !holdsInPlace() || !gain.steady || !trim.steady) {
    scale(unit, samples, true, true);
    fade(samples);
    return holdFloats(samples, out, state);
  }
  const level = <f32>(f64x2.extract_lane(amplitudes(f64x2.splat(gain.value)), 0) * trim.value);
  const kept = floatBytes() - HELD_FLOATS;
  copy(out, state, HELD_FLOATS);
  scaleSteadily(unit, level, samples, 0, kept, out + HELD_FLOATS);
  scaleSteadily(unit, level, samples, kept, kept + HELD_FLOATS, state);
}

/** As `scale`, for samples that are already late. `state` holds the factors back to meet them. */
export function scaleLate(unit: Unit, samples: usize, withAttenuation: bool, state: usize): void {
  const factors = takePlanes(1);
  const late = takePlanes(1);
  fillFloats(factors, 1, count);
  scale(unit, factors, true, withAttenuation);
  holdFloats(factors, late, state);
  multiply(samples, late);
}

/** Writes the flight of each sample, in samples, to a plane of doubles. */
export function delays(unit: Unit, plane: usize): void {
  const speed = unit.cell(SPEED_OF_SOUND);
  const distances = emission.distance;
  const end = doubleBytes();
  if (speed.steady) {
    const samplesPerMetre = f64x2.splat(rate / speed.value);
    let at: usize = 0;
    do {
      v128.store(plane + at, f64x2.mul(v128.load(distances + at), samplesPerMetre));
      v128.store(plane + at, f64x2.mul(v128.load(distances + at, 16), samplesPerMetre), 16);
    } while ((at += 32) < end);
    return;
  }
  const speeds = speed.sweep();
  for (let at: usize = 0; at < end; at += 16) {
    v128.store(plane + at, f64x2.mul(v128.load(distances + at), f64x2.div(f64x2.splat(rate), v128.load(speeds + at))));
  }
}

/** Holds the flights to what there is room for, and reports the longest. */
export function limitFlights(plane: usize, most: f64): void {
  let longest = f64x2.splat(emission.flight);
  if (count & 1) store<f64>(plane + 8 * count, 0);
  for (let at = plane, end = plane + 8 * count; at < end; at += 16) {
    const flights = f64x2.pmin(f64x2.splat(most), v128.load(at));
    v128.store(at, flights);
    longest = f64x2.pmax(longest, flights);
  }
  emission.flight = max(f64x2.extract_lane(longest, 0), f64x2.extract_lane(longest, 1));
}
