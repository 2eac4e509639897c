import { floatWord } from '../audio/heap.js';
import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import { item } from '../system/item.js';
import type { Venue } from '../venue/schema.js';
import type { Outputs } from './outputs.js';
import { storePannings } from './pannings.js';
import { type Step, allocateBuses, allocateState } from './step.js';

const JOB_HEADER_BYTES = 32;

/** One block to mix. */
export interface Job {
  frame: Address;
  emitters: number;
  /** The orders of the Ambisonic fields that end the frame. */
  fields?: readonly number[];
  /** The show's sample count at its start. */
  sample?: number;
  /** With every change that falls in the block or before it. A change acts from the start of its block. */
  venue?: Venue;
  /** The frame does not follow the last one mixed. */
  restart: boolean;
}

/** One mixed block, as views that the job's next run overwrites. */
export interface Mixed {
  interleaved: Float32Array;
  peaks: Float32Array;
}

/**
 * Turns frames into output channels. This is the host's half; the other is the kernel `mixBlock`, which any one thread
 * calls with `address` and a job. The structures are those of `shared/kernels/mixer/mixer.ts`.
 */
export class Mixer {
  readonly address: Address;
  readonly channels: number;
  /** A block comes out this many samples behind the frame that went in. */
  readonly lookAhead: number;
  #steps: Step[] = [];
  #state: Step['state'];

  constructor(
    private readonly kernels: Kernels,
    private readonly outputs: Outputs,
    private readonly timing: Timing,
  ) {
    const { call, heap } = kernels;
    const { sampleRate, blockSize } = timing;
    const { channels, feeds = channels, steps = [] } = outputs;
    const place = { kernels, sampleRate, blockSize };
    this.channels = channels.length;
    this.lookAhead = call.lookAhead();
    const feedBuses = allocateBuses(place, feeds.length);
    const sound = () => this.#steps.at(-1)?.out ?? feedBuses;
    for (const step of steps) this.#steps.push(step({ ...place, input: sound() }));
    const limiters = allocateState(place, call.limiterBytes(blockSize) * this.channels);
    this.#state = [limiters, ...this.#steps.flatMap(({ state }) => state)];
    this.address = heap.store(
      [
        [sampleRate, blockSize, heap.allocate(call.scratchBytes(blockSize))],
        [storePannings(kernels, outputs.prepare(heap), feeds, blockSize), feedBuses, feeds.length],
        [heap.store(this.#steps.flatMap(({ kernel, context }) => [kernels.indexOf(kernel), context])), steps.length],
        [sound(), limiters.address, this.channels, floatWord(outputs.ceiling)],
      ].flat(),
    );
  }

  /** For how many samples after a restart a delayed channel is still silent. */
  get tail(): number {
    return this.#steps.reduce((sum, { tail }) => sum + tail, 0);
  }

  /** Between blocks: a copy of all the history that a mixer has. */
  save(): Uint8Array[] {
    return this.#state.map(({ address, bytes }) => this.kernels.heap.bytes(address, bytes).slice());
  }

  /** Before the first block: goes on from what a mixer of the same outputs saved. */
  restore(saved: readonly Uint8Array[]): void {
    this.#state.forEach(({ address, bytes }, index) => this.kernels.heap.bytes(address, bytes).set(item(saved, index)));
  }

  allocateJob(): Address {
    return this.kernels.heap.allocate(JOB_HEADER_BYTES + 4 * this.channels * (this.timing.blockSize + 1));
  }

  /** Between blocks. */
  setJob(job: Address, { frame, emitters, fields = [], sample = 0, venue = this.outputs.venue, restart }: Job): void {
    const orders = fields.reduce((bits, order) => bits | (1 << order), 0);
    this.kernels.heap.words(job, 5).set([frame, emitters, Number(restart), orders, sample]);
    if (venue) for (const step of this.#steps) step.follow(venue, sample);
  }

  result(job: Address): Mixed {
    const samples = this.channels * this.timing.blockSize;
    const all = this.kernels.heap.floats(job + JOB_HEADER_BYTES, samples + this.channels);
    return { interleaved: all.subarray(0, samples), peaks: all.subarray(samples) };
  }
}
