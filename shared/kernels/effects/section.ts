// Second-order sections as trapezoidal state-variable filters, which stay quiet however fast their coefficients move.
import { cosTurns, sinTurns } from '../maths';
import { count, doubleBytes, rate } from '../span';

/** Keeps silence from decaying into subnormal numbers, which are slow. */
export const OFFSET = 1e-20;
/** Resonances in a row could otherwise pass what a float holds, and leave a NaN in the reverb that all voices share. */
const LOUDEST = 1e6;

/** Replaces a plane of frequencies by tan(πf/rate). */
export function prewarp(plane: usize): usize {
  for (let at = plane, end = plane + doubleBytes(); at < end; at += 16) {
    const turns = f64x2.pmin(f64x2.mul(v128.load(at), f64x2.splat(0.5 / rate)), f64x2.splat(0.245));
    v128.store(at, f64x2.div(sinTurns(turns), cosTurns(turns)));
  }
  return plane;
}

/**
 * Filters a plane of floats. The rest are planes of doubles: the prewarped frequency, 1/Q, and how much of the input, the
 * band-pass and the low-pass the result has. `state` has two words.
 */
export function section(samples: usize, state: usize, gs: usize, ks: usize, dry: usize, band: usize, low: usize): void {
  let first = load<f64>(state);
  let second = load<f64>(state, 8);
  for (let n = 0, at: usize = 0; n < count; n++, at += 8) {
    const g = load<f64>(gs + at);
    const input = <f64>load<f32>(samples + 4 * n) + OFFSET;
    const banded = (first + g * (input - second)) * (1 / (1 + g * (g + load<f64>(ks + at))));
    const lowered = second + g * banded;
    first = 2 * banded - first;
    second = 2 * lowered - second;
    const output = load<f64>(dry + at) * input + load<f64>(band + at) * banded + load<f64>(low + at) * lowered;
    store<f32>(samples + 4 * n, <f32>(abs(output) < LOUDEST ? output : copysign(LOUDEST, output)));
  }
  store<f64>(state, first);
  store<f64>(state, second, 8);
}
