import { randomUUID } from 'node:crypto';
import type { Applied } from '../../shared/engine/engine.js';
import { positionsOf } from '../../shared/picture/positions.js';
import { patchBetween } from '../../shared/show/patch.js';
import type { LoadedShow } from '../../shared/show/schema.js';
import type { Venue } from '../../shared/venue/schema.js';
import type { Hub } from '../../shared/wire/hub.js';
import type { BlockHeader, Snapshot } from '../../shared/wire/protocol.js';

/** Positions a second in the sketch, over all emitters: under 2 Mbit/s. */
const SKETCH_POINTS = 18_000;
const SKETCH_LEAST_RATE = 20;

export interface RenderedBlock {
  sample: number;
  due: number;
  frame: Float32Array;
  /** The changes that fell in it. */
  applied: readonly Applied[];
}

/** Sends each block on every topic, and keeps the show as those blocks have left it. */
export class Broadcaster {
  snapshot: Snapshot;
  #sketchStride: number;

  constructor(
    private readonly hub: Hub,
    private readonly venue: Venue,
    { show, voiceOrder }: LoadedShow,
  ) {
    this.snapshot = { kind: 'snapshot', epoch: randomUUID(), revision: 0, show, voiceOrder };
    this.#sketchStride = Math.ceil(
      venue.sampleRate / Math.max(SKETCH_LEAST_RATE, SKETCH_POINTS / Math.max(1, voiceOrder.length)),
    );
  }

  send({ sample, due, frame, applied }: RenderedBlock): void {
    const { sampleRate, blockSize } = this.venue;
    const before = this.snapshot;
    const patches = applied.map((entry, index) =>
      patchBetween(applied[index - 1]?.show ?? before.show, entry.show, entry.sample),
    );
    const last = applied.at(-1);
    if (last) this.snapshot = { ...before, revision: before.revision + 1, show: last.show };
    const { epoch, revision, voiceOrder } = this.snapshot;
    const header: BlockHeader = {
      kind: 'block',
      epoch,
      sampleRate,
      blockSize,
      sample,
      due,
      sent: performance.now(),
      emitters: voiceOrder.length,
      revision,
    };
    if (last) header.patches = patches;
    this.hub.publish('sound', header, () => frame.slice());
    this.hub.publish('picture', header, () => positionsOf(header, frame).values);
    const sketch = { ...header, stride: this.#sketchStride };
    this.hub.publish('sketch', sketch, () => positionsOf(sketch, frame).values);
  }
}
