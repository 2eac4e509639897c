import { Subscriber } from 'zeromq';
import { Refusal } from '../system/refusal.js';
import type { Venue } from '../venue/schema.js';
import { ShowClock } from './clock.js';
import { masterEndpoint } from './endpoint.js';
import { type BlockHeader, type Broadcast, type Topic, decode } from './protocol.js';

/** The master's own queue for this node is the one that absorbs a stall. */
const RECEIVE_QUEUE = 16;

export interface Block {
  header: BlockHeader;
  frame: Buffer;
}

/** One of the master's topics, and the show's clock as its blocks tell it. It outlives any master. */
export class Subscription {
  readonly clock = new ShowClock();
  /** Blocks that the master sent and that never came. */
  lostBlocks = 0;
  #lastHeard = -Infinity;
  #socket;

  constructor(
    private readonly venue: Venue,
    topic: Topic,
  ) {
    const { url, ipv6 } = masterEndpoint(venue, topic);
    this.#socket = new Subscriber({ linger: 0, receiveHighWaterMark: RECEIVE_QUEUE, ipv6 });
    this.#socket.subscribe();
    this.#socket.connect(url);
  }

  /** Milliseconds since the last message. */
  get silence(): number {
    return performance.now() - this.#lastHeard;
  }

  /** Ends when the subscription is closed. */
  async *blocks(): AsyncGenerator<Block> {
    let expected = 0;
    for await (const [bytes, frame] of this.#socket) {
      const header = decode(bytes) as Broadcast | undefined;
      if (!header) continue;
      this.#checkTiming(header);
      this.#lastHeard = performance.now();
      if (header.kind !== 'block' || !frame) continue;
      if (header.epoch === this.clock.epoch) this.lostBlocks += (header.sample - expected) / header.blockSize;
      expected = header.sample + header.blockSize;
      this.clock.observe(header);
      yield { header, frame };
    }
  }

  close(): void {
    this.#socket.close();
  }

  #checkTiming({ sampleRate, blockSize }: Broadcast): void {
    const { venue } = this;
    if (sampleRate === venue.sampleRate && blockSize === venue.blockSize) return;
    throw new Refusal(
      `the master runs at ${sampleRate} Hz in blocks of ${blockSize}, but ${venue.file} says ${venue.sampleRate} Hz ` +
        `and ${venue.blockSize}: give every node the same venue`,
    );
  }
}
