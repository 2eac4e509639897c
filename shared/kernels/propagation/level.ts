import { distance } from '../emitter';
import { amplitudes, loadNarrow, narrow } from '../maths';
import { floatBytes } from '../span';
import { Unit, run } from '../unit';

/** The voice's gain over d^power, with no change within 1 m. Cells: gain in decibels, power (0, 1 or 2). */
export function level(unit: Unit, delay: usize, out: usize): void {
  run(unit.input, delay, out);
  const gain = unit.cell(0);
  const power = <i32>unit.cell(1).value;
  const distances = distance;
  const gliding: usize = gain.steady ? 0 : gain.sweep();
  const steady = amplitudes(f64x2.splat(gain.value));
  const one = f32x4.splat(1);
  let factor = narrow(steady, steady);
  const end = floatBytes();
  let at: usize = 0;
  do {
    if (gliding) factor = narrow(amplitudes(v128.load(gliding + 2 * at)), amplitudes(v128.load(gliding + 2 * at, 16)));
    let samples = f32x4.mul(v128.load(out + at), factor);
    if (power) {
      const far = f32x4.pmax(loadNarrow(distances + 2 * at), one);
      samples = f32x4.div(samples, power == 2 ? f32x4.mul(far, far) : far);
    }
    v128.store(out + at, samples);
  } while ((at += 16) < end);
}
