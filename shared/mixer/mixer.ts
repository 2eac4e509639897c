import { floatWord } from '../audio/heap.js';
import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import type { Outputs } from './outputs.js';
import { storePannings } from './pannings.js';

const JOB_HEADER_BYTES = 16;

/** One block to mix. */
export interface Job {
  frame: Address;
  emitters: number;
  /** The orders of the Ambisonic fields that end the frame. */
  fields?: readonly number[];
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
  #limiters: Address;

  constructor(
    private readonly kernels: Kernels,
    outputs: Outputs,
    private readonly timing: Timing,
  ) {
    const { call, heap } = kernels;
    const { sampleRate, blockSize } = timing;
    this.channels = outputs.channels.length;
    this.lookAhead = call.lookAhead();
    this.#limiters = heap.allocate(call.limiterBytes(blockSize) * this.channels);

    const feeds = outputs.channels;
    this.address = heap.store(
      [
        [sampleRate, blockSize, heap.allocate(call.scratchBytes(blockSize))],
        [storePannings(kernels, outputs.prepare(heap), feeds, blockSize)],
        [heap.allocate(feeds.length * call.busStride(blockSize)), feeds.length],
        [this.#limiters, this.channels, floatWord(outputs.ceiling)],
      ].flat(),
    );
  }

  /** The limiters, which are all the history that a mixer has. Copy it between blocks for a checkpoint. */
  get state(): Uint8Array {
    return this.kernels.heap.bytes(
      this.#limiters,
      this.kernels.call.limiterBytes(this.timing.blockSize) * this.channels,
    );
  }

  allocateJob(): Address {
    return this.kernels.heap.allocate(JOB_HEADER_BYTES + 4 * this.channels * (this.timing.blockSize + 1));
  }

  setJob(job: Address, { frame, emitters, fields = [], restart }: Job): void {
    const orders = fields.reduce((bits, order) => bits | (1 << order), 0);
    this.kernels.heap.words(job, 4).set([frame, emitters, Number(restart), orders]);
  }

  result(job: Address): Mixed {
    const samples = this.channels * this.timing.blockSize;
    const all = this.kernels.heap.floats(job + JOB_HEADER_BYTES, samples + this.channels);
    return { interleaved: all.subarray(0, samples), peaks: all.subarray(samples) };
  }
}
