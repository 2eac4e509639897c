import { Emitter, emitterBytes } from './emitter';
import { trackOf } from './frame';
import { enterBlock, enterSpan } from './span';
import { Transaction } from './transaction';

@unmanaged
class Engine {
  /** The first sample of the next block. */
  sample: f64;
  rate: f64;
  blockSize: i32;
  emitterCount: i32;
  emitters: usize;
  scratch: usize;
  /** The last transaction applied. */
  applied: Transaction;

  /** Applies what is due by `sample`, and returns where the span that starts there ends. */
  applyDue(sample: f64, blockEnd: f64): f64 {
    for (let next = this.applied.successor; next; next = this.applied.successor) {
      const transaction = changetype<Transaction>(next);
      if (transaction.sample > sample) return min(transaction.sample, blockEnd);
      transaction.apply(sample, this.rate);
      this.applied = transaction;
    }
    return blockEnd;
  }
}

/** Audio thread: renders the next block of every emitter into `frame`, in one span for each stamped change. */
export function renderBlock(engine: Engine, frame: usize): void {
  const blockSize = engine.blockSize;
  const start = engine.sample;
  const end = start + blockSize;
  enterBlock(engine.scratch, blockSize, engine.rate);
  for (let from = start; from < end;) {
    const to = engine.applyDue(from, end);
    enterSpan(from, <i32>(to - from));
    for (let index = 0; index < engine.emitterCount; index++) {
      const emitter = changetype<Emitter>(engine.emitters + emitterBytes() * index);
      const track = trackOf(frame, index, blockSize);
      if (from == start) emitter.describe(track, 0, start);
      emitter.render(track, <i32>(from - start), blockSize);
      if (to == end) emitter.describe(track, 1, end);
    }
    from = to;
  }
  engine.sample = end;
}

export function engineBytes(): usize {
  return offsetof<Engine>();
}

export function setEngine(
  engine: Engine,
  sample: f64,
  rate: f64,
  blockSize: i32,
  emitterCount: i32,
  emitters: usize,
  scratch: usize,
  applied: Transaction,
): void {
  engine.sample = sample;
  engine.rate = rate;
  engine.blockSize = blockSize;
  engine.emitterCount = emitterCount;
  engine.emitters = emitters;
  engine.scratch = scratch;
  engine.applied = applied;
}

export function engineSample(engine: Engine): f64 {
  return engine.sample;
}
