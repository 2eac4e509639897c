import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import type { SoundReader } from '../files/sound.js';
import { LIMITS } from '../system/limits.js';
import type { Recording } from './plan.js';

const AHEAD_SECONDS = 3;

/** A sound file in the kernels' memory: all of a short one, or a moving window on a long one. */
export class Tape {
  readonly address: Address;
  readonly streams: boolean;
  #overlap: number;
  #ahead: number;
  #history: number;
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
  ) {
    const { call, heap } = kernels;
    this.#overlap = call.tapeOverlap();
    this.#ahead = AHEAD_SECONDS * reader.rate + 8 * this.#overlap;
    this.#history = LIMITS.flightSeconds * reader.rate + this.#overlap;
    this.streams = !recording.whole && reader.frames > this.#history + this.#ahead;
    this.#period = this.streams ? this.#history + this.#ahead : reader.frames;
    this.address = heap.allocate(call.tapeBytes(this.#period));
    call.setTape(this.address, this.#period, this.streams || recording.loop, reader.rate, sinc, head);
  }

  get head(): number {
    return this.kernels.call.tapeHead(this.address);
  }

  get runningLow(): boolean {
    return this.#filled < this.head + (this.#ahead * 2) / 3;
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
    return this.kernels.heap.floats(this.kernels.call.tapeFrames(this.address), this.#period + this.#overlap);
  }

  #repeatStart(): void {
    const frames = this.#frames();
    for (let at = this.#period; at < frames.length; at += this.#period)
      frames.copyWithin(at, 0, Math.min(this.#period, this.#overlap));
  }

  #publish(filled: number): void {
    this.#filled = filled;
    this.kernels.call.setTapeFilled(this.address, filled);
  }

  async #load(): Promise<void> {
    await this.reader.read(0, this.#frames().subarray(0, this.#period), this.recording.channel);
    if (this.recording.loop) this.#repeatStart();
    this.#publish(Number.MAX_SAFE_INTEGER);
    await this.reader.close();
  }

  async #stream(): Promise<void> {
    const { reader, recording, head } = this;
    for (let next = Math.max(this.#filled, head - this.#history); next < head + this.#ahead;) {
      const [inRing, inFile] = [next % this.#period, next % reader.frames];
      const length = Math.min(head + this.#ahead - next, this.#period - inRing, reader.frames - inFile);
      const piece = this.#frames().subarray(inRing, inRing + length);
      if (recording.loop || next < reader.frames) await reader.read(inFile, piece, recording.channel);
      else piece.fill(0);
      if (inRing < this.#overlap) this.#repeatStart();
      this.#publish((next += length));
    }
  }
}
