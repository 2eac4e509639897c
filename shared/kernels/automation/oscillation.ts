// Slow or audible oscillations of a parameter. Unlike the signals they are not band-limited, but their edges are slopes.
import { Cell } from '../cell';
import { clamp, ease, scramble, sinTurns, wrapTurns } from '../maths';
import { count, doubleBytes, rate, releasePlanes } from '../span';
import { Unit, run } from '../unit';

const SINE = 0;
const TRIANGLE = 1;
const SQUARE = 2;
const SAW = 3;

/** An edge takes this share of a cycle, or this many seconds if that is less. */
const EDGE_TURNS = 0.05;
const EDGE_SECONDS = 0.005;
/** Phases wrap after so many turns, and the random wave repeats. */
const WRAP = 4096;

/** Replaces a plane of turns a second by the turns made before each sample, continuing from the double at `state`. */
export function integrate(plane: usize, state: usize): usize {
  const before = load<f64>(state);
  let sum: f64 = 0;
  for (let at = plane, end = plane + doubleBytes() + 16, period = 1 / rate; at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(at, before + sum * period);
    sum += value;
  }
  const after = load<f64>(plane + 8 * count);
  store<f64>(state, after - WRAP * floor(after / WRAP));
  return plane;
}

/** A scratch plane of the turns made at `speed` turns a second. */
export function turning(speed: Cell, state: usize): usize {
  if (!speed.steady) return integrate(speed.sweep(), state);
  const plane = speed.sweep();
  const before = load<f64>(state);
  const step = speed.value / rate;
  let n = f64x2(0, 1);
  for (let at = plane, end = plane + doubleBytes(); at <= end; at += 16, n = f64x2.add(n, f64x2.splat(2))) {
    v128.store(at, f64x2.add(f64x2.splat(before), f64x2.mul(n, f64x2.splat(step))));
  }
  const after = before + step * count;
  store<f64>(state, after - WRAP * floor(after / WRAP));
  return plane;
}

function triangle(turns: v128): v128 {
  return f64x2.sub(
    f64x2.splat(1),
    f64x2.mul(f64x2.splat(4), f64x2.abs(wrapTurns(f64x2.sub(turns, f64x2.splat(0.25))))),
  );
}

function randomAt(cycles: v128, seed: i32): v128 {
  const counters = v128.and(i32x4.trunc_sat_f64x2_s_zero(cycles), i32x4.splat(WRAP - 1));
  const words = scramble(i32x4.add(counters, scramble(i32x4.splat(seed + 1))));
  return f64x2.mul(f64x2.convert_low_i32x4_s(words), f64x2.splat(1.0 / 2147483648));
}

/** From −1 to 1. All but the random wave rise through 0 at the start of a cycle, as a sine does. */
function wave(shape: i32, turns: v128, frequency: v128, seed: i32): v128 {
  if (shape == SINE) return sinTurns(turns);
  if (shape == TRIANGLE) return triangle(turns);
  const edge = clamp(f64x2.mul(f64x2.abs(frequency), f64x2.splat(EDGE_SECONDS)), 1e-9, EDGE_TURNS);
  if (shape == SQUARE) return clamp(f64x2.div(triangle(turns), f64x2.add(edge, edge)), -1, 1);
  const one = f64x2.splat(1);
  if (shape == SAW) {
    const ramp = f64x2.mul(wrapTurns(turns), f64x2.splat(2));
    const size = f64x2.pmin(
      f64x2.div(f64x2.abs(ramp), f64x2.sub(one, edge)),
      f64x2.div(f64x2.sub(one, f64x2.abs(ramp)), edge),
    );
    return v128.or(size, v128.and(ramp, f64x2.splat(-0.0)));
  }
  const cycle = f64x2.floor(turns);
  const from = randomAt(cycle, seed);
  return f64x2.add(
    from,
    f64x2.mul(f64x2.sub(randomAt(f64x2.add(cycle, one), seed), from), ease(f64x2.sub(turns, cycle))),
  );
}

export const OSCILLATION_CELLS = 5;

/** Adds an oscillation to a plane of doubles. The cells from `first` are wave, seed, depth, frequency and phase. */
export function oscillate(unit: Unit, first: i32, state: usize, plane: usize): void {
  const shape = <i32>unit.cell(first).target;
  const seed = <i32>unit.cell(first + 1).target;
  const depths = unit.cell(first + 2).sweep();
  const frequencies = unit.cell(first + 3).sweep();
  const turns = turning(unit.cell(first + 3), state);
  const phases = unit.cell(first + 4).sweep();
  for (let at: usize = 0, end = doubleBytes(); at <= end; at += 16) {
    const angle = f64x2.add(v128.load(turns + at), f64x2.mul(v128.load(phases + at), f64x2.splat(1.0 / 360)));
    const swing = f64x2.mul(wave(shape, angle, v128.load(frequencies + at), seed), v128.load(depths + at));
    v128.store(plane + at, f64x2.add(v128.load(plane + at), swing));
  }
  releasePlanes(depths);
}

/** A lane: its input and an oscillation. State: the phase. */
export function lfo(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  oscillate(unit, 0, unit.state, out);
}
