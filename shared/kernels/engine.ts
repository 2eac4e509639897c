import { Bus, feedBuses } from './buses/bus';
import { enterSound } from './effects/memory';
import { beginEmission } from './emission';
import { Emitter } from './emitter';
import { trackOf } from './frame';
import { LOOK_AHEAD } from './hold';
import { Keyboard } from './notes/keyboard';
import { outletAt } from './outlet';
import { Roster, member } from './roster';
import { enterBlock, enterSpan, releasePlanes, scratchMark } from './span';
import { Transaction } from './transaction';

@unmanaged
class Engine {
  /** The first sample of the next block. */
  sample: f64;
  rate: f64;
  blockSize: i32;
  scratch: usize;
  /** The last transaction applied. */
  applied: Transaction;
  roster: Roster;
  /** The host writes it. */
  nextRoster: usize;

  /** Applies the changes and notes that are due by `from`, and returns where the span that starts there ends. */
  applyDue(from: f64, limit: f64): f64 {
    const roster = this.roster;
    enterSpan(from, 1);
    for (let next = this.applied.successor; next; next = this.applied.successor) {
      const transaction = changetype<Transaction>(next);
      if (transaction.roster > roster.version) break;
      if (transaction.sample > from) {
        limit = min(limit, transaction.sample);
        break;
      }
      transaction.apply();
      this.applied = transaction;
    }
    for (let index = 0; index < roster.keyboardCount; index++) {
      limit = min(limit, changetype<Keyboard>(member(roster.keyboards, index)).playDue());
    }
    return limit;
  }

  /** Renders the samples up to `end` into the frame, whose first sample they call `origin`. */
  render(origin: f64, end: f64): void {
    const roster = this.roster;
    memory.fill(roster.firstField, 0, roster.fieldBytes);
    for (let from = origin; from < end;) {
      const to = this.applyDue(from, end);
      enterSpan(from, <i32>(to - from));
      const offset = <i32>(from - origin);
      for (let index = 0; index < roster.outletCount; index++) outletAt(member(roster.outlets, index));
      for (let index = 0; index < roster.emitterCount; index++) {
        const track = trackOf(roster.frame, index, this.blockSize);
        track.id = index;
        const emitter = changetype<Emitter>(member(roster.emitters, index));
        enterSound(changetype<usize>(emitter.slot(1)));
        emitter.render(track, offset, this.blockSize);
        if (roster.busCount) feedBuses(emitter, track, offset, this.blockSize);
      }
      const mark = scratchMark();
      beginEmission();
      for (let index = 0; index < roster.busCount; index++)
        changetype<Bus>(member(roster.buses, index)).render(member(roster.fields, index), offset, this.blockSize);
      releasePlanes(mark);
      from = to;
    }
  }
}

/** Audio thread: renders the next block of every emitter, in one span for each stamped change or note. */
export function renderBlock(engine: Engine, _job: usize): void {
  const blockSize = engine.blockSize;
  engine.roster = changetype<Roster>(atomic.load<usize>(changetype<usize>(engine), offsetof<Engine>('nextRoster')));
  enterBlock(engine.scratch, blockSize, engine.rate);
  // The first block takes up the look-ahead. What that writes is from before the show, and is overwritten.
  for (let from = 0; engine.sample == 0 && from < LOOK_AHEAD; from += blockSize)
    engine.render(from, min(from + blockSize, LOOK_AHEAD));
  const origin = engine.sample + LOOK_AHEAD;
  engine.render(origin, origin + blockSize);
  engine.sample += blockSize;
}

export function engineBytes(): usize {
  return offsetof<Engine>();
}

export function setEngine(
  engine: Engine,
  sample: f64,
  rate: f64,
  blockSize: i32,
  scratch: usize,
  applied: Transaction,
): void {
  engine.sample = sample;
  engine.rate = rate;
  engine.blockSize = blockSize;
  engine.scratch = scratch;
  engine.applied = applied;
}

export function offerRoster(engine: usize, roster: usize): void {
  atomic.store<usize>(engine, roster, offsetof<Engine>('nextRoster'));
}

/** The roster of the last block. */
export function engineRoster(engine: Engine): Roster {
  return engine.roster;
}

export function engineSample(engine: Engine): f64 {
  return engine.sample;
}
