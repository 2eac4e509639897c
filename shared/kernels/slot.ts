import { ease } from './maths';
import { doubleBytes, now, takePlanes } from './span';
import { inherit } from './unit';

/** Where a chain of units plays. A replacement cross-fades in; one that comes during a fade waits for its end. */
@unmanaged
export class Slot {
  current: usize;
  outgoing: usize;
  waiting: usize;
  fadeSamples: i32;
  fadeStart: f64;

  /** Call at the start of each span. Returns whether a fade is under way. */
  advance(): bool {
    if (this.outgoing && now >= this.fadeStart + this.fadeSamples) this.outgoing = 0;
    if (this.waiting && !this.outgoing) {
      inherit(this.waiting, this.current);
      this.outgoing = this.current;
      this.current = this.waiting;
      this.waiting = 0;
      this.fadeStart = now;
    }
    return this.outgoing != 0;
  }

  outgoingShareAt(sample: f64): f64 {
    return f64x2.extract_lane(ease(f64x2.splat((this.fadeStart + this.fadeSamples - sample) / this.fadeSamples)), 0);
  }

  /** A scratch plane of doubles: the share of the outgoing chain at each sample. */
  outgoingShare(): usize {
    const plane = takePlanes(1);
    const scale = f64x2.splat(1.0 / this.fadeSamples);
    const first = this.fadeStart + this.fadeSamples - now;
    let left = f64x2(first, first - 1);
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      v128.store(plane + at, ease(f64x2.mul(left, scale)));
      left = f64x2.sub(left, f64x2.splat(2));
    }
    return plane;
  }
}

export function setSlot(
  slot: Slot,
  current: usize,
  outgoing: usize,
  waiting: usize,
  fadeSamples: i32,
  fadeStart: f64,
): void {
  slot.current = current;
  slot.outgoing = outgoing;
  slot.waiting = waiting;
  slot.fadeSamples = fadeSamples;
  slot.fadeStart = fadeStart;
}

/** The current (0), outgoing (1) or waiting (2) chain. */
export function slotChain(slot: Slot, which: i32): usize {
  return which == 0 ? slot.current : which == 1 ? slot.outgoing : slot.waiting;
}

export function slotFadeStart(slot: Slot): f64 {
  return slot.fadeStart;
}
