import { ease } from './maths';
import { doubleBytes, now, planeBytes, releasePlanes, takePlanes } from './span';
import { inherit, plays, run } from './unit';

/** Where a chain of units plays. A replacement cross-fades in; one that comes during a fade waits for its end. */
@unmanaged
export class Slot {
  current: usize;
  outgoing: usize;
  waiting: usize;
  fadeSamples: i32;
  fadeStart: f64;
  /** The outgoing chain is kept until this sample: the fade's end, or later if it has sound in flight. */
  until: f64;

  /** Call at the start of each span. */
  advance(): void {
    if (now < this.until) return;
    this.outgoing = 0;
    if (!this.waiting) return;
    const replaced = this.current;
    this.settle();
    this.outgoing = replaced;
    this.fadeStart = now;
    this.until = now + this.fadeSamples;
  }

  /** Makes any change at once, for a slot that nobody hears. */
  settle(): void {
    if (this.waiting) {
      inherit(this.waiting, this.current);
      this.current = this.waiting;
    }
    this.outgoing = this.waiting = 0;
    this.until = 0;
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
    for (let at: usize = 0, end = doubleBytes(); at <= end; at += 16) {
      v128.store(plane + at, ease(f64x2.mul(left, scale)));
      left = f64x2.sub(left, f64x2.splat(2));
    }
    return plane;
  }

  /** Runs chains that write planes of doubles, and blends them. */
  blend(out: usize, planes: i32): void {
    run(this.current, 0, out);
    if (!plays(this.outgoing)) return;
    const old = takePlanes(planes);
    run(this.outgoing, 0, old);
    const share = this.outgoingShare();
    for (let plane: usize = 0; plane < planeBytes * <usize>planes; plane += planeBytes) {
      for (let at: usize = 0, end = doubleBytes(); at <= end; at += 16) {
        const next = v128.load(out + plane + at);
        const behind = f64x2.sub(v128.load(old + plane + at), next);
        v128.store(out + plane + at, f64x2.add(next, f64x2.mul(behind, v128.load(share + at))));
      }
    }
    releasePlanes(old);
  }
}

export function setSlot(slot: Slot, current: usize, outgoing: usize, waiting: usize, fadeSamples: i32): void {
  slot.current = current;
  slot.outgoing = outgoing;
  slot.waiting = waiting;
  slot.fadeSamples = fadeSamples;
}

/** The current (0), outgoing (1) or waiting (2) chain. */
export function slotChain(slot: Slot, which: i32): usize {
  return which == 0 ? slot.current : which == 1 ? slot.outgoing : slot.waiting;
}
