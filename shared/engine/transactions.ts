import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import type { Step } from './chains.js';

/** The list of changes that the audio thread follows. Each carries a note, which comes back with its stamp. */
export class Transactions<Note> {
  /** The last one applied. The audio thread reads its link, so it is kept until the next has been applied too. */
  applied: Address;
  #waiting: { address: Address; note: Note }[] = [];

  constructor(private readonly kernels: Kernels) {
    this.applied = kernels.heap.allocate(kernels.call.transactionBytes(0));
  }

  get idle(): boolean {
    return this.#waiting.length === 0;
  }

  /** Safe while a block is being rendered. The steps apply at `sample`, or as soon after it as they are seen. */
  append(steps: readonly Step[], sample: number, roster: number, note: Note): void {
    const { call, heap } = this.kernels;
    const address = heap.allocate(call.transactionBytes(steps.length));
    for (const step of steps) {
      const [kind, numbers] =
        'value' in step ? [0, [step.value]] : 'chain' in step ? [1, [step.chain.address]] : [2, step.event];
      heap.doubles(call.addStep(address, kind, step.target), numbers.length).set(numbers);
    }
    call.appendTransaction(this.#waiting.at(-1)?.address ?? this.applied, address, sample, roster);
    this.#waiting.push({ address, note });
  }

  /** Between blocks: those applied since the last call, in order. */
  collect(): { sample: number; note: Note }[] {
    const collected = [];
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      const sample = this.kernels.call.stampOf(next.address);
      if (sample < 0) break;
      this.kernels.heap.free(this.applied);
      this.applied = next.address;
      this.#waiting.shift();
      collected.push({ sample, note: next.note });
    }
    return collected;
  }
}
