import { randomUUID } from 'node:crypto';
import type { Applied } from '../../shared/engine/engine.js';
import { longestTrail } from '../../shared/picture/looks.js';
import { Tracer } from '../../shared/picture/tracer.js';
import { patchBetween } from '../../shared/show/patch.js';
import type { LoadedShow } from '../../shared/show/schema.js';
import type { Venue } from '../../shared/venue/schema.js';
import { Backlog } from '../../shared/wire/backlog.js';
import type { Hub } from '../../shared/wire/hub.js';
import type { BlockHeader, Snapshot } from '../../shared/wire/protocol.js';

/** Positions a second in the sketch, over all emitters: under 2 Mbit/s. */
const SKETCH_POINTS = 18_000;
const SKETCH_LEAST_RATE = 20;

export interface RenderedBlock {
  sample: number;
  due: number;
  emitters: number;
  fields: readonly number[];
  frame: Float32Array;
  /** The changes that fell in it. */
  applied: readonly Applied[];
}

/** Sends each block on every topic, and keeps the show as those blocks have left it. */
export class Broadcaster {
  snapshot: Snapshot;
  #tracers;
  #backlog?: Backlog;
  #longestTrail;

  constructor(
    private readonly hub: Hub,
    private readonly venue: Venue,
    { show, voiceOrder }: LoadedShow,
    owners: readonly number[],
  ) {
    this.snapshot = { kind: 'snapshot', epoch: randomUUID(), revision: 0, show, venue, owners, voiceOrder };
    this.#tracers = { picture: new Tracer(venue.sampleRate), sketch: new Tracer(venue.sampleRate) };
    this.#longestTrail = longestTrail(show);
    if (Object.keys(venue.projectors).length) this.#backlog = new Backlog(venue, this.snapshot.epoch);
  }

  send({ sample, due, emitters, fields, frame, applied }: RenderedBlock): void {
    const { sampleRate, blockSize } = this.venue;
    const before = this.snapshot;
    const patches = applied.map(({ sample: stamp, show, venue = before.venue, owners }) => {
      const patch = patchBetween(this.snapshot, { show, venue, owners }, stamp);
      this.snapshot = { ...before, revision: before.revision + 1, show, venue, owners };
      return patch;
    });
    const { epoch, revision } = this.snapshot;
    const header: BlockHeader = {
      kind: 'block',
      epoch,
      sampleRate,
      blockSize,
      sample,
      due,
      sent: performance.now(),
      emitters,
      revision,
    };
    if (patches.length) header.patches = patches;
    this.hub.publish('sound', { ...header, fields }, () => frame.slice());
    if (patches.length) this.#longestTrail = longestTrail(this.snapshot.show);
    const trace = () => this.#tracers.picture.trace(header, frame);
    const kept = this.#backlog?.keep(trace(), this.#longestTrail);
    this.hub.publish('picture', header, () => (kept ?? trace()).values);
    const sketch = {
      ...header,
      stride: Math.ceil(sampleRate / Math.max(SKETCH_LEAST_RATE, SKETCH_POINTS / Math.max(1, emitters))),
    };
    this.hub.publish('sketch', sketch, () => this.#tracers.sketch.trace(sketch, frame).values);
  }

  close(): void {
    this.#backlog?.close();
  }
}
