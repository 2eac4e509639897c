import { count, rate } from '../span';
import { blockBytes, samplesAt } from './planes';

const FADE_SECONDS = 0.03;
export const FADER_HEADER: usize = 16;

/**
 * Changes a setting of any kind with no click, by running the old one beside the new and fading between their results.
 * Three slots follow this header: what the host wants (shared/mixer/fader.ts), what plays, and what is fading out. A
 * slot is a setting and then any state that goes with it. A change that comes during a fade waits for its end.
 */
@unmanaged
export class Fader {
  pending: u32;
  /** Samples of the fade still to come. */
  left: i32;
  started: u32;

  current(slotBytes: usize): usize {
    return changetype<usize>(this) + FADER_HEADER + slotBytes;
  }

  outgoing(slotBytes: usize): usize {
    return this.current(slotBytes) + slotBytes;
  }

  /** Call once at the start of each block. With `restart`, what is wanted plays at once and from rest. */
  advance(settingBytes: usize, slotBytes: usize, restart: bool): void {
    const current = this.current(slotBytes);
    this.left = max(0, this.left - count);
    if (restart || !this.started) {
      memory.copy(current, current - slotBytes, slotBytes);
      this.left = this.pending = 0;
      this.started = 1;
    } else if (this.pending && !this.left) {
      memory.copy(current + slotBytes, current, slotBytes);
      memory.copy(current, current - slotBytes, settingBytes);
      this.left = <i32>(FADE_SECONDS * rate);
      this.pending = 0;
    }
  }

  /** During a fade, mixes the outgoing setting's result into the current one's. */
  blend(next: usize, old: usize): void {
    const pace = f32x4.splat(<f32>(1 / floor(FADE_SECONDS * rate)));
    for (let at: usize = 0; at < blockBytes(); at += 16) {
      const u = f32x4.pmax(f32x4.splat(0), f32x4.mul(f32x4.sub(f32x4.splat(<f32>this.left), samplesAt(at)), pace));
      const share = f32x4.mul(f32x4.mul(u, u), f32x4.sub(f32x4.splat(3), f32x4.add(u, u)));
      const samples = v128.load(next + at);
      v128.store(next + at, f32x4.add(samples, f32x4.mul(f32x4.sub(v128.load(old + at), samples), share)));
    }
  }
}
