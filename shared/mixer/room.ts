import type { Heap } from '../audio/heap.js';
import type { Address } from '../audio/kernel-exports.js';
import { type Feed, type Triangulation, triangulate } from '../space/triangulate.js';
import { direction } from '../space/vector.js';
import { item } from '../system/item.js';
import type { LayoutFile, Speaker } from '../venue/layout.js';
import { storeHull } from './hull.js';
import type { Bus } from './panning.js';

export interface Layout extends Pick<LayoutFile, 'decoder'> {
  speakers: readonly Speaker[];
}

/** A layout, and what the panners share of it. */
export class Room {
  /** Those that are panned to. A feed counts these. */
  readonly speakers: readonly Speaker[];
  readonly triangulation: Triangulation;
  /** All speakers alike, at unit power. */
  readonly everywhere: Feed;
  readonly hull: Address;

  constructor(
    readonly heap: Heap,
    readonly layout: Layout,
  ) {
    const speakers = (this.speakers = layout.speakers.filter(({ direct }) => !direct));
    this.triangulation = triangulate(speakers.map(direction));
    this.everywhere = new Map(speakers.map((_, index) => [index, 1 / Math.sqrt(speakers.length)]));
    this.hull = storeHull(heap, this.triangulation, this.everywhere);
  }

  /** Bus 0 for all speakers alike, and then one for each feed. */
  buses(feeds: readonly Feed[]): Bus[] {
    return [this.everywhere, ...feeds].map(
      (feed) => new Map([...feed].map(([index, gain]) => [item(this.speakers, index).channel, gain])),
    );
  }

  get hullBuses(): Bus[] {
    return this.buses(this.triangulation.corners.map(({ feed }) => feed));
  }
}
