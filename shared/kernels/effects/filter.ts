import { amplitudes } from '../maths';
import { doubleBytes, fillDoubles, planeBytes, releasePlanes, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { prewarp, section } from './section';

const LOW_PASS = 0;
const HIGH_PASS = 1;
const BAND_PASS = 2;

const BELL = 0;
const LOW_SHELF = 1;

function pass(mode: i32, samples: usize, state: usize, gs: usize, ks: usize): void {
  const mix = takePlanes(3);
  const sign = f64x2.splat(mode == LOW_PASS ? 0 : mode == BAND_PASS ? 1 : -1);
  fillDoubles(mix, mode == LOW_PASS || mode == BAND_PASS ? 0 : 1);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16)
    v128.store(mix + planeBytes + at, f64x2.mul(v128.load(ks + at), sign));
  fillDoubles(mix + 2 * planeBytes, mode == LOW_PASS ? 1 : mode == HIGH_PASS ? -1 : 0);
  section(samples, state, gs, ks, mix, mix + planeBytes, mix + 2 * planeBytes);
  releasePlanes(mix);
}

function invert(plane: usize): usize {
  for (let at = plane, end = plane + doubleBytes(); at < end; at += 16)
    v128.store(at, f64x2.div(f64x2.splat(1), v128.load(at)));
  return plane;
}

/** Cells: the mode (low-pass, high-pass, band-pass or notch), frequency, Q and the number of sections. State: two words for each. */
export function filter(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const gs = prewarp(unit.cell(1).sweep());
  const ks = invert(unit.cell(2).sweep());
  for (let index = 0; index < <i32>unit.cell(3).target; index++)
    pass(<i32>unit.cell(0).target, out, unit.state + 16 * index, gs, ks);
}

/** Cells: the shape (bell, low shelf or high shelf), frequency, Q and gain. State: two words. */
export function equaliser(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const shape = <i32>unit.cell(0).target;
  const gs = prewarp(unit.cell(1).sweep());
  const ks = invert(unit.cell(2).sweep());
  const gains = unit.cell(3).sweep();
  const mix = takePlanes(3);
  const one = f64x2.splat(1);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    const root = amplitudes(f64x2.mul(v128.load(gains + at), f64x2.splat(0.25)));
    const half = f64x2.mul(root, root);
    const whole = f64x2.mul(half, half);
    const g = v128.load(gs + at);
    const k = shape == BELL ? f64x2.div(v128.load(ks + at), half) : v128.load(ks + at);
    const band =
      shape == BELL ? f64x2.sub(whole, one) : shape == LOW_SHELF ? f64x2.sub(half, one) : f64x2.sub(half, whole);
    v128.store(gs + at, shape == BELL ? g : shape == LOW_SHELF ? f64x2.div(g, root) : f64x2.mul(g, root));
    v128.store(ks + at, k);
    v128.store(mix + at, shape <= LOW_SHELF ? one : whole);
    v128.store(mix + planeBytes + at, f64x2.mul(k, band));
    v128.store(
      mix + 2 * planeBytes + at,
      shape == BELL ? f64x2.splat(0) : shape == LOW_SHELF ? f64x2.sub(whole, one) : f64x2.sub(one, whole),
    );
  }
  section(out, unit.state, gs, ks, mix, mix + planeBytes, mix + 2 * planeBytes);
}

/** A scratch plane of the frequency that is `share` of the way, in pitch, between the first two cells. */
function edge(unit: Unit, share: f64): usize {
  const lows = unit.cell(0).sweep();
  const highs = unit.cell(1).sweep();
  const steady = unit.cell(0).steady && unit.cell(1).steady;
  for (let at: usize = 0, end: usize = steady ? 8 : doubleBytes(); at < end; at += 8) {
    store<f64>(lows + at, load<f64>(lows + at) * Math.pow(load<f64>(highs + at) / load<f64>(lows + at), share));
  }
  if (steady) fillDoubles(lows, load<f64>(lows));
  return prewarp(lows);
}

/**
 * One band of several, between Butterworth edges of order 4, whose powers add up to the whole. Cells: the lowest and the
 * highest edge, this band's number from 0, and how many there are. State: eight words.
 */
export function band(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const index = unit.cell(2).target;
  const edges = unit.cell(3).target - 1;
  const ks = takePlanes(1);
  for (let side = 0; side < 2; side++) {
    const place = index - 1 + side;
    if (place < 0 || place >= edges) continue;
    const gs = edge(unit, edges > 1 ? place / (edges - 1) : 0.5);
    for (let half = 0; half < 2; half++) {
      fillDoubles(ks, half ? 0.7653668647301796 : 1.8477590650225735);
      pass(side ? LOW_PASS : HIGH_PASS, out, unit.state + 32 * side + 16 * half, gs, ks);
    }
  }
}
