// Headphones: an Ambisonic field is turned against the head, and each of its channels is filtered for each ear.
import { takePlanes } from '../span';
import { Fader } from './fader';
import { addPlane, blockBytes, busAt, clearBuses, followRoutes } from './planes';

/** The host writes this as 32-bit words, in the order of its fields. */
@unmanaged
class Ears {
  input: usize;
  out: usize;
  /** From the input's buses to the field's. */
  routes: usize;
  field: usize;
  channels: u32;
  /** Its setting is the matrix that turns the field, row by row. */
  turn: Fader;
  /** For each channel and tap, the left ear's gain and the right's. */
  filters: usize;
  taps: u32;
  /** For each channel, the last `taps` samples and then the block. */
  lines: usize;
}

function turnChannel(ears: Ears, matrix: usize, channel: u32, to: usize): void {
  memory.fill(to, 0, blockBytes());
  for (let from: u32 = 0; from < ears.channels; from++) {
    const gain = load<f32>(matrix + 4 * (channel * ears.channels + from));
    if (gain) addPlane(to, busAt(ears.field, from), gain);
  }
}

/** Adds a block, filtered, to both ears. It is done in the time domain, which adds no delay at any block size. */
function convolve(block: usize, filter: usize, taps: u32, left: usize, right: usize): void {
  const end = filter + 8 * taps;
  for (let at: usize = 0; at < blockBytes(); at += 32) {
    let leftEarly = v128.load(left + at);
    let leftLate = v128.load(left + at, 16);
    let rightEarly = v128.load(right + at);
    let rightLate = v128.load(right + at, 16);
    let samples = block + at;
    let tap = filter;
    do {
      const early = v128.load(samples);
      const late = v128.load(samples, 16);
      const leftGain = v128.load32_splat(tap);
      const rightGain = v128.load32_splat(tap, 4);
      leftEarly = f32x4.add(leftEarly, f32x4.mul(early, leftGain));
      leftLate = f32x4.add(leftLate, f32x4.mul(late, leftGain));
      rightEarly = f32x4.add(rightEarly, f32x4.mul(early, rightGain));
      rightLate = f32x4.add(rightLate, f32x4.mul(late, rightGain));
      samples -= 4;
    } while ((tap += 8) < end);
    v128.store(left + at, leftEarly);
    v128.store(left + at, leftLate, 16);
    v128.store(right + at, rightEarly);
    v128.store(right + at, rightLate, 16);
  }
}

export function ears(ears: Ears, _sample: u32, restart: bool): void {
  const matrixBytes = 4 * ears.channels * ears.channels;
  const pastBytes = 4 * ears.taps;
  const lineBytes = pastBytes + blockBytes();
  const old = takePlanes(1);
  const turn = ears.turn;
  if (restart) memory.fill(ears.lines, 0, lineBytes * ears.channels);
  turn.advance(matrixBytes, matrixBytes, restart);
  clearBuses(ears.field, ears.channels);
  followRoutes(ears.routes, ears.input, ears.field);
  clearBuses(ears.out, 2);
  for (let channel: u32 = 0; channel < ears.channels; channel++) {
    const line = ears.lines + lineBytes * channel;
    const block = line + pastBytes;
    turnChannel(ears, turn.current(matrixBytes), channel, block);
    if (turn.left) {
      turnChannel(ears, turn.outgoing(matrixBytes), channel, old);
      turn.blend(block, old);
    }
    convolve(block, ears.filters + 2 * pastBytes * channel, ears.taps, ears.out, busAt(ears.out, 1));
    memory.copy(line, line + blockBytes(), pastBytes);
  }
}
