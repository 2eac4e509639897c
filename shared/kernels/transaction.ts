import { Cell } from './cell';
import { Keyboard } from './notes/keyboard';
import { Slot } from './slot';
import { now, rate } from './span';

const GLIDE = 0;
const REPLACE = 1;

/** Starts a glide on a cell, queues a chain in a slot, or plays an event on a keyboard. */
@unmanaged
class Step {
  kind: u32;
  target: usize;
  /** The value, the chain's address, or the event's first number. An event's other four follow. */
  first: f64;
  second: f64;
  third: f64;
  fourth: f64;
  fifth: f64;
}

/** Prepared changes that take effect together. Transactions form a list that the host extends and the audio thread follows. */
@unmanaged
export class Transaction {
  next: usize;
  steps: i32;
  /** The earliest sample; once applied, the sample on which it was. */
  sample: f64;
  applied: i32;
  /** The version of the roster that has all its players. It waits for that. */
  roster: u32;

  step(index: i32): Step {
    return changetype<Step>(changetype<usize>(this) + offsetof<Transaction>() + offsetof<Step>() * index);
  }

  get successor(): usize {
    return atomic.load<usize>(changetype<usize>(this));
  }

  apply(): void {
    for (let index = 0; index < this.steps; index++) {
      const step = this.step(index);
      if (step.kind == GLIDE) changetype<Cell>(step.target).glideTo(step.first, now, rate);
      else if (step.kind == REPLACE) changetype<Slot>(step.target).waiting = <usize>step.first;
      else changetype<Keyboard>(step.target).playLive(changetype<usize>(step) + offsetof<Step>('first'));
    }
    this.sample = now;
    atomic.store<i32>(changetype<usize>(this), 1, offsetof<Transaction>('applied'));
  }
}

export function transactionBytes(steps: i32): usize {
  return offsetof<Transaction>() + offsetof<Step>() * steps;
}

/** Returns where the step's numbers go. */
export function addStep(transaction: Transaction, kind: u32, target: usize): usize {
  const step = transaction.step(transaction.steps++);
  step.kind = kind;
  step.target = target;
  return changetype<usize>(step) + offsetof<Step>('first');
}

/** Hands a finished transaction to the audio thread. */
export function appendTransaction(last: usize, transaction: Transaction, sample: f64, roster: u32): void {
  transaction.sample = sample;
  transaction.roster = roster;
  atomic.store<usize>(last, changetype<usize>(transaction));
}

/** The sample on which a transaction took effect, or −1 while it waits. */
export function stampOf(transaction: Transaction): f64 {
  return atomic.load<i32>(changetype<usize>(transaction), offsetof<Transaction>('applied')) ? transaction.sample : -1;
}
