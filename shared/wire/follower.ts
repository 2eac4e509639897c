import { EventEmitter } from 'node:events';
import { type Positions, packPositions, positionsIn } from '../picture/positions.js';
import { type Patch, patched } from '../show/patch.js';
import type { Venue } from '../venue/schema.js';
import type { BlockHeader, NodeHealth, Reply, Role, Snapshot } from './protocol.js';
import { Subscription } from './subscription.js';
import { SILENCE_MS, Uplink } from './uplink.js';

interface FollowerEvents {
  snapshot: [Snapshot];
  patch: [Patch];
  positions: [Positions];
  reply: [Reply];
}

/** A node that keeps a copy of the show and follows its positions: a snapshot first, and then the changes in each block. */
export class Follower extends EventEmitter<FollowerEvents> {
  readonly subscription: Subscription;
  readonly uplink: Uplink;
  readonly ended: Promise<void>;
  snapshot?: Snapshot;
  #stale = true;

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
      wantsShow: this.#stale,
      health: { ...health(), lostBlocks: subscription.lostBlocks },
    }));
    this.ended = Promise.race([this.#followBlocks(), this.#followReplies()]);
  }

  /** Positions as a page takes them, with the sample that is due now. */
  forPage(positions: Positions): Uint8Array {
    return packPositions(positions, { sent: performance.now(), dueNow: this.subscription.clock.sampleAt() ?? 0 });
  }

  close(): void {
    this.subscription.close();
    this.uplink.close();
  }

  async #followReplies(): Promise<void> {
    for await (const reply of this.uplink.replies()) {
      if (reply.kind !== 'snapshot') this.emit('reply', reply);
      else if (this.#stale) {
        this.#stale = false;
        this.emit('snapshot', (this.snapshot = reply));
      }
    }
  }

  async #followBlocks(): Promise<void> {
    for await (const { header, frame } of this.subscription.blocks()) {
      this.#revise(header);
      if (header.epoch === this.snapshot?.epoch) this.emit('positions', positionsIn(header, frame));
    }
  }

  #revise({ epoch, revision, patches }: BlockHeader): void {
    const known = this.snapshot;
    if (known?.epoch === epoch && revision <= known.revision) return;
    if (known?.epoch !== epoch || revision !== known.revision + 1 || !patches) {
      this.#stale = true;
      return;
    }
    this.snapshot = { ...known, revision, show: patches.reduce(patched, known.show) };
    for (const patch of patches) this.emit('patch', patch);
  }
}
