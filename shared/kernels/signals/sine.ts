import { Cell } from '../cell';
import { emission } from '../emission';
import { loadNarrow, narrow, sinWrapped, wrapTurns } from '../maths';
import { count, doubleBytes, fillDoubles, floatBytes, rate, takePlanes } from '../span';
import { Unit } from '../unit';

/** From this share of the sample rate it fades, to be silent where it would fold back. */
const HIGHEST = 0.49;

/** The phase at which each sample was emitted, as floats within half a turn of 0. Returns the phase after the span. */
function steadyPhases(phase: f64, frequency: f64, delay: usize, out: usize): f64 {
  const step = f64x2.splat(frequency / rate);
  const start = f64x2.splat(phase);
  const two = f64x2.splat(2);
  let n = f64x2(0, 1);
  const end = doubleBytes();
  let at: usize = 0;
  do {
    const low = f64x2.add(start, f64x2.mul(step, f64x2.sub(n, v128.load(delay + at))));
    n = f64x2.add(n, two);
    const high = f64x2.add(start, f64x2.mul(step, f64x2.sub(n, v128.load(delay + at, 16))));
    n = f64x2.add(n, two);
    v128.store(out + (at >> 1), narrow(wrapTurns(low), wrapTurns(high)));
  } while ((at += 32) < end);
  return phase + (frequency * count) / rate;
}

/**
 * A new frequency is heard at once, however far away the source. The cycles that are in flight change with it, and the
 * phase takes up the difference: otherwise a glide on a far source would swing wide of its pitch.
 */
function glidingPhases(phase: f64, frequency: Cell, delay: usize, out: usize): f64 {
  const frequencies = frequency.sweep();
  const period = 1 / rate;
  for (let n: usize = 0; n < <usize>count; n++) {
    const step = load<f64>(frequencies + 8 * n) * period;
    const lag = load<f64>(delay + 8 * n);
    const emitted = phase - step * lag;
    store<f32>(out + 4 * n, <f32>(emitted - nearest(emitted)));
    phase += step + (load<f64>(frequencies + 8 * n, 8) * period - step) * lag;
  }
  return phase;
}

function fadeTowardsNyquist(frequencies: usize, out: usize): void {
  const nyquist = f32x4.splat(<f32>(rate / 2));
  const slope = f32x4.splat(<f32>(1 / ((0.5 - HIGHEST) * rate)));
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const room = f32x4.mul(f32x4.sub(nyquist, loadNarrow(frequencies + 2 * at)), slope);
    const gain = f32x4.pmin(f32x4.pmax(room, f32x4.splat(0)), f32x4.splat(1));
    v128.store(out + at, f32x4.mul(v128.load(out + at), gain));
  }
}

/** Evaluated at the delayed time itself, so that Doppler adds no interpolation noise. Cell: frequency. State: phase. */
export function sine(unit: Unit, delay: usize, out: usize): void {
  if (!delay) fillDoubles((delay = takePlanes(1)), 0);
  const frequency = unit.cell(0);
  emission.pitch = frequency.value;
  const before = load<f64>(unit.state);
  const after = frequency.steady
    ? steadyPhases(before, frequency.value, delay, out)
    : glidingPhases(before, frequency, delay, out);
  store<f64>(unit.state, after - floor(after));
  const end = out + floatBytes();
  let at = out;
  do {
    v128.store(at, sinWrapped(v128.load(at)));
  } while ((at += 16) < end);
  if (!frequency.steady || frequency.value > HIGHEST * rate) fadeTowardsNyquist(frequency.sweep(), out);
}
