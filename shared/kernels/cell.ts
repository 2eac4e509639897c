import { emission } from './emission';
import { clamp } from './maths';
import { outletAt } from './outlet';
import { count, doubleBytes, fillDoubles, now, takePlanes } from './span';

const SHORTEST_GLIDE = 0.05;
const LONGEST_GLIDE = 1.5;

/**
 * One parameter, as a function of the sample count. Reading it changes nothing, so any emitter on any thread may.
 * A glide is the cubic that leaves with the old value and slope and arrives at rest, so a stream of changes has no corner.
 */
@unmanaged
export class Cell {
  /** Its own value once any glide is over. */
  target: f64;
  /** The sample on which the glide ends. What every span reads comes first, to share a cache line. */
  end: f64;
  /** The outlet whose values it takes instead of its own, or 0. */
  lane: usize;
  /** Whether it is multiplied by the transposition of the emitter's note. */
  pitched: u32;
  low: f64;
  high: f64;
  /** Angles: the size of a full turn, so that a glide takes the shorter way round. Otherwise 0. */
  period: f64;
  /** Seconds of glide for each unit of change; it keeps a long jump in space from whistling under Doppler. */
  pace: f64;
  start: f64;
  c0: f64;
  c1: f64;
  c2: f64;
  c3: f64;

  /** Whether its value is simply its target. */
  @inline get resting(): bool {
    return !(this.lane | this.pitched) && now >= this.end;
  }

  /** Whether it has one value for the whole span. */
  @inline get steady(): bool {
    return this.resting || this.isFlat();
  }

  /** At the span's first sample. */
  @inline get value(): f64 {
    return this.resting ? this.target : this.transposed();
  }

  /** Untransposed, at a sample of the span or the one after it. */
  @inline at(sample: f64): f64 {
    return !this.lane && sample >= this.end ? this.target : this.movingAt(sample);
  }

  /** A scratch plane with the value at each sample of the span, and at the one after it. */
  sweep(): usize {
    const plane = takePlanes(1);
    const end = doubleBytes();
    if (this.steady) {
      fillDoubles(plane, this.value);
      return plane;
    }
    const lane: usize = this.lane ? outletAt(this.lane).planes : 0;
    if (!lane) this.glide(plane);
    for (let at: usize = 0; lane && at <= end; at += 16)
      v128.store(plane + at, clamp(v128.load(lane + at), this.low, this.high));
    for (let at: usize = 0; this.pitched && at <= end; at += 16) {
      const factors = emission.transpositions
        ? v128.load(emission.transpositions + at)
        : f64x2.splat(emission.transposition);
      v128.store(plane + at, f64x2.mul(v128.load(plane + at), factors));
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

  glideTo(target: f64, sample: f64, rate: f64, shortest: f64 = SHORTEST_GLIDE): void {
    let from = this.own(sample);
    const slope = this.own(sample + 1) - from;
    if (this.period > 0) from += this.period * nearest((target - from) / this.period);
    const change = target - from;
    const length = ceil(rate * min(LONGEST_GLIDE, max(shortest, abs(change) * this.pace)));
    // A steep slope carried into a long glide would swing far wide of the target.
    const reach = 3 * max(abs(change), abs(slope) * rate * shortest);
    const carried = sample + 1 >= this.end ? 0 : min(reach, max(-reach, slope * length));
    this.c0 = from;
    this.c1 = carried;
    this.c2 = 3 * change - 2 * carried;
    this.c3 = carried - 2 * change;
    this.target = target;
    this.start = sample;
    this.end = sample + length;
  }

  private isFlat(): bool {
    if (this.pitched && emission.transpositions) return false;
    return this.lane ? outletAt(this.lane).flat : now >= this.end;
  }

  private transposed(): f64 {
    const own = this.movingAt(now);
    return this.pitched ? own * emission.transposition : own;
  }

  private movingAt(sample: f64): f64 {
    if (!this.lane) return this.own(sample);
    return min(this.high, max(this.low, load<f64>(outletAt(this.lane).planes + 8 * <usize>(sample - now))));
  }

  private own(sample: f64): f64 {
    if (sample >= this.end) return this.target;
    const u = (sample - this.start) / (this.end - this.start);
    return min(this.high, max(this.low, this.c0 + u * (this.c1 + u * (this.c2 + u * this.c3))));
  }

  private glide(plane: usize): void {
    const scale = f64x2.splat(1 / (this.end - this.start));
    const remaining = f64x2.splat(this.end - this.start);
    let elapsed = f64x2(now - this.start, now - this.start + 1);
    for (let at: usize = 0, end = doubleBytes(); at <= end; at += 16) {
      const u = f64x2.mul(elapsed, scale);
      let sum = f64x2.add(f64x2.mul(f64x2.splat(this.c3), u), f64x2.splat(this.c2));
      sum = f64x2.add(f64x2.mul(sum, u), f64x2.splat(this.c1));
      sum = clamp(f64x2.add(f64x2.mul(sum, u), f64x2.splat(this.c0)), this.low, this.high);
      v128.store(plane + at, v128.bitselect(sum, f64x2.splat(this.target), f64x2.lt(elapsed, remaining)));
      elapsed = f64x2.add(elapsed, f64x2.splat(2));
    }
  }
}

export function setCell(cell: Cell, value: f64, low: f64, high: f64, period: f64, pace: f64): void {
  cell.target = value;
  cell.low = period > 0 ? -Infinity : low;
  cell.high = period > 0 ? Infinity : high;
  cell.period = period;
  cell.pace = pace;
  cell.end = 0;
}

export function bindCell(cell: Cell, lane: usize, pitched: u32): void {
  cell.lane = lane;
  cell.pitched = pitched;
}
