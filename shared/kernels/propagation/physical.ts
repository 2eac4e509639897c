// The retarded-time solution: the sum of g(d(τ))·s(τ) over every τ with τ + d(τ)/c = t.
//
// The source is taken as a staircase at twice the sample rate. However the motion warps time, and even where it folds it
// back, a staircase stays one, with each step at its own time of arrival; and the sum of the folds is the sum of the steps.
// Each step is written into the future already low-passed, so nothing folds back from above Nyquist. The staircase's own
// images lie so high that the same filter removes them until the source recedes at 1.7 times the speed of sound.
import { HELD_FLOATS, LOOK_AHEAD, copy } from '../hold';
import { accumulate } from '../maths';
import { kaiser, lowPassArea, sinc } from '../signals/kaiser';
import { count, floatBytes, now, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { delays, fade, limitFlights, scale, scaleLate } from './level';

/** Of both filters, which are flat to 0.417 of the sample rate and 80 dB down from 0.5. They use up the look-ahead. */
const TAPS = 64;
const BAND = 0.917;
const BETA = 8.3;
const PHASES = 128;
const ROW: usize = 4 * TAPS;
/** Each row of ripples has a vector of zeros on either side, so that it can be added to whole vectors of the ring. */
const RIPPLES: usize = 2 * ROW + 16;
const RIPPLE_ROW: usize = ROW + 16;
/** How far a kernel that starts near the end of the ring of ripples runs on past it. */
const OVERRUN = TAPS + 4;
/** Past flights that are kept: those of the samples inside the upsampler, and a few to interpolate between. */
const KEPT_FLIGHTS = TAPS / 2 + 4;
/** Of the ring, this much is not for flight: the longest block, the look-ahead and a kernel. */
const RESERVED = 4096 + LOOK_AHEAD + OVERRUN;

/** The held gains, the last `TAPS` samples and the last flights follow, then a ring of steps and a ring of their ripples. */
@unmanaged
class Air {
  /** The sum of the steps that have arrived. */
  level: f64;
  /** The last stair, negative where time runs backwards. */
  stair: f32;
  started: bool;
}

const AIR_BYTES: usize = 16;
const SAMPLES = AIR_BYTES + HELD_FLOATS;
const FLIGHTS = SAMPLES + ROW;
const STEPS = FLIGHTS + 8 * KEPT_FLIGHTS;

/** A tap of the filter that gives a stair its height: it interpolates, and makes up for the staircase's droop. */
function upsamplingTap(x: f64): f64 {
  let sum: f64 = 0;
  for (let band = BAND / 2048; band < BAND; band += BAND / 1024) sum += Math.cos(Math.PI * x * band) / sinc(band / 4);
  return sum * kaiser(x / (TAPS / 2), BETA);
}

function fillUpsamplingRow(row: usize, fraction: f64): void {
  let sum: f64 = 0;
  for (let tap = 0; tap < TAPS; tap++) sum += upsamplingTap(tap + 1 - TAPS / 2 - fraction);
  for (let tap = 0; tap < TAPS; tap++)
    store<f32>(row + 4 * tap, <f32>(upsamplingTap(tap + 1 - TAPS / 2 - fraction) / sum));
}

/** Host: fills in the two upsampling rows and a row of ripples for each phase, unless `tables` is 0. Returns their bytes. */
export function makeAirTables(tables: usize): usize {
  if (tables) fillUpsamplingRow(tables, 0.25);
  if (tables) fillUpsamplingRow(tables + ROW, 0.75);
  const width = 1.0 / PHASES;
  let total: f64 = 0;
  for (let index = 0; tables && index < TAPS * PHASES; index++)
    total += lowPassArea(index * width - TAPS / 2, width, BAND, TAPS / 2, BETA);
  let risen: f64 = 0;
  for (let tap = 0; tables && tap < TAPS; tap++) {
    for (let phase = PHASES; phase >= 0; phase--) {
      store<f32>(tables + RIPPLES + RIPPLE_ROW * phase + 4 * tap, <f32>(risen / total - (tap < TAPS / 2 ? 0 : 1)));
      if (phase) risen += lowPassArea(tap + 1 - TAPS / 2 - phase * width, width, BAND, TAPS / 2, BETA);
    }
  }
  return RIPPLES + RIPPLE_ROW * (PHASES + 1);
}

function upsample(row: usize, samples: usize): usize {
  const out = takePlanes(1);
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let tap: usize = 0; tap < ROW; tap += 8) {
      even = f32x4.add(even, f32x4.mul(v128.load32_splat(row + tap), v128.load(samples + at + tap, 4)));
      odd = f32x4.add(odd, f32x4.mul(v128.load32_splat(row + tap, 4), v128.load(samples + at + tap, 8)));
    }
    v128.store(out + at, f32x4.add(even, odd));
  }
  return out;
}

