import { frameFloats } from '../audio/frame.js';
import type { Address } from '../audio/kernel-exports.js';
import { Kernels, type Timing } from '../audio/kernels.js';
import { AudioThread } from '../audio/thread.js';
import { Refusal } from '../system/refusal.js';
import type { Venue } from '../venue/schema.js';
import type { Block } from '../wire/subscription.js';
import { type Mixed, Mixer } from './mixer.js';
import type { Outputs } from './outputs.js';

export interface MixedBlock extends Mixed {
  /** The show's sample count at its start; negative while the look-ahead fills. */
  sample: number;
  /** False while a delay line still holds the silence from before a gap. */
  whole: boolean;
}

/** A mixer on an audio thread, fed with blocks from the wire. */
export class LiveMixer {
  #frame = { address: 0, bytes: 0 };
  #job: Address;
  #expected = { epoch: '', sample: 0 };
  #wholeFrom = 0;

  private constructor(
    private readonly kernels: Kernels,
    private readonly mixer: Mixer,
    private readonly thread: AudioThread,
  ) {
    this.#job = mixer.allocateJob();
  }

  static async start(outputs: Outputs, timing: Timing): Promise<LiveMixer> {
    const kernels = new Kernels();
    const mixer = new Mixer(kernels, outputs, timing);
    return new LiveMixer(kernels, mixer, await AudioThread.start(kernels, 'mixBlock', mixer.address));
  }

  get lookAhead(): number {
    return this.mixer.lookAhead;
  }

  /** The result is overwritten by the next call. */
  async mix({
    header: { epoch, sample, emitters, fields, blockSize },
    frame,
    venue,
  }: Block & { venue?: Venue }): Promise<MixedBlock> {
    const { heap } = this.kernels;
    if (frame.length !== 4 * frameFloats(emitters, blockSize, fields))
      throw new Refusal(`a block of ${frame.length} bytes cannot hold ${emitters} emitters`);
    if (frame.length > this.#frame.bytes) {
      if (this.#frame.address) heap.free(this.#frame.address);
      this.#frame = { address: heap.allocate(frame.length), bytes: frame.length };
    }
    heap.bytes(this.#frame.address, frame.length).set(frame);
    const restart = epoch !== this.#expected.epoch || sample !== this.#expected.sample;
    this.#expected = { epoch, sample: sample + blockSize };
    this.mixer.setJob(this.#job, { frame: this.#frame.address, emitters, fields, sample, venue, restart });
    if (restart) this.#wholeFrom = sample ? sample + this.mixer.tail : -Infinity;
    await this.thread.run([this.#job]);
    const first = sample - this.lookAhead;
    return { ...this.mixer.result(this.#job), sample: first, whole: first >= this.#wholeFrom };
  }

  stop(): Promise<void> {
    return this.thread.stop();
  }
}
