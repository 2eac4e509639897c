import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import type { Venue } from '../venue/schema.js';

/** Something that a mixer does between the panners and the limiters: a kernel of the form `(context, sample, restart)`. */
export interface Step {
  kernel: string;
  context: Address;
  /** The buses that it writes. */
  out: Address;
  /** Its history, which holds no addresses. */
  state: { address: Address; bytes: number }[];
  /** For how many samples a sound stays in it. */
  readonly tail: number;
  /** Between blocks: takes the venue's live parameters for the block that starts at `sample`. */
  follow(venue: Venue, sample: number): void;
}

export interface StepPlace extends Timing {
  kernels: Kernels;
  /** The buses that it reads. */
  input: Address;
}

export function allocateBuses(
  { kernels: { heap, call }, blockSize }: Omit<StepPlace, 'input'>,
  count: number,
): Address {
  return heap.allocate(count * call.busStride(blockSize));
}

export function allocateState({ kernels }: Pick<StepPlace, 'kernels'>, bytes: number): Step['state'][number] {
  return { address: kernels.heap.allocate(bytes), bytes };
}
