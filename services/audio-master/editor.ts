import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Engine } from '../../shared/engine/engine.js';
import { locateRelative } from '../../shared/files/locate.js';
import { filesIn } from '../../shared/schema/node.js';
import { type Change, Draft, type Edit } from '../../shared/show/changes.js';
import { showValidator, voiceValidator } from '../../shared/show/schema.js';
import { Refusal } from '../../shared/system/refusal.js';
import { type Venue, venueValidator } from '../../shared/venue/schema.js';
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
    const receipt = this.#queue
      .then(() => this.#apply([...changes.entries()]))
      .then((refused): Receipt => ({ kind: 'receipt', refused: refused.sort((a, b) => a.index - b.index) }));
    this.#queue = receipt.catch(() => undefined);
    return receipt;
  }

  async #apply(changes: readonly [index: number, change: Change][]): Promise<Receipt['refused']> {
    const draft = new Draft(this.engine.show, this.venue);
    const accepted: [number, Change][] = [];
    const refused: Receipt['refused'] = [];
    for (const [index, change] of changes) {
      if (index % CHANGES_A_TURN === CHANGES_A_TURN - 1) await breathe();
      try {
        const edit = draft.check(change);
        if (typeof change.value !== 'number') this.#confine(draft, edit);
        draft.accept(edit);
        accepted.push([index, change]);
      } catch (error) {
        refused.push({ index, cause: causeOfRefusal(error) });
      }
    }
    try {
      if (accepted.length)
        await this.engine.change(
          draft.stage,
          accepted.map(([, change]) => change),
        );
      this.venue = draft.venue ?? this.venue;
    } catch (error) {
      const cause = causeOfRefusal(error);
      if (accepted.length === 1) return [...refused, ...accepted.map(([index]) => ({ index, cause }))];
      // Something in the batch does not fit, and halving it finds what.
      const half = accepted.length >> 1;
      for (const part of [accepted.slice(0, half), accepted.slice(half)]) {
        await breathe();
        refused.push(...(await this.#apply(part)));
      }
    }
    return refused;
  }

  /** A live change may name a new file only inside the folder of the show, or of the venue. */
  #confine(draft: Draft, edit: Edit): void {
    if ('played' in edit) return;
    const [node, before, after] =
      'voice' in edit
        ? [voiceValidator.json, draft.voice(edit.name), edit.voice]
        : 'venue' in edit
          ? [venueValidator.json, draft.venue, edit.venue]
          : [showValidator.json, draft.settings, edit.settings];
    const [owner, folder] = 'venue' in edit ? ['venue', dirname(resolve(this.venue.file))] : ['show', this.folder];
    const known = filesIn(node, before);
    for (const file of filesIn(node, after).filter((path) => !known.includes(path))) {
      const within = relative(folder, locateRelative(folder, file));
      if (within.split(sep)[0] === '..' || isAbsolute(within))
        throw new Refusal(`a live change can only name a file inside the ${owner}'s folder`);
    }
  }
}
