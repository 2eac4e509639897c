import type { Address } from './kernel-exports.js';

// The words that the host and the audio thread share: two counters, then a ring of jobs' addresses.
export const ASKED = 0;
export const DONE = 1;
export const JOBS = 2;
export const RING = 64;

export interface ThreadSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  kernel: 'renderBlock' | 'mixBlock';
  context: Address;
  control: Int32Array;
}
