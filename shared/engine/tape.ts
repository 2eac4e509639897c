import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import type { SoundReader } from '../files/sound.js';
import { LIMITS } from '../system/limits.js';
import type { Recording } from './plan.js';
import { Reel } from './reel.js';

const AHEAD_SECONDS = 3;
/** A stream is read this much at a time, and what a block can play besides, so that a show of many starts at once. */
const STEP_SECONDS = 0.2;
const FASTEST = 4;

/** A sound file in the kernels' memory: all of a short one, or a moving window on a long one. */
export class Tape {
  readonly address: Address;
  readonly streams: boolean;
  #overlap: number;
  #ahead: number;
  #step: number;
  #history: number;
  #reel: Reel;
  #lead: number;
  #period: number;
  #filled = 0;
  #filling?: Promise<void>;
  #lateSeen = 0;

  /** `head` is the frame that it plays from. Call `refill` before it plays. */
  constructor(
    private readonly kernels: Kernels,
    private readonly reader: SoundReader,
    readonly recording: Recording,
    sinc: Address,
    head: number,
    blockSeconds: number,
  ) {
    const { call, heap } = kernels;
    this.#overlap = call.tapeOverlap();
    this.#step = Math.ceil((STEP_SECONDS + FASTEST * blockSeconds) * reader.rate) + 2 * this.#overlap;
    this.#ahead = Math.max(AHEAD_SECONDS * reader.rate + 8 * this.#overlap, 2 * this.#step);
    this.#history = (recording.undelayed ? 0 : LIMITS.flightSeconds * reader.rate) + this.#overlap;
    const reel = (this.#reel = new Reel(reader, recording));
    this.streams = !recording.whole && reel.lead + reel.period > this.#history + this.#ahead;
    [this.#lead, this.#period] = this.streams ? [0, this.#history + this.#ahead] : [reel.lead, reel.period];
    this.address = heap.allocate(call.tapeBytes(this.#lead + this.#period));
    call.setTape(this.address, this.#lead, this.#period, this.streams || recording.loop, reader.rate, sinc, head);
  }

  get head(): number {
    return this.kernels.call.tapeHead(this.address);
  }

  /** Whether there is room for another step. */
  get runningLow(): boolean {
    return this.#filled + this.#step <= this.head + this.#ahead;
  }

  /** Whether the next block might not find all of its frames. */
  get runningOut(): boolean {
    return this.#filled < this.head + this.#step;
  }

  /** Whether the kernel has had to mute it since this was last asked. */
  wasLate(): boolean {
    const before = this.#lateSeen;
    this.#lateSeen = this.kernels.call.tapeLate(this.address);
    return this.#lateSeen !== before;
  }

  refill(): Promise<void> {
    return (this.#filling ??= (this.streams ? this.#stream() : this.#load()).finally(
      () => (this.#filling = undefined),
    ));
  }

  async close(): Promise<void> {
    await this.#filling?.catch(() => undefined);
    this.kernels.heap.free(this.address);
    await this.reader.close();
  }

  #frames(): Float32Array {
    return this.kernels.heap.floats(
      this.kernels.call.tapeFrames(this.address),
      this.#lead + this.#period + this.#overlap,
    );
  }

  #repeatStart(): void {
    const frames = this.#frames().subarray(this.#lead);
    for (let at = this.#period; at < frames.length; at += this.#period)
      frames.copyWithin(at, 0, Math.min(this.#period, this.#overlap));
  }

  #publish(filled: number): void {
    this.#filled = filled;
    this.kernels.call.setTapeFilled(this.address, filled);
  }

  async #load(): Promise<void> {
    await this.#reel.read(0, this.#frames().subarray(0, this.#lead + this.#period));
    if (this.recording.loop) this.#repeatStart();
    this.#publish(Number.MAX_SAFE_INTEGER);
    await this.reader.close();
  }

  async #stream(): Promise<void> {
    const { head } = this;
    const until = Math.min(head + this.#ahead, Math.max(head, this.#filled) + this.#step);
    for (let next = Math.max(this.#filled, head - this.#history); next < until;) {
      const inRing = next % this.#period;
      const length = Math.min(until - next, this.#period - inRing);
      await this.#reel.read(next, this.#frames().subarray(inRing, inRing + length));
      if (inRing < this.#overlap) this.#repeatStart();
      this.#publish((next += length));
    }
  }
}
