import { Cell } from '../cell';
import { emission } from '../emission';
import { LOOK_AHEAD } from '../hold';
import { ease, loadNarrow, ratios } from '../maths';
import { count, doubleBytes, floatBytes, now, rate, takePlanes } from '../span';

export const IDLE = 0;
export const HELD = 1;
/** Let go, and kept by the pedal. */
export const SUSTAINED = 2;
export const RELEASED = 3;
/** Fading quickly, to make room. */
export const STOLEN = 4;

const STEAL_SECONDS = 0.005;
/** −120 dB. */
const SILENT: f32 = 1e-6;

/** One of a keyboard's notes, which all the emitters that play it share. Its bend, a cell in semitones, follows. */
@unmanaged
export class Note {
  stage: i32;
  /** Counts the notes that it has been. */
  serial: u32;
  /** What its release will be known by. */
  tag: f64;
  channel: f64;
  key: f64;
  velocity: f64;
  onset: f64;
  release: f64;
  /** Once released or stolen, it is idle from this sample. Its emitters put that off while they sound. */
  end: f64;

  get idle(): bool {
    return this.stage == IDLE;
  }

  get bend(): Cell {
    return changetype<Cell>(changetype<usize>(this) + offsetof<Note>());
  }

  letGo(): void {
    this.stage = RELEASED;
    this.release = now;
    this.end = now + 1;
  }

  steal(): void {
    this.stage = this.onset == now ? IDLE : STOLEN;
    this.end = this.idle ? 0 : now + LOOK_AHEAD + ceil(STEAL_SECONDS * rate);
  }

  /** Tells an emitter's kernels about it. */
  emit(): void {
    const semitones = this.key - 69;
    emission.onset = this.onset;
    emission.release = this.release;
    emission.velocity = this.velocity;
    emission.transposition = f64x2.extract_lane(ratios(f64x2.splat(semitones + this.bend.value)), 0);
    if (this.bend.steady) return;
    const plane = this.bend.sweep();
    for (let at = plane, end = plane + doubleBytes(); at <= end; at += 16)
      v128.store(at, ratios(f64x2.add(v128.load(at), f64x2.splat(semitones))));
    emission.transpositions = plane;
  }

  /** Takes what an emitter has made of it: fades that if the note is stolen, and otherwise sees whether more is to come. */
  hear(samples: usize, flight: f64): void {
    if (this.stage == STOLEN) this.fade(samples);
    if (this.stage != RELEASED) return;
    this.end = max(this.end, this.release + emission.decay + flight);
    for (let n = count - 1; n >= 0; n--) {
      if (abs(load<f32>(samples + 4 * n)) < SILENT) continue;
      this.end = max(this.end, now + n + emission.echo + flight);
      break;
    }
  }

  private fade(samples: usize): void {
    const gains = takePlanes(1);
    const scale = f64x2.splat(1 / ceil(STEAL_SECONDS * rate));
    let left = f64x2(this.end - now, this.end - now - 1);
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      v128.store(gains + at, ease(f64x2.mul(left, scale)));
      left = f64x2.sub(left, f64x2.splat(2));
    }
    for (let at: usize = 0, end = floatBytes(); at < end; at += 16)
      v128.store(samples + at, f32x4.mul(v128.load(samples + at), loadNarrow(gains + 2 * at)));
  }
}
