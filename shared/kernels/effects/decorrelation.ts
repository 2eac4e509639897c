import { loadNarrow, sumLanes } from '../maths';
import { count, planeBytes, rate, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { linger, memoryOf } from './memory';

/** A filter of any response. Resource: the number of taps, a multiple of 8, and the taps from last to first. State: a memory. */
export function convolve(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const memory = memoryOf(unit);
  const length = <i32>load<f64>(unit.resource);
  const bytes = (<usize>length) << 2;
  const taps = takePlanes(<i32>(bytes / planeBytes) + 1);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(taps + at, loadNarrow(unit.resource + 8 + 2 * at));
  for (let n = 0; n < count; n++) {
    memory.push(load<f32>(out + 4 * n), n);
    const past = memory.past(length - 1);
    let even = f32x4.splat(0);
    let odd = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(past + at), v128.load(taps + at)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(past + at, 16), v128.load(taps + at, 16)));
    }
    store<f32>(out + 4 * n, sumLanes(f32x4.add(even, odd)));
  }
  linger(length);
}

const ORDERS = 4;
const LONGEST_SPACING = 0.005;

/** J_n(x) for |x| up to π/2. */
function bessel(order: i32, x: f64): f64 {
  let term: f64 = 1;
  for (let k = 1; k <= order; k++) term *= x / (2 * k);
  let sum = term;
  for (let k = 1; k < 6; k++) sum += term *= (-x * x) / <f64>(4 * k * (k + order));
  return sum;
}

/**
 * The all-pass e^(jφ·sin ωT), as taps of J_n(φ) that are T apart (Zotter, Frank, Marentakis and Sontacchi, 2011).
 * Cells: φ in degrees, T, and fixed factors on each. State: a memory.
 */
export function ripple(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const memory = memoryOf(unit);
  const depths = unit.cell(0).sweep();
  const spacings = unit.cell(1).sweep();
  const weights = takePlanes(1);
  const steady = unit.cell(0).steady;
  for (let n = 0; n < count; n++) {
    const depth = (load<f64>(depths + 8 * n) * unit.cell(2).target * Math.PI) / 180;
    for (let order = 0; order <= ORDERS && (!n || !steady); order++)
      store<f32>(weights + 4 * order, <f32>bessel(order, depth));
    // The middle tap stays where it is, so that copies with different spacings are heard together.
    const middle = floor(ORDERS * LONGEST_SPACING * rate) + 2;
    const spacing = load<f64>(spacings + 8 * n) * unit.cell(3).target * rate;
    memory.push(load<f32>(out + 4 * n), n);
    let sum = load<f32>(weights) * load<f32>(memory.past(<i32>middle));
    for (let order = 1; order <= ORDERS; order++) {
      const late = memory.between(middle + spacing * order);
      sum += load<f32>(weights + 4 * order) * (memory.between(middle - spacing * order) + (order & 1 ? -late : late));
    }
    store<f32>(out + 4 * n, sum);
  }
  linger(memory.size);
}
