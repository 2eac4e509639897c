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
/** Hertz: where `damping` is measured at any sample rate, and the lowest that it may bring a line's corner. */
const HIGHEST = 24000.0;
const LOWEST_CORNER = 500.0;
/** Seconds. It is over before the chain's own cross-fade, and so before the next change. */
const RESIZING = 0.08;
/** A `Room`, and from byte 64 each line's low-pass. */
const HEADER: usize = 128;
/** Bytes from a line's length to its length in the former room, its gain and its pole. */
const FORMER: usize = 64;
const GAINS: usize = 128;
const POLES: usize = 192;

/** The lines' ends cross-fade to a new size inside the loop, or the jump would come round again as a click. */
@unmanaged
class Room {
  /** The next position in the ring. */
  row: i32;
  size: f64;
  formerSize: f64;
  /** Falls from 1 to 0 after a change of size. */
  former: f64;

  resize(size: f64): void {
    if (size == this.size) return;
    this.formerSize = this.size;
    this.former = this.size ? 1 : 0;
    this.size = size;
  }
}

function hadamardLanes(x: v128): v128 {
  const pairs = f32x4.add(v128.shuffle<f32>(x, x, 1, 0, 3, 2), f32x4.mul(x, f32x4(1, -1, 1, -1)));
  return f32x4.add(v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1), f32x4.mul(pairs, f32x4(1, 1, -1, -1)));
}

function gainOf(decibels: f64): f64 {
  return f64x2.extract_lane(amplitudes(f64x2.splat(decibels)), 0);
}

/** From the longest down to a quarter of it, in steps that share no measure, and in a shuffled order. */
function measure(size: f64, lengths: usize): void {
  for (let line = 0; line < LINES; line++)
    store<i32>(lengths + 4 * line, (<i32>(LONGEST * size * rate * gainOf(-0.8027 * <f64>((line * 7) % LINES)))) | 1);
}

/** Writes each line's gain and pole, and returns the gain that keeps the input's power. */
function design(lines: usize, former: f64, seconds: f64, damping: f64): f32 {
  // The decibels that a sample takes from the lows, and how many more from the highs.
  const losses = f64x2.mul(f64x2(1, 1 / (1 - 0.9 * damping) - 1), f64x2.splat(-60 / (rate * seconds)));
  const faster = rate / (2 * HIGHEST);
  const slowest = rate / (2 * Math.PI * LOWEST_CORNER);
  let kept: f64 = 0;
  for (let at = lines; at < lines + 4 * LINES; at += 4) {
    const length = <f64>load<i32>(at) + former * <f64>(load<i32>(at, FORMER) - load<i32>(at));
    const gains = amplitudes(f64x2.mul(losses, f64x2.splat(length)));
    const gain = f64x2.extract_lane(gains, 0);
    const high = max(1e-6, f64x2.extract_lane(gains, 1));
    // A pole b loses 4·sin²(ω/2)·b/(1 − b)² of the power.
    const twice = min((faster * faster * (1 / (high * high) - 1)) / 2, 2 * slowest * slowest);
    store<f32>(at, <f32>(gain / 4), GAINS);
    store<f32>(at, <f32>(twice / (twice + 1 + sqrt(2 * twice + 1))), POLES);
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
  const room = changetype<Room>(unit.state);
  const lines = takePlanes(1);
  const heard = takePlanes(1);
  const seconds = unit.cell(0).sweep();
  const dampings = unit.cell(1).sweep();
  room.resize(unit.cell(2).target);
  measure(room.size, lines);
  measure(room.formerSize, lines + FORMER);
  const steady = unit.cell(0).steady && unit.cell(1).steady && !room.former;
  let level: f32 = 0;
  let row = room.row;
  for (let n = 0; n < count; n++) {
    const former = room.former * room.former * (3 - 2 * room.former);
    if (former) room.former = max(0, room.former - 1 / (RESIZING * rate));
    if (!n || !steady) level = design(lines, former, load<f64>(seconds + 8 * n), load<f64>(dampings + 8 * n));
    const to = ring + 4 * (LINES + SMEARS) * row;
    let input = load<f32>(sends + 4 * n) * level + <f32>OFFSET;
    for (let smear = 0; smear < SMEARS; smear++) {
      const delayed = tap(ring, rows, row, LINES + smear, <i32>((LONGEST_SMEAR * rate) / (1 + 0.73 * smear)));
      const inner = input + SMEARING * delayed;
      store<f32>(to + 4 * (LINES + smear), inner);
      input = delayed - SMEARING * inner;
    }
    for (let line = 0; line < LINES; line++) {
      let sample = tap(ring, rows, row, line, load<i32>(lines + 4 * line));
      if (former) sample += (tap(ring, rows, row, line, load<i32>(lines + 4 * line, FORMER)) - sample) * <f32>former;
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
        f32x4.mul(f32x4.sub(v128.load(unit.state + at, 64), sample), v128.load(lines + at, POLES)),
      );
      v128.store(unit.state + at, damped, 64);
      v128.store(heard + at, hadamardLanes(f32x4.mul(damped, v128.load(lines + at, GAINS))));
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
  room.row = row;
}
