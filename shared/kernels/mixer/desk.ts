// Speaker management. Each channel has a strip of four stages: its own feed, the bass that it takes from other feeds and
// the walk test's noise are summed into a delay line, and the last stage plays from that.
import { count, takePlanes } from '../span';
import { blockBytes, busAt, clearBuses, followRoutes } from './planes';
import { STAGE_BYTES, advanceStage, runStage } from './stage';

/** Pink noise is the sum of this many white noises, each changing half as often as the last. */
const OCTAVES = 11;

/** The host writes this as 32-bit words, in the order of its fields. */
@unmanaged
class Desk {
  /** Feed n is strip n's. Any more are there for their bass. */
  feeds: usize;
  out: usize;
  strips: u32;
  stages: usize;
  bass: usize;
  bassRoutes: usize;
  /** Where the block starts in the delay lines, and then the lines. */
  lines: usize;
  /** A whole number of blocks. */
  lineSamples: i32;
}

function scramble(bits: v128): v128 {
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), i32x4.splat(0x45d9f3b));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), i32x4.splat(0x45d9f3b));
  return v128.xor(bits, i32x4.shr_u(bits, 16));
}

/** A function of the sample count alone, with an RMS level of 1. */
function pinkNoise(sample: u32): usize {
  const plane = takePlanes(1);
  const scale = f32x4.splat(<f32>(sqrt(3.0 / OCTAVES) / 2147483648));
  for (let n = 0; n < count; n += 4) {
    const samples = i32x4.add(i32x4.splat(sample + n), i32x4(0, 1, 2, 3));
    let sum = f32x4.splat(0);
    for (let octave = 0; octave < OCTAVES; octave++) {
      const step = i32x4.add(i32x4.shr_u(samples, octave), i32x4.splat(0x17000001 * (octave + 1)));
      sum = f32x4.add(sum, f32x4.convert_i32x4_s(scramble(step)));
    }
    v128.store(plane + 4 * n, f32x4.mul(sum, scale));
  }
  return plane;
}

export function desk(desk: Desk, sample: u32, restart: bool): void {
  const length = desk.lineSamples;
  if (restart) memory.fill(desk.lines, 0, 16 + 4 * length * desk.strips);
  const start = load<i32>(desk.lines);
  let noise: usize = 0;
  let bassGathered = false;
  clearBuses(desk.out, desk.strips);
  for (let strip: u32 = 0; strip < desk.strips; strip++) {
    const line = desk.lines + 16 + 4 * length * strip;
    const sum = line + 4 * start;
    let stage = desk.stages + 4 * STAGE_BYTES * strip;
    memory.fill(sum, 0, blockBytes());
    if (advanceStage(stage, restart)) runStage(stage, sum, busAt(desk.feeds, strip), 0, count);
    if (advanceStage((stage += STAGE_BYTES), restart)) {
      if (!bassGathered) {
        clearBuses(desk.bass, desk.strips);
        followRoutes(desk.bassRoutes, desk.feeds, desk.bass);
        bassGathered = true;
      }
      runStage(stage, sum, busAt(desk.bass, strip), 0, count);
    }
    if (advanceStage((stage += STAGE_BYTES), restart)) {
      if (!noise) noise = pinkNoise(sample);
      runStage(stage, sum, noise, 0, count);
    }
    if (advanceStage((stage += STAGE_BYTES), restart)) runStage(stage, busAt(desk.out, strip), line, start, length);
  }
  store<i32>(desk.lines, (start + count) % length);
}
