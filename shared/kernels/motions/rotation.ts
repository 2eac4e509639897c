import { OSCILLATION_CELLS, integrate, oscillate, turning } from '../automation/oscillation';
import { copy } from '../hold';
import { cosTurns, sinTurns } from '../maths';
import { count, doubleBytes, fillDoubles, planeBytes, rate, releasePlanes, scratchMark } from '../span';
import { Unit, run } from '../unit';

// A step's cells. Those of its oscillation come last.
/** 0, 1 or 2 for x, y or z, and 3 for the vector in the next three cells. */
const AXIS = 0;
export const MIRROR = 4;
const ANGLE = 5;
const RATE = 6;
const ACCELERATION = 7;
const OSCILLATION = 8;
export const STEP_CELLS = OSCILLATION + OSCILLATION_CELLS;
/** A step's state: its turns, the rate that it has gained, and its oscillation's phase. */
export const STEP_BYTES = 24;

/** The turns made at a rate that accelerates, by the trapezium rule: exact while the acceleration is constant. */
function accelerating(unit: Unit, first: i32, state: usize): usize {
  const rates = unit.cell(first + RATE).sweep();
  const accelerations = unit.cell(first + ACCELERATION).sweep();
  const before = load<f64>(state, 8);
  let gained: f64 = 0;
  for (let n = 0, samples = <i32>(doubleBytes() >> 3) + 2; n < samples; n++) {
    // Past half the sample rate a turn would only alias, so it gains no more.
    if (n == count) store<f64>(state, min(rate / 2, max(-rate / 2, before + gained)), 8);
    const step = load<f64>(accelerations + 8 * n) / rate;
    store<f64>(rates + 8 * n, load<f64>(rates + 8 * n) + min(rate / 2, max(-rate / 2, before + gained + step / 2)));
    gained += step;
  }
  return integrate(rates, state);
}

/** A scratch plane of one step's angle in turns. */
export function anglesOf(unit: Unit, first: i32, state: usize): usize {
  const degrees = unit.cell(first + ANGLE).sweep();
  const depth = unit.cell(first + OSCILLATION + 2);
  if (!depth.steady || depth.value || unit.cell(first + OSCILLATION + 3).target)
    oscillate(unit, first + OSCILLATION, state + 16, degrees);
  const acceleration = unit.cell(first + ACCELERATION);
  const uniform = acceleration.steady && acceleration.value == 0 && load<f64>(state, 8) == 0;
  const turns = uniform ? turning(unit.cell(first + RATE), state) : accelerating(unit, first, state);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    v128.store(
      degrees + at,
      f64x2.add(v128.load(turns + at), f64x2.mul(v128.load(degrees + at), f64x2.splat(1.0 / 360))),
    );
  }
  releasePlanes(turns);
  return degrees;
}

/** A turn about one axis takes the next axis towards the one after it. A mirror scales the axis itself by the cosine. */
function aboutAxis(axis: i32, mirror: bool, angles: usize, points: usize, pointCount: i32): void {
  const next = ((axis + 1) % 3) * planeBytes;
  const last = ((axis + 2) % 3) * planeBytes;
  let angle = v128.load(angles);
  let cos = cosTurns(angle);
  let sin = sinTurns(angle);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    if (v128.any_true(f64x2.ne(angle, v128.load(angles + at)))) {
      angle = v128.load(angles + at);
      cos = cosTurns(angle);
      sin = sinTurns(angle);
    }
    for (let index = 0, point = points + at; index < pointCount; index++, point += 3 * planeBytes) {
      if (mirror) {
        v128.store(point + axis * planeBytes, f64x2.mul(v128.load(point + axis * planeBytes), cos));
        continue;
      }
      const from = point + next;
      const towards = point + last;
      const a = v128.load(from);
      const b = v128.load(towards);
      v128.store(from, f64x2.sub(f64x2.mul(a, cos), f64x2.mul(b, sin)));
      v128.store(towards, f64x2.add(f64x2.mul(a, sin), f64x2.mul(b, cos)));
    }
  }
}

function dot(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y)), f64x2.mul(c, z));
}

/** Rodrigues' formula. An axis that shrinks to nothing takes the turn with it, so that none jumps as it passes through 0. */
function aboutVector(unit: Unit, first: i32, mirror: bool, angles: usize, points: usize, pointCount: i32): void {
  const xs = unit.cell(first + 1).sweep();
  const ys = unit.cell(first + 2).sweep();
  const zs = unit.cell(first + 3).sweep();
  const one = f64x2.splat(1);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    let a = v128.load(xs + at);
    let b = v128.load(ys + at);
    let c = v128.load(zs + at);
    const scale = f64x2.div(one, f64x2.pmax(f64x2.sqrt(dot(a, b, c, a, b, c)), f64x2.splat(0.1)));
    a = f64x2.mul(a, scale);
    b = f64x2.mul(b, scale);
    c = f64x2.mul(c, scale);
    const versine = f64x2.sub(one, cosTurns(v128.load(angles + at)));
    const sin = mirror ? f64x2.splat(0) : sinTurns(v128.load(angles + at));
    const kept = mirror ? one : f64x2.sub(one, f64x2.mul(versine, dot(a, b, c, a, b, c)));
    for (let index = 0, point = points + at; index < pointCount; index++, point += 3 * planeBytes) {
      const x = v128.load(point);
      const y = v128.load(point + planeBytes);
      const z = v128.load(point + 2 * planeBytes);
      const along = f64x2.mul(dot(a, b, c, x, y, z), mirror ? f64x2.neg(versine) : versine);
      v128.store(point, dot(x, a, f64x2.sub(f64x2.mul(b, z), f64x2.mul(c, y)), kept, along, sin));
      v128.store(point + planeBytes, dot(y, b, f64x2.sub(f64x2.mul(c, x), f64x2.mul(a, z)), kept, along, sin));
      v128.store(point + 2 * planeBytes, dot(z, c, f64x2.sub(f64x2.mul(a, y), f64x2.mul(b, x)), kept, along, sin));
    }
  }
}

/** Takes points, each three planes, through the steps whose cells start at `first`. */
function applySteps(unit: Unit, first: i32, points: usize, pointCount: i32): void {
  const mark = scratchMark();
  for (let state = unit.state; first < unit.cells; first += STEP_CELLS, state += STEP_BYTES) {
    const angles = anglesOf(unit, first, state);
    const axis = <i32>unit.cell(first + AXIS).target;
    const mirror = unit.cell(first + MIRROR).target > 0;
    if (axis < 3) aboutAxis(axis, mirror, angles, points, pointCount);
    else aboutVector(unit, first, mirror, angles, points, pointCount);
    releasePlanes(mark);
  }
}

/** Cells: the start's x, y and z, then the steps. */
export function rotation(unit: Unit, _delay: usize, out: usize): void {
  for (let axis = 0; axis < 3; axis++) copy(out + axis * planeBytes, unit.cell(axis).sweep(), doubleBytes());
  applySteps(unit, 3, out, 1);
}

/** The input through steps of its own. */
export function turn(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  applySteps(unit, 0, out, 1);
}

/** The steps as a matrix: nine planes, column by column. */
export function rotationMatrix(unit: Unit, _delay: usize, out: usize): void {
  for (let entry = 0; entry < 9; entry++) fillDoubles(out + entry * planeBytes, entry % 4 ? 0 : 1);
  applySteps(unit, 0, out, 3);
}
