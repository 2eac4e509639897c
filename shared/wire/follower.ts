import { EventEmitter } from 'node:events';
import { type Positions, packPositions, positionsIn } from '../picture/positions.js';
import type { Patch } from '../show/patch.js';
import type { Venue } from '../venue/schema.js';
import type { NodeHealth, Reply, Role, Snapshot } from './protocol.js';
import { Replica } from './replica.js';
import { Subscription } from './subscription.js';
import { SILENCE_MS, Uplink } from './uplink.js';

interface FollowerEvents {
  snapshot: [Snapshot];
  patch: [Patch];
  positions: [Positions];
  reply: [Reply];
}

/** A node that keeps a copy of the show and follows its positions. */
export class Follower extends EventEmitter<FollowerEvents> {
  readonly subscription: Subscription;
  readonly uplink: Uplink;
  readonly ended: Promise<void>;
  #replica = new Replica();

  constructor(
    venue: Venue,
    topic: 'picture' | 'sketch',
    { role, name }: { role: Role; name: string },
    health: () => NodeHealth,
  ) {
    super();
    const subscription = (this.subscription = new Subscription(venue, topic));
    this.uplink = new Uplink(venue, () => ({
      role,
      name,
      subscribed: subscription.silence < SILENCE_MS,
      wantsShow: this.#replica.stale,
      health: { ...health(), lostBlocks: subscription.lostBlocks },
    }));
    this.ended = Promise.race([this.#followBlocks(), this.#followReplies()]);
  }

  get snapshot(): Snapshot | undefined {
    return this.#replica.snapshot;
  }

  /** Positions as a page takes them, with the sample that is due now. */
  forPage(positions: Positions): Uint8Array<ArrayBuffer> {
    const { clock } = this.subscription;
    const sent = performance.now();
    const run = parseInt(clock.epoch?.slice(0, 8) ?? '0', 16);
    return packPositions(positions, { sent, dueNow: clock.sampleAt(sent) ?? 0, run });
  }

  close(): void {
    this.subscription.close();
    this.uplink.close();
  }

  async #followReplies(): Promise<void> {
    for await (const reply of this.uplink.replies()) {
      if (reply.kind !== 'snapshot') this.emit('reply', reply);
      else if (this.#replica.take(reply)) this.emit('snapshot', reply);
    }
  }

  async #followBlocks(): Promise<void> {
    for await (const { header, frame } of this.subscription.blocks()) {
      for (const patch of this.#replica.revise(header)) this.emit('patch', patch);
      if (header.epoch === this.snapshot?.epoch) this.emit('positions', positionsIn(header, frame));
    }
  }
}
