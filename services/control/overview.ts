import type { Modulation } from '../../shared/engine/motions/modulation.js';
import type { Positions } from '../../shared/picture/positions.js';
import { NO_READINGS, voiceModulation } from '../../shared/show/readings.js';
import { venueNodes } from '../../shared/venue/nodes.js';
import type { Venue } from '../../shared/venue/schema.js';
import type { Follower } from '../../shared/wire/follower.js';
import type { NodeStatus } from '../../shared/wire/protocol.js';
import { SILENCE_MS } from '../../shared/wire/uplink.js';

/** What the control service knows of the cluster: the time, each node's state and each voice's place. */
export class Overview {
  readings = NO_READINGS;
  #reported?: { nodes: NodeStatus[]; at: number };
  /** From the block that is being heard to the newest. */
  #recent: Positions[] = [];

  constructor(
    private readonly venue: Venue,
    private readonly follower: Follower,
  ) {
    follower.on('reply', (reply) => {
      if (reply.kind !== 'status') return;
      this.#reported = { nodes: reply.nodes, at: performance.now() };
      this.readings = reply.readings;
    });
    follower.on('positions', (positions) => this.#add(positions));
  }

  /** The show's time, which stops where the master did. */
  get seconds(): number {
    return this.#sample / this.venue.sampleRate;
  }

  get nodes(): NodeStatus[] {
    const reported = this.#reported;
    if (reported && performance.now() - reported.at < SILENCE_MS) return reported.nodes;
    // Every other node's state comes through the master.
    return venueNodes(this.venue).map((node) => ({
      ...node,
      state: node.role === 'control' ? 'waiting' : reported ? 'lost' : 'absent',
    }));
  }

  get voices(): Record<string, { position: number[]; modulation?: Modulation }> {
    const sample = this.#sample;
    const block = this.#recent.findLast(({ first, stride }) => first * stride <= sample) ?? this.#recent[0];
    const { snapshot } = this.follower;
    if (!block || !snapshot) return {};
    const point = Math.min(block.count - 1, Math.max(0, Math.floor(sample / block.stride) - block.first));
    const position = (emitter: number) =>
      [0, 1, 2].map((axis) => block.values[(3 * emitter + axis) * block.count + point] ?? 0);
    return Object.fromEntries(
      snapshot.voiceOrder.map((name, emitter) => [
        name,
        { position: position(emitter), modulation: voiceModulation(snapshot.show, name, this.readings) },
      ]),
    );
  }

  get #sample(): number {
    const newest = this.#recent.at(-1);
    const rendered = newest ? (newest.first + newest.count) * newest.stride : 0;
    return Math.max(0, Math.min(rendered, this.follower.subscription.clock.sampleAt() ?? 0));
  }

  #add(positions: Positions): void {
    if (!positions.count) return;
    if (positions.first < (this.#recent.at(-1)?.first ?? 0)) this.#recent = [];
    this.#recent.push(positions);
    const sample = this.#sample;
    this.#recent.splice(
      0,
      this.#recent.findLastIndex(({ first, stride }) => first * stride <= sample),
    );
  }
}
