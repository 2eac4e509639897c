import { amplitudes, narrow } from '../maths';
import { count, doubleBytes, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { blend } from './memory';

function root(x: v128): v128 {
  return f64x2.sqrt(f64x2.add(f64x2.splat(1), f64x2.mul(x, x)));
}

/** The mean of x/√(1 + x²) between two samples, which aliases less than its value at one. */
function saturate(at: usize): v128 {
  const from = v128.load(at);
  const to = v128.load(at, 8);
  return f64x2.div(f64x2.add(from, to), f64x2.add(root(from), root(to)));
}

/** Cells: the drive in decibels, and the mix. State: the last driven sample. */
export function distortion(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const drives = unit.cell(0).sweep();
  const driven = takePlanes(1);
  const wet = takePlanes(1);
  const end = doubleBytes();
  store<f64>(driven, load<f64>(unit.state));
  for (let at: usize = 0; at < end; at += 16) {
    v128.store(
      driven + at,
      f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(out + (at >> 1))), amplitudes(v128.load(drives + at))),
      8,
    );
  }
  store<f64>(unit.state, load<f64>(driven + 8 * count));
  for (let at: usize = 0; at < end; at += 32)
    v128.store(wet + (at >> 1), narrow(saturate(driven + at), saturate(driven + at + 16)));
  blend(out, wet, unit.cell(1).sweep());
}
