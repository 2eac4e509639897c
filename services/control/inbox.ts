import { descend } from '../../shared/schema/node.js';
import type { Change } from '../../shared/show/changes.js';
import { type Show, showValidator } from '../../shared/show/schema.js';
import { LIMITS } from '../../shared/system/limits.js';
import type { Receipt } from '../../shared/wire/protocol.js';
import type { MessageCounts } from './messages.js';

const BATCH_MS = 5;
const MOST_IN_BATCH = (LIMITS.messagesPerSecond * BATCH_MS) / 1000;
/** A tenth of a second at the stated rate. Past that the oldest give way. */
const MOST_WAITING = LIMITS.messagesPerSecond / 10;
const PATIENCE_MS = 5000;
const MOST_RECENT = 8;
const LONGEST_ADDRESS = 200;

interface Message extends Change {
  source: string;
}

export interface InboxLinks {
  show: () => Show | undefined;
  seconds: () => number;
  /** Returns whether there was a master to take them. */
  send: (changes: Change[]) => Promise<boolean>;
  warn: (text: string) => void;
}

/** Whether the master is sure to accept a change: a number within its parameter's range. */
function plainlyValid(show: Show | undefined, { address, value }: Change): boolean {
  if (typeof value !== 'number') return false;
  const { node, value: present } = descend(showValidator.json, show, address.split('/').slice(1));
  return (
    typeof present === 'number' &&
    node?.type === 'number' &&
    value >= (node.minimum ?? 0) &&
    value <= (node.maximum ?? 0)
  );
}

/** Live messages on their way to the master: one batch at a time, in order, and counted. */
export class Inbox {
  readonly counts: MessageCounts = { received: 0, refused: 0, dropped: 0, recent: [] };
  #waiting: Message[] = [];
  /** Waiting messages that a newer value for their address may simply replace. */
  #replaceable = new Map<string, Message>();
  #sent?: { batch: Message[]; at: number };
  #lastWarning = -Infinity;
  #timer = setInterval(() => void this.#flush(), BATCH_MS);

  constructor(private readonly links: InboxLinks) {}

  add(change: Change, source: string): void {
    this.counts.received++;
    const plain = plainlyValid(this.links.show(), change);
    const earlier = plain ? this.#replaceable.get(change.address) : undefined;
    if (earlier) {
      earlier.value = change.value;
      return;
    }
    const message = { ...change, source };
    // Any other message may change what the addresses mean, so nothing after it may move in front of it.
    if (plain) this.#replaceable.set(change.address, message);
    else this.#replaceable.clear();
    if (this.#waiting.push(message) > MOST_WAITING) this.counts.dropped += this.#take(MOST_IN_BATCH).length;
  }

  /** Counts a message that could not even be read. */
  reject(address: string, cause: string, source: string): void {
    this.counts.received++;
    this.#refuse({ address, source }, cause);
  }

  settle({ refused }: Receipt): void {
    for (const { index, cause } of refused) {
      const message = this.#sent?.batch[index];
      if (message) this.#refuse(message, cause);
    }
    this.#sent = undefined;
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #take(count: number): Message[] {
    const taken = this.#waiting.splice(0, count);
    for (const message of taken)
      if (this.#replaceable.get(message.address) === message) this.#replaceable.delete(message.address);
    return taken;
  }

  async #flush(): Promise<void> {
    if (this.#sent && performance.now() - this.#sent.at > PATIENCE_MS) this.#giveUp('the master did not answer');
    if (this.#sent || !this.#waiting.length) return;
    const batch = this.#take(MOST_IN_BATCH);
    this.#sent = { batch, at: performance.now() };
    if (!(await this.links.send(batch.map(({ address, value }) => ({ address, value })))))
      this.#giveUp('there is no master');
  }

  /** Nothing is kept for a master that may come later: it would arrive as a surprise. */
  #giveUp(cause: string): void {
    for (const message of [...(this.#sent?.batch ?? []), ...this.#take(MOST_WAITING)]) this.#refuse(message, cause);
    this.#sent = undefined;
  }

  #refuse({ address: whole, source }: Omit<Message, 'value'>, cause: string): void {
    const { counts, links } = this;
    const address = whole.slice(0, LONGEST_ADDRESS);
    counts.refused++;
    counts.recent = [{ address, cause, source, seconds: links.seconds() }, ...counts.recent.slice(0, MOST_RECENT - 1)];
    if (performance.now() - this.#lastWarning < 1000) return;
    this.#lastWarning = performance.now();
    links.warn(`refused ${JSON.stringify(address)} from ${source}: ${cause}`);
  }
}
