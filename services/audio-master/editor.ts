import { isAbsolute, relative, sep } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Engine } from '../../shared/engine/engine.js';
import { planSignal } from '../../shared/engine/voice.js';
import { locateRelative } from '../../shared/files/locate.js';
import { type Change, Draft, type Edit } from '../../shared/show/changes.js';
import { checkRecording } from '../../shared/show/load.js';
import { Refusal } from '../../shared/system/refusal.js';
import type { Venue } from '../../shared/venue/schema.js';
import type { Receipt } from '../../shared/wire/protocol.js';

/** Checking this many takes about a millisecond, after which a block may be due. */
const CHANGES_A_TURN = 50;

function causeOfRefusal(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  throw error;
}

/** Takes batches of live changes, one at a time: the good ones reach the engine together, and a bad one changes nothing. */
export class Editor {
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly engine: Engine,
    private readonly folder: string,
    private venue: Venue,
  ) {}

  submit(changes: readonly Change[]): Promise<Receipt> {
    const receipt = this.#queue.then(() => this.#apply(changes));
    this.#queue = receipt.catch(() => undefined);
    return receipt;
  }

  async #apply(changes: readonly Change[]): Promise<Receipt> {
    const draft = new Draft(this.engine.show, this.venue);
    const accepted = new Map<number, Change>();
    const refused: Receipt['refused'] = [];
    for (const [index, change] of changes.entries()) {
      if (index % CHANGES_A_TURN === CHANGES_A_TURN - 1) await breathe();
      try {
        const edit = draft.check(change);
        await this.#checkFile(draft, edit);
        draft.accept(edit);
        accepted.set(index, change);
      } catch (error) {
        refused.push({ index, cause: causeOfRefusal(error) });
      }
    }
    try {
      if (accepted.size) await this.engine.change({ show: draft.show, venue: draft.venue }, [...accepted.values()]);
      this.venue = draft.venue ?? this.venue;
    } catch (error) {
      for (const index of accepted.keys()) refused.push({ index, cause: causeOfRefusal(error) });
    }
    return { kind: 'receipt', refused };
  }

  async #checkFile(draft: Draft, edit: Edit): Promise<void> {
    if (!('voice' in edit)) return;
    const [before, after] = [draft.voice(edit.name), edit.voice].map((voice) => planSignal(voice).recording);
    if (!after || JSON.stringify(after) === JSON.stringify(before)) return;
    const within = relative(this.folder, locateRelative(this.folder, after.path));
    if (after.path !== before?.path && (within.split(sep)[0] === '..' || isAbsolute(within))) {
      throw new Refusal("a live change can only name a file inside the show's folder");
    }
    await checkRecording(this.folder, edit.voice);
  }
}
