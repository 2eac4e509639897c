/** Frames over which an input fades in or out. */
const FADE = 128;
const CAPACITY_SECONDS = 3;
/** With twice its target waiting for this long, the card is ahead of the show, and is moved back into step. */
const EXCESS_SECONDS = 1;

/**
 * Captured frames on their way into the engine. The card and the show have different clocks, so this keeps some in hand.
 * It fades out before it runs dry or skips, and in again afterwards; otherwise samples pass untouched.
 */
export class Intake {
  /** How often it has had to fade out. */
  gaps = 0;
  #bytes: Uint8Array;
  #floats: Float32Array;
  #frames: number;
  #bytesWritten = 0;
  #cursor = 0;
  /** From 0 to `FADE`. */
  #level = 0;
  #rising = false;
  #excess = 0;

  constructor(
    readonly channels: number,
    private readonly sampleRate: number,
    /** Frames to keep in hand. */
    private readonly target: number,
  ) {
    this.#frames = CAPACITY_SECONDS * sampleRate;
    this.#floats = new Float32Array(this.#frames * channels);
    this.#bytes = new Uint8Array(this.#floats.buffer);
  }

  add(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const at = this.#bytesWritten % this.#bytes.length;
      const piece = bytes.subarray(done, done + this.#bytes.length - at);
      this.#bytes.set(piece, at);
      done += piece.length;
      this.#bytesWritten += piece.length;
    }
  }

  /** Writes the next frames to the rings of some channels, counted from 1, at a sample of the engine. */
  take(rings: readonly [channel: number, ring: Float32Array][], sample: number, frames: number): void {
    const written = Math.floor(this.#bytesWritten / (4 * this.channels));
    const wanted = this.target + frames + FADE;
    this.#excess = written - this.#cursor > 2 * wanted ? this.#excess + frames : 0;
    if (!this.#level && written - this.#cursor >= wanted)
      [this.#cursor, this.#rising, this.#excess] = [written - wanted, true, 0];
    if (this.#rising && (written - this.#cursor < frames + FADE || this.#excess > EXCESS_SECONDS * this.sampleRate)) {
      this.#rising = false;
      this.gaps++;
    }
    const step = this.#rising ? 1 : -1;
    const heard = this.#rising ? frames : Math.min(frames, this.#level);
    for (const [channel, ring] of rings) {
      for (let n = 0; n < frames; n++) {
        const value =
          n < heard && channel <= this.channels
            ? (this.#floats[((this.#cursor + n) % this.#frames) * this.channels + channel - 1] ?? 0)
            : 0;
        const level = Math.min(FADE, this.#level + step * (n + 1));
        ring[(sample + n) % ring.length] = Number.isFinite(value) ? (value * level) / FADE : 0;
      }
    }
    this.#cursor += heard;
    this.#level = Math.min(FADE, this.#level + step * heard);
  }
}
