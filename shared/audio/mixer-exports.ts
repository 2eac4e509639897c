import type { Address } from './kernel-exports.js';

/** What the host calls in `shared/kernels/mixer`, where each function is explained. */
export interface MixerExports {
  lookAhead(): number;
  limiterBytes(blockSize: number): number;
  busStride(blockSize: number): number;
  stageBytes(): number;
  mixBlock(mixer: Address, job: Address): void;
}
