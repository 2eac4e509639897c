import { count, rate } from '../span';
import { Unit } from '../unit';
import { WIDEST, interpolate } from './sinc';

const HEADER: usize = 64;
/** Seconds over which a stream fades when the disk is late, and again when it has caught up. */
const MUTE_FADE = 0.01;

/**
 * One channel of a sound file, as a line of frames with silence before frame 0. Stored are `WIDEST` frames of that
 * silence, `lead` and `period` frames, and the `WIDEST` after them, so that no interpolation has to wrap. Later frames fold back by
 * the period: for a short file that is its loop, and for a long one it is a ring that the host refills ahead of `head`.
 */
@unmanaged
class Tape {
  /** The frame that is being emitted. The audio thread writes it. */
  head: i64;
  /** Frames before this one are in place. The host writes it. */
  filled: i64;
  /** Frames before this one are heard once, and are stored before the period. */
  lead: i64;
  period: i64;
  /** A short file that plays once is silent from here on. */
  end: i64;
  frameRate: f64;
  sinc: usize;
  /** Counts the spans that were muted for want of frames. */
  late: i32;

  /** The address of a frame, with half the widest kernel readable on each side. */
  frame(index: i64): usize {
    let first = min(max(index - WIDEST / 2, <i64>-WIDEST), this.end);
    if (first >= this.lead + this.period && first < this.end) first = this.lead + ((first - this.lead) % this.period);
    return changetype<usize>(this) + HEADER + 4 * <usize>(first + WIDEST + WIDEST / 2);
  }
}

@unmanaged
class Playback {
  /** The position, kept in two parts so that it is as exact after a month as after a second. */
  whole: i64;
  fraction: f64;
  lastDelay: f64;
  /** 0 is playing, 1 is silent. */
  muted: f64;
}

/** Resource: a tape. Cells: the playback rate, and a fixed factor on it. State: four words. */
export function file(unit: Unit, delay: usize, out: usize): void {
  const tape = changetype<Tape>(unit.resource);
  const playback = changetype<Playback>(unit.state);
  const rates = unit.cell(0).sweep();
  const scale = (unit.cell(1).target * tape.frameRate) / rate;
  const needed = playback.whole + <i64>(max(load<f64>(rates), load<f64>(rates + 8 * count)) * scale * count) + WIDEST;
  const filled = atomic.load<i64>(unit.resource, offsetof<Tape>('filled'));
  // Fading needs frames too, so it starts while there are still some left.
  const starved = needed + <i64>(tape.frameRate * MUTE_FADE * 2) > filled;
  if (starved) tape.late++;
  const fade = (starved ? 1 : -1) / (MUTE_FADE * rate);
  let gone: f64 = 0;
  for (let n = 0; n < count; n++) {
    const step = load<f64>(rates + 8 * n) * scale;
    const lag = delay ? load<f64>(delay + 8 * n) : 0;
    const position = playback.fraction + gone - step * lag;
    // As for a sine, a new rate is heard at once, and the position takes up the difference to what is in flight.
    gone += step + (load<f64>(rates + 8 * n, 8) * scale - step) * lag;
    const whole = floor(position);
    const speed = step * abs(1 - lag + playback.lastDelay);
    playback.lastDelay = lag;
    playback.muted = min(1, max(0, playback.muted + fade));
    const value = interpolate(tape.sinc, tape.frame(playback.whole + <i64>whole), position - whole, speed);
    store<f32>(out + 4 * n, value * <f32>(1 - playback.muted));
  }
  const advanced = playback.fraction + gone;
  playback.whole += <i64>floor(advanced);
  playback.fraction = advanced - floor(advanced);
  atomic.store<i64>(unit.resource, playback.whole);
}

/** Frames that a tape stores past its period. */
export function tapeOverlap(): i32 {
  return WIDEST;
}

export function tapeBytes(frames: i32): usize {
  return HEADER + 4 * (frames + 2 * WIDEST + 1);
}

/** The address of frame 0. */
export function tapeFrames(tape: usize): usize {
  return tape + HEADER + 4 * WIDEST;
}

export function setTape(tape: Tape, lead: i32, period: i32, folds: bool, frameRate: f64, sinc: usize, head: f64): void {
  tape.lead = lead;
  tape.period = period;
  tape.end = folds ? i64.MAX_VALUE : lead + period;
  tape.frameRate = frameRate;
  tape.sinc = sinc;
  tape.head = <i64>head;
}

export function setTapeFilled(tape: usize, frames: f64): void {
  atomic.store<i64>(tape, <i64>frames, offsetof<Tape>('filled'));
}

export function tapeHead(tape: usize): f64 {
  return <f64>atomic.load<i64>(tape);
}

export function tapeLate(tape: Tape): i32 {
  return tape.late;
}
