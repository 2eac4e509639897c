import type { Venue } from '../venue/schema.js';
import type { NodeHealth, Snapshot } from './protocol.js';
import { Replica } from './replica.js';
import { type Block, Subscription } from './subscription.js';
import { SILENCE_MS, Uplink } from './uplink.js';

export interface SoundBlock extends Block {
  /** With the live changes up to the end of this block. */
  venue: Venue;
}

/** A bank's line to the master: the blocks of sound, each with the venue as it then stands. */
export class SoundFollower {
  readonly subscription: Subscription;
  #uplink?: Uplink;
  #replica = new Replica();
  #failure?: Error;

  constructor(private readonly venue: Venue) {
    this.subscription = new Subscription(venue, 'sound');
  }

  /** Starts reporting to the master, which takes that to mean that the bank is ready to play. */
  join(name: string, health: () => NodeHealth = () => ({})): void {
    const { subscription } = this;
    this.#uplink = new Uplink(this.venue, () => ({
      role: 'bank',
      name,
      // The master starts when its banks say this, and they must not miss a change in its first block.
      subscribed: subscription.silence < SILENCE_MS && this.snapshot !== undefined,
      wantsShow: this.#replica.stale,
      health: { ...health(), lostBlocks: subscription.lostBlocks },
    }));
    this.#takeSnapshots(this.#uplink).catch((error: Error) => (this.#failure = error));
  }

  get snapshot(): Snapshot | undefined {
    return this.#replica.snapshot;
  }

  /** A bank that joins late passes blocks over until it knows what has changed: the house may have been turned down. */
  async *blocks(): AsyncGenerator<SoundBlock> {
    for await (const block of this.subscription.blocks()) {
      if (this.#failure) throw this.#failure;
      this.#replica.revise(block.header);
      if (this.snapshot?.epoch === block.header.epoch) yield { ...block, venue: this.snapshot.venue };
      else if (!block.header.revision) yield { ...block, venue: this.venue };
    }
  }

  close(): void {
    this.subscription.close();
    this.#uplink?.close();
  }

  async #takeSnapshots(uplink: Uplink): Promise<void> {
    for await (const reply of uplink.replies()) if (reply.kind === 'snapshot') this.#replica.take(reply);
  }
}
