import { emission } from '../emission';
import { count, doubleBytes, rate } from '../span';
import { Unit, run } from '../unit';
import { OFFSET } from './section';

/** Decibels a metre for each hertz squared: about that of air at 20 °C and 50 % humidity, from 2 to 12 kHz. */
const ABSORPTION = 1.65e-9;
const POLES = 4;

/** One-pole low-passes that together lose as much as the air does, until that is some 10 dB. Cell: a factor on it. */
export function air(unit: Unit, delay: usize, out: usize): void {
  run(unit.input, delay, out);
  const poles = unit.cell(0).sweep();
  const scale = f64x2.splat((ABSORPTION * rate * rate * Math.LN10) / (40 * <f64>POLES * Math.PI * Math.PI));
  const one = f64x2.splat(1);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    // A pole b loses 4·sin²(ω/2)·b/(1 − b)² of the power.
    const twice = f64x2.mul(
      f64x2.mul(v128.load(poles + at), v128.load(emission.distance + at)),
      f64x2.add(scale, scale),
    );
    v128.store(
      poles + at,
      f64x2.div(twice, f64x2.add(f64x2.add(twice, one), f64x2.sqrt(f64x2.add(f64x2.add(twice, twice), one)))),
    );
  }
  for (let n = 0; n < count; n++) {
    let sample = <f64>load<f32>(out + 4 * n) + OFFSET;
    for (let state = unit.state; state < unit.state + 8 * POLES; state += 8) {
      store<f64>(state, (sample += load<f64>(poles + 8 * n) * (load<f64>(state) - sample)));
    }
    store<f32>(out + 4 * n, <f32>sample);
  }
}
