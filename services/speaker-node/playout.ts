export interface PlayoutShape {
  channels: number;
  /** Frames that can wait to be played. */
  capacity: number;
  /** How far, in frames, the device may be from the show before it is moved back into step. */
  tolerance: number;
}

/** Blocks begin and end on multiples of this. */
const GRAIN = 16;

/**
 * Mixed blocks waiting for their moment. A device reads one period at a time. Before anything that is missing, and before
 * a jump in time, the sound fades out over a period; after it, it fades in. Otherwise samples pass untouched.
 */
export class Playout {
  /** The show's sample at which the sound ends. */
  end = Infinity;
  #ring: Float32Array;
  /** The sample that each grain of the ring holds. */
  #stamps: Float64Array;
  #cursor?: number;
  #open = false;

  constructor(private readonly shape: PlayoutShape) {
    this.#stamps = new Float64Array(Math.ceil(shape.capacity / GRAIN)).fill(NaN);
    this.#ring = new Float32Array(this.#stamps.length * GRAIN * shape.channels);
  }

  /** Whether the last period read ended in silence. */
  get silent(): boolean {
    return !this.#open;
  }

  put(sample: number, interleaved: Float32Array): void {
    const floats = GRAIN * this.shape.channels;
    for (let at = 0, first = sample; at < interleaved.length; at += floats, first += GRAIN) {
      const grain = this.#grainOf(first);
      this.#stamps[grain] = first;
      this.#ring.set(interleaved.subarray(at, at + floats), grain * floats);
    }
  }

  /** Fills `out` with the next period. `due` is the sample that the clock wants at its start, if there is a clock. */
  read(out: Float32Array, due: number | undefined): void {
    const { channels, tolerance } = this.shape;
    const frames = out.length / channels;
    const inStep = due !== undefined && this.#cursor !== undefined && Math.abs(due - this.#cursor) <= tolerance;
    if (!this.#open) this.#cursor = due === undefined ? undefined : Math.round(due);
    const cursor = this.#cursor;
    const playable = cursor !== undefined && this.#has(cursor, frames);
    const wasOpen = this.#open;
    this.#open = playable && (inStep || !wasOpen) && this.#has(cursor + frames, frames);
    if (cursor !== undefined) this.#cursor = cursor + frames;
    if (!playable || !(wasOpen || this.#open)) {
      out.fill(0);
      return;
    }
    for (let n = 0; n < frames; n++) {
      const rising = 0.5 - 0.5 * Math.cos((Math.PI * (n + 0.5)) / frames);
      const gain = cursor + n < 0 ? 0 : wasOpen === this.#open ? 1 : this.#open ? rising : 1 - rising;
      const from = (Math.max(0, cursor + n) % (this.#stamps.length * GRAIN)) * channels;
      for (let channel = 0; channel < channels; channel++)
        out[n * channels + channel] = gain * (this.#ring[from + channel] ?? 0);
    }
  }

  #grainOf(sample: number): number {
    return Math.floor(sample / GRAIN) % this.#stamps.length;
  }

  /** The silence before the show counts as there, so that a show starts with no fade. */
  #has(start: number, frames: number): boolean {
    for (let first = Math.max(0, start - (start % GRAIN)); first < start + frames; first += GRAIN) {
      if (this.#stamps[this.#grainOf(first)] !== first) return false;
    }
    return start + frames <= this.end;
  }
}
