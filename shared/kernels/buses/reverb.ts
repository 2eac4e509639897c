// A feedback delay network of sixteen lines, mixed by a Hadamard matrix. Its lines are uncorrelated and equally loud, as
// the normalised components of a diffuse field are, so each is simply one channel of order 3.
import { OFFSET } from '../effects/section';
import { amplitudes } from '../maths';
import { count, rate, takePlanes } from '../span';
import { Unit } from '../unit';
import { Bus } from './bus';
import { channelOf } from './field';

const LINES = 16;
/** Seconds: the longest line at a size of 1, and the longest of the all-passes that smear the input. */
const LONGEST = 0.11;
const LONGEST_SMEAR = 0.0127;
const SMEARS = 4;
const SMEARING: f32 = 0.62;
/** The next position, and each line's low-pass. */
const HEADER: usize = 128;

function hadamardLanes(x: v128): v128 {
  const pairs = f32x4.add(v128.shuffle<f32>(x, x, 1, 0, 3, 2), f32x4.mul(x, f32x4(1, -1, 1, -1)));
  return f32x4.add(v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1), f32x4.mul(pairs, f32x4(1, 1, -1, -1)));
}

function gainOf(decibels: f64): f64 {
  return f64x2.extract_lane(amplitudes(f64x2.splat(decibels)), 0);
}

/** Writes each line's length, gain and pole, 64 bytes apart, and returns the gain that keeps the input's power. */
function design(unit: Unit, lines: usize): f32 {
  const seconds = unit.cell(0).value;
  const highSeconds = seconds * (1 - 0.9 * unit.cell(1).value);
  let kept: f64 = 0;
  for (let line = 0; line < LINES; line++) {
    // From the longest down to a quarter of it, in steps that share no measure, and in a shuffled order.
    const length = (<i32>(LONGEST * unit.cell(2).target * rate * gainOf(-0.8027 * <f64>((line * 7) % LINES)))) | 1;
    const gain = gainOf((-60 * <f64>length) / (rate * seconds));
    const high = gainOf((-60 * <f64>length) / (rate * highSeconds));
    store<i32>(lines + 4 * line, length);
    store<f32>(lines + 4 * line, <f32>(gain / 4), 64);
    store<f32>(lines + 4 * line, <f32>((gain - high) / (gain + high)), 128);
    kept += (gain * gain) / LINES;
  }
  return <f32>sqrt(1 - kept);
}

/** One line of the interleaved ring, `length` samples ago. */
function tap(ring: usize, rows: i32, row: i32, column: i32, length: i32): f32 {
  return load<f32>(ring + 4 * ((LINES + SMEARS) * (row < length ? row - length + rows : row - length) + column));
}

/** Resource: the bus, of order 3, whose first channel is the send. Cells: the decay time, the damping and the size. */
export function reverb(unit: Unit, _order: usize, out: usize): void {
  const sends = changetype<Bus>(unit.resource).sum;
  const ring = unit.state + HEADER;
  const rows = (2 * unit.stateWords - <i32>(HEADER >> 2)) / (LINES + SMEARS);
  const lines = takePlanes(1);
  const heard = lines + 192;
  const level = design(unit, lines);
  let row = load<i32>(unit.state);
  for (let n = 0; n < count; n++) {
    const to = ring + 4 * (LINES + SMEARS) * row;
    let input = load<f32>(sends + 4 * n) * level + <f32>OFFSET;
    for (let smear = 0; smear < SMEARS; smear++) {
      const delayed = tap(ring, rows, row, LINES + smear, <i32>((LONGEST_SMEAR * rate) / (1 + 0.73 * smear)));
      const inner = input + SMEARING * delayed;
      store<f32>(to + 4 * (LINES + smear), inner);
      input = delayed - SMEARING * inner;
    }
    for (let line = 0; line < LINES; line++) {
      const sample = tap(ring, rows, row, line, load<i32>(lines + 4 * line));
      store<f32>(heard + 4 * line, sample);
      store<f32>(
        channelOf(out, line) + 4 * n,
        sample * (line < 1 ? 1 : line < 4 ? 0.57735 : line < 9 ? 0.447214 : 0.377964),
      );
    }
    for (let at: usize = 0; at < 4 * LINES; at += 16) {
      const sample = v128.load(heard + at);
      const damped = f32x4.add(
        sample,
        f32x4.mul(f32x4.sub(v128.load(unit.state + at, 64), sample), v128.load(lines + at, 128)),
      );
      v128.store(unit.state + at, damped, 64);
      v128.store(heard + at, hadamardLanes(f32x4.mul(damped, v128.load(lines + at, 64))));
    }
    const ab = f32x4.add(v128.load(heard), v128.load(heard, 16));
    const ba = f32x4.sub(v128.load(heard), v128.load(heard, 16));
    const cd = f32x4.add(v128.load(heard, 32), v128.load(heard, 48));
    const dc = f32x4.sub(v128.load(heard, 32), v128.load(heard, 48));
    const fed = f32x4.mul(f32x4.splat(input), f32x4(1, 1, 1, -1));
    v128.store(to, f32x4.add(f32x4.add(ab, cd), fed));
    v128.store(to, f32x4.add(f32x4.add(ba, dc), fed), 16);
    v128.store(to, f32x4.add(f32x4.sub(ab, cd), fed), 32);
    v128.store(to, f32x4.sub(f32x4.sub(ba, dc), fed), 48);
    if (++row == rows) row = 0;
  }
  store<i32>(unit.state, row);
}
