import { Cell } from './cell';
import { Slot } from './slot';

/** Starts a glide on a cell or, if it names a chain, queues that chain in a slot. */
@unmanaged
class Step {
  target: usize;
  chain: usize;
  value: f64;
}

/** Prepared changes that take effect together. Transactions form a list that the host extends and the audio thread follows. */
@unmanaged
export class Transaction {
  next: usize;
  steps: i32;
  /** The earliest sample; once applied, the sample on which it was. */
  sample: f64;
  applied: i32;
  padding: i32;

  step(index: i32): Step {
    return changetype<Step>(changetype<usize>(this) + offsetof<Transaction>() + offsetof<Step>() * index);
  }

  get successor(): usize {
    return atomic.load<usize>(changetype<usize>(this));
  }

  apply(sample: f64, rate: f64): void {
    for (let index = 0; index < this.steps; index++) {
      const step = this.step(index);
      if (step.chain) changetype<Slot>(step.target).waiting = step.chain;
      else changetype<Cell>(step.target).glideTo(step.value, sample, rate);
    }
    this.sample = sample;
    atomic.store<i32>(changetype<usize>(this), 1, offsetof<Transaction>('applied'));
  }
}

export function transactionBytes(steps: i32): usize {
  return offsetof<Transaction>() + offsetof<Step>() * steps;
}

export function addStep(transaction: Transaction, target: usize, chain: usize, value: f64): void {
  const step = transaction.step(transaction.steps++);
  step.target = target;
  step.chain = chain;
  step.value = value;
}

/** Hands a finished transaction to the audio thread. */
export function appendTransaction(last: usize, transaction: Transaction, sample: f64): void {
  transaction.sample = sample;
  atomic.store<usize>(last, changetype<usize>(transaction));
}

/** The sample on which a transaction took effect, or −1 while it waits. */
export function stampOf(transaction: Transaction): f64 {
  return atomic.load<i32>(changetype<usize>(transaction), offsetof<Transaction>('applied')) ? transaction.sample : -1;
}
