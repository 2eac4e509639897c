import { count, doubleBytes, fillDoubles, now, takePlanes } from './span';

const SHORTEST_GLIDE = 0.05;
const LONGEST_GLIDE = 1.5;

/**
 * One parameter, as a function of the sample count. Reading it changes nothing, so any emitter on any thread may.
 * A glide is the cubic that leaves with the old value and slope and arrives at rest, so a stream of changes has no corner.
 */
@unmanaged
export class Cell {
  /** The value once any glide is over. */
  value: f64;
  low: f64;
  high: f64;
  /** Angles: the size of a full turn, so that a glide takes the shorter way round. Otherwise 0. */
  period: f64;
  /** Seconds of glide for each unit of change; it keeps a long jump in space from whistling under Doppler. */
  pace: f64;
  start: f64;
  end: f64;
  c0: f64;
  c1: f64;
  c2: f64;
  c3: f64;

  get steady(): bool {
    return now >= this.end;
  }

  at(sample: f64): f64 {
    if (sample >= this.end) return this.value;
    const u = (sample - this.start) / (this.end - this.start);
    return min(this.high, max(this.low, this.c0 + u * (this.c1 + u * (this.c2 + u * this.c3))));
  }

  /** A scratch plane with the value at each sample of the span, and at the one after it. */
  sweep(): usize {
    const plane = takePlanes(1);
    fillDoubles(plane, this.value);
    if (this.steady) return plane;
    const scale = f64x2.splat(1 / (this.end - this.start));
    let elapsed = f64x2(now - this.start, now - this.start + 1);
    for (let at: usize = 0, end = doubleBytes(); at <= end; at += 16) {
      const u = f64x2.mul(elapsed, scale);
      let sum = f64x2.add(f64x2.mul(f64x2.splat(this.c3), u), f64x2.splat(this.c2));
      sum = f64x2.add(f64x2.mul(sum, u), f64x2.splat(this.c1));
      sum = f64x2.add(f64x2.mul(sum, u), f64x2.splat(this.c0));
      sum = f64x2.pmin(f64x2.pmax(sum, f64x2.splat(this.low)), f64x2.splat(this.high));
      v128.store(plane + at, v128.bitselect(sum, f64x2.splat(this.value), f64x2.lt(u, f64x2.splat(1))));
      elapsed = f64x2.add(elapsed, f64x2.splat(2));
    }
    return plane;
  }

  /** The sum of the values over the span, given their sweep. */
  total(sweep: usize): f64 {
    if (this.steady) return this.value * count;
    let sum: f64 = 0;
    for (let n = 0; n < count; n++) sum += load<f64>(sweep + ((<usize>n) << 3));
    return sum;
  }

  glideTo(target: f64, sample: f64, rate: f64): void {
    let from = this.at(sample);
    const slope = this.at(sample + 1) - from;
    if (this.period > 0) from += this.period * nearest((target - from) / this.period);
    const change = target - from;
    const length = ceil(rate * min(LONGEST_GLIDE, max(SHORTEST_GLIDE, abs(change) * this.pace)));
    // A steep slope carried into a long glide would swing far wide of the target.
    const reach = 3 * max(abs(change), abs(slope) * rate * SHORTEST_GLIDE);
    const carried = sample + 1 >= this.end ? 0 : min(reach, max(-reach, slope * length));
    this.c0 = from;
    this.c1 = carried;
    this.c2 = 3 * change - 2 * carried;
    this.c3 = carried - 2 * change;
    this.value = target;
    this.start = sample;
    this.end = sample + length;
  }
}

export function setCell(cell: Cell, value: f64, low: f64, high: f64, period: f64, pace: f64): void {
  cell.value = value;
  cell.low = period > 0 ? -Infinity : low;
  cell.high = period > 0 ? Infinity : high;
  cell.period = period;
  cell.pace = pace;
}
