import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../system/package.js';
import type { Address } from './kernel-exports.js';
import type { Kernels } from './kernels.js';
import { ASKED, DONE, JOBS, RING, type ThreadSetup } from './thread-protocol.js';

/** The host's handle on an audio thread. Between two calls of `run`, the thread touches no memory. */
export class AudioThread {
  #worker: Worker;
  #control = new Int32Array(new SharedArrayBuffer(4 * (JOBS + RING)));
  #asked = 0;

  private constructor({ module, heap }: Kernels, kernel: ThreadSetup['kernel'], context: Address) {
    const workerData: ThreadSetup = { module, memory: heap.memory, kernel, context, control: this.#control };
    this.#worker = new Worker(packagePath('dist', 'audio-worker.js'), { workerData });
  }

  static async start(kernels: Kernels, kernel: ThreadSetup['kernel'], context: Address): Promise<AudioThread> {
    const thread = new AudioThread(kernels, kernel, context);
    await once(thread.#worker, 'message');
    return thread;
  }

  /** Runs the kernel on each job in turn: at most `RING` of them. */
  async run(jobs: readonly Address[]): Promise<void> {
    const control = this.#control;
    for (const job of jobs) {
      Atomics.store(control, JOBS + (this.#asked & (RING - 1)), job);
      this.#asked = (this.#asked + 1) | 0;
    }
    Atomics.store(control, ASKED, this.#asked);
    Atomics.notify(control, ASKED);
    for (let done; (done = Atomics.load(control, DONE)) !== this.#asked;)
      await Atomics.waitAsync(control, DONE, done).value;
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
