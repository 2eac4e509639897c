// A look-ahead peak limiter for one channel. The gain is a straight line across each chunk of 16 samples, and is exactly
// 1 until a peak over the ceiling comes into view.
import { largestLane } from '../maths';
import { count, rate } from '../span';

const CHUNK = 16;
const CHUNKS_AHEAD = 8;
export const LOOK_AHEAD = CHUNK * CHUNKS_AHEAD;
/** Seconds at the lowest gain: half a period of 20 Hz, so that the gain does not follow a bass note's waveform. */
const HOLD = 0.025;
const RELEASE = 0.1;
const HEADER: usize = 16;

/** This header, then the delay line: the last `LOOK_AHEAD` samples followed by the incoming block. */
@unmanaged
export class Limiter {
  /** 1 minus the gain, so that cleared memory is a limiter at rest. */
  reduction: f32;
  holdChunks: i32;

  get line(): usize {
    return changetype<usize>(this) + HEADER;
  }

  get incoming(): usize {
    return this.line + 4 * LOOK_AHEAD;
  }

  /** Limits the incoming block, writing it `LOOK_AHEAD` samples late. Returns the peak written. */
  process(ceiling: f32, out: usize): f32 {
    const line = this.line;
    const bytes = (<usize>count) << 2;
    // No comparison holds for a NaN, so this clears those along with the infinities.
    for (let at = this.incoming, end = at + bytes; at < end; at += 16) {
      const samples = v128.load(at);
      v128.store(at, v128.and(samples, f32x4.lt(f32x4.abs(samples), f32x4.splat(1e30))));
    }
    if (this.reduction == 0 && peakOf(line, bytes + 4 * LOOK_AHEAD) <= ceiling) memory.copy(out, line, bytes);
    else for (let at: usize = 0; at < bytes; at += 4 * CHUNK) this.limitChunk(line + at, ceiling, out + at);
    memory.copy(line, line + bytes, 4 * LOOK_AHEAD);
    return peakOf(out, bytes);
  }

  private limitChunk(chunk: usize, ceiling: f32, out: usize): void {
    const from = <f32>1 - this.reduction;
    let to = from;
    if (this.holdChunks > 0) this.holdChunks--;
    else to = this.reduction < 1e-4 ? 1 : from + this.reduction * <f32>(CHUNK / (RELEASE * rate));
    for (let ahead = 0; ahead <= CHUNKS_AHEAD; ahead++) {
      const peak = peakOf(chunk + 4 * CHUNK * ahead, 4 * CHUNK);
      if (peak <= ceiling) continue;
      // The line that reaches the gain which that chunk needs just as it begins.
      const needed = ceiling / peak;
      to = min(to, needed >= from ? needed : from + (needed - from) / <f32>max(1, ahead));
      if (needed < from * 1.01) this.holdChunks = <i32>((HOLD * rate) / CHUNK);
    }
    this.reduction = 1 - to;
    const slope = f32x4.splat((to - from) / <f32>CHUNK);
    for (let n = 0; n < CHUNK; n += 4) {
      const gain = f32x4.add(f32x4.splat(from), f32x4.mul(slope, f32x4.add(f32x4.splat(<f32>n), f32x4(0, 1, 2, 3))));
      const samples = f32x4.mul(v128.load(chunk + 4 * n), gain);
      v128.store(out + 4 * n, f32x4.pmax(f32x4.pmin(samples, f32x4.splat(ceiling)), f32x4.splat(-ceiling)));
    }
  }
}

function peakOf(samples: usize, bytes: usize): f32 {
  let peak = f32x4.splat(0);
  for (let at = samples; at < samples + bytes; at += 32) {
    peak = f32x4.pmax(peak, f32x4.pmax(f32x4.abs(v128.load(at)), f32x4.abs(v128.load(at, 16))));
  }
  return largestLane(peak);
}

export function limiterBytes(blockSize: i32): usize {
  return HEADER + 4 * (LOOK_AHEAD + blockSize);
}

export function lookAhead(): i32 {
  return LOOK_AHEAD;
}