function addRipple(to: usize, row: usize, early: v128, late: v128): void {
  accumulate(to, f32x4.add(f32x4.mul(early, v128.load(row)), f32x4.mul(late, v128.load(row, RIPPLE_ROW))));
}

/** Writes the step up to the next stair, which arrives `time` samples after the ring's index `first`. */
function addStep(air: Air, stair: f32, time: f64, first: i32, size: i32, tables: usize): void {
  if (stair == air.stair) return;
  const whole = floor(time);
  const index = first + <i32>whole;
  const steps = changetype<usize>(air) + STEPS;
  const step = steps + 8 * ((index + 1) & (size - 1));
  store<f64>(step, load<f64>(step) + (<f64>stair - <f64>air.stair));
  const height = stair - air.stair;
  air.stair = stair;
  const scaled = (time - whole) * PHASES;
  const phase = min(<i32>scaled, PHASES - 1);
  const late = f32x4.splat(height * <f32>(scaled - phase));
  const early = f32x4.sub(f32x4.splat(height), late);
  // Writes that overlap in part would each stall the next, so the row is shifted and not the ring.
  const start = (index + 1 - TAPS / 2) & (size - 1);
  const row = tables + RIPPLES + RIPPLE_ROW * phase - 4 * (start & 3);
  const ripples = steps + 8 * size + 4 * (start & ~3);
  addRipple(ripples, row, early, late);
  for (let at: usize = 16; at < RIPPLE_ROW; at += 64) {
    addRipple(ripples + at, row + at, early, late);
    addRipple(ripples + at + 16, row + at + 16, early, late);
    addRipple(ripples + at + 32, row + at + 32, early, late);
    addRipple(ripples + at + 48, row + at + 48, early, late);
  }
}

/** Takes what arrives during the span out of the rings. */
function collect(air: Air, first: i32, size: i32, out: usize): void {
  const steps = changetype<usize>(air) + STEPS;
  const ripples = steps + 8 * size;
  for (let n = 0; n < count; n++) {
    const index = (first + n) & (size - 1);
    let ripple = load<f32>(ripples + 4 * index);
    if (index < OVERRUN) {
      ripple += load<f32>(ripples + 4 * (size + index));
      store<f32>(ripples + 4 * (size + index), 0);
    }
    air.level += load<f64>(steps + 8 * index);
    store<f32>(out + 4 * n, <f32>air.level + ripple);
    store<f32>(ripples + 4 * index, 0);
    store<f64>(steps + 8 * index, 0);
  }
}

/** Resource: the air tables. */
export function physical(unit: Unit, _delay: usize, out: usize): void {
  const air = changetype<Air>(unit.state);
  const size = 1 << (31 - clz(unit.stateWords));
  const first = <i32>(<i64>now);

  const samples = takePlanes(2);
  copy(samples, unit.state + SAMPLES, ROW);
  run(unit.input, 0, samples + ROW);
  fade(samples + ROW);
  scale(unit, samples + ROW, false, true);
  copy(unit.state + SAMPLES, samples + 4 * count, ROW);

  const flights = takePlanes(2);
  const latest = flights + 8 * KEPT_FLIGHTS;
  delays(unit, latest);
  limitFlights(latest, size - RESERVED);
  for (let at: usize = 0; at < 8 * KEPT_FLIGHTS; at += 8)
    store<f64>(flights + at, load<f64>(air.started ? unit.state + FLIGHTS + at : latest));
  air.started = true;
  copy(unit.state + FLIGHTS, flights + 8 * count, 8 * KEPT_FLIGHTS);

  const firstHalves = upsample(unit.resource, samples);
  const secondHalves = upsample(unit.resource + ROW, samples);
  for (let n = 0; n < count; n++) {
    const at = flights + 8 * n;
    const from = load<f64>(at, 32);
    const to = load<f64>(at, 40);
    const middle = 0.5 + max(0, (9 * (from + to) - load<f64>(at, 24) - load<f64>(at, 48)) / 16);
    const emitted = first + n - TAPS / 2;
    addStep(air, load<f32>(firstHalves + 4 * n) * (middle < from ? -1 : 1), from, emitted, size, unit.resource);
    addStep(air, load<f32>(secondHalves + 4 * n) * (1 + to < middle ? -1 : 1), middle, emitted, size, unit.resource);
  }
  collect(air, first - LOOK_AHEAD, size, out);
  scaleLate(unit, out, false, unit.state + AIR_BYTES);
}

/** Host: the state for flights of up to so many samples. */
export function physicalWords(flight: f64): i32 {
  const size = 1 << (32 - clz(<i32>flight + RESERVED));
  return <i32>(STEPS >> 3) + size + (size + OVERRUN) / 2;
}
