// Follows the pitch of a sound by YIN (de Cheveigné and Kawahara, 2002), on a copy at about 12 kHz.
import { copy } from '../hold';
import { sumLanes } from '../maths';
import { count, doubleBytes, rate, takePlanes } from '../span';
import { Unit, run } from '../unit';

const TRACKING_RATE = 12000.0;
const WINDOW = 384;
/** The longest period: about 45 Hz. */
const LAGS = 272;
const HOP = 128;
const KEPT = WINDOW + LAGS;
const THRESHOLD: f32 = 0.15;
/** The mean square under which there is no sound to follow: −70 dB. */
const QUIET: f32 = 1e-7;
const SMOOTHING_SECONDS = 0.015;

/** The `KEPT` latest samples follow, and then a difference for each lag. */
@unmanaged
class Tracker {
  found: f64;
  /** Two stages of smoothing, so that the pitch has no corner. */
  rough: f64;
  smooth: f64;
  /** Two stages of low-pass before samples are dropped. */
  first: f32;
  second: f32;
  skipped: i32;
  filled: i32;

  get samples(): usize {
    return changetype<usize>(this) + offsetof<Tracker>();
  }

  difference(lag: i32): f32 {
    return load<f32>(this.samples + 4 * (KEPT + lag));
  }

  /** The bottom of the dip nearest to a lag, between samples. */
  dip(lag: i32): f64 {
    while (lag > 2 && this.difference(lag - 1) < this.difference(lag)) lag--;
    while (lag < LAGS - 2 && this.difference(lag + 1) < this.difference(lag)) lag++;
    const before = this.difference(lag - 1);
    const after = this.difference(lag + 1);
    const bend = before + after - 2 * this.difference(lag);
    return <f64>lag + (bend > 0 ? min<f64>(1, max<f64>(-1, (before - after) / (2 * bend))) : 0);
  }

  /** The period in samples, or 0 if the sound has none. */
  period(): f64 {
    const samples = this.samples;
    let total: f32 = 0;
    let first = 0;
    for (let lag = 1; lag < LAGS; lag++) {
      let sum = f32x4.splat(0);
      for (let at = samples; at < samples + 4 * WINDOW; at += 16) {
        const gap = f32x4.sub(v128.load(at), v128.load(at + 4 * lag));
        sum = f32x4.add(sum, f32x4.mul(gap, gap));
      }
      const difference = sumLanes(sum);
      store<f32>(samples + 4 * (KEPT + lag), difference);
      total += difference;
      if (!first && lag > 2 && lag < LAGS - 1 && difference * <f32>lag < THRESHOLD * total) first = lag;
    }
    if (!first || total < QUIET * 2 * <f32>WINDOW * <f32>LAGS) return 0;
    // A dip several periods on gives the period more finely.
    let period = this.dip(first);
    for (let periods: f64 = 2; periods * period < LAGS - 4; periods *= 2)
      period = this.dip(<i32>nearest(periods * period)) / periods;
    return period;
  }
}

/** A lane of its input's pitch in hertz, which holds through noise and silence. Cell: the pitch until one is found. */
export function pitchTracker(unit: Unit, _delay: usize, out: usize): void {
  const tracker = changetype<Tracker>(unit.state);
  const sound = takePlanes(1);
  run(unit.input, 0, sound);
  if (!tracker.found) tracker.found = tracker.rough = tracker.smooth = unit.cell(0).target;
  const stride = max(1, <i32>nearest(rate / TRACKING_RATE));
  const passing = <f32>0.6 / <f32>stride;
  const following = 1 / (SMOOTHING_SECONDS * rate);
  for (let n = 0; n < count; n++) {
    store<f64>(out + 8 * n, tracker.smooth);
    tracker.smooth += following * ((tracker.rough += following * (tracker.found - tracker.rough)) - tracker.smooth);
    // The offset keeps silence from decaying into subnormal numbers.
    tracker.second +=
      passing * ((tracker.first += passing * (load<f32>(sound + 4 * n) + 1e-12 - tracker.first)) - tracker.second);
    if (++tracker.skipped < stride) continue;
    tracker.skipped = 0;
    store<f32>(tracker.samples + 4 * tracker.filled++, tracker.second);
    if (tracker.filled < KEPT) continue;
    const period = tracker.period();
    if (period) tracker.found = rate / stride / period;
    copy(tracker.samples, tracker.samples + 4 * HOP, 4 * (tracker.filled -= HOP));
  }
  for (let at = out + 8 * count; at < out + doubleBytes() + 16; at += 8) store<f64>(at, tracker.smooth);
}
