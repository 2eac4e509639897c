// The audio thread. It runs one kernel for each job that the host asks for, and sleeps when there is none.
// The loop handles only small integers, so nothing here allocates.
import { parentPort, workerData } from 'node:worker_threads';
import { instantiate } from './instantiate.js';
import { ASKED, DONE, JOBS, RING, type ThreadSetup } from './thread-protocol.js';

const { module, memory, kernel, context, control } = workerData as ThreadSetup;
const kernels: Record<typeof kernel, (context: number, job: number) => void> = instantiate(module, memory).exports;
const run = kernels[kernel];

parentPort?.postMessage('ready');
for (let done = 0; ;) {
  Atomics.wait(control, ASKED, done);
  while (done !== Atomics.load(control, ASKED)) {
    run(context, Atomics.load(control, JOBS + (done & (RING - 1))));
    done = (done + 1) | 0;
    Atomics.store(control, DONE, done);
  }
  Atomics.notify(control, DONE);
}
