import type { Heap } from '../audio/heap.js';
import type { Speaker } from '../venue/layout.js';
import { panners } from './panners/index.js';
import type { Panning } from './panning.js';

export const HIGHEST_ORDER = 7;

/** What a mixer mixes to. */
export interface Outputs {
  /** The channel that each output carries, in order. One that nothing is panned to is silent. */
  channels: readonly number[];
  /** The limiter's ceiling, as an amplitude. */
  ceiling: number;
  /** One panning for each registered panner. */
  prepare(heap: Heap): Panning[];
}

export function firstChannels(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

/** Some channels of a layout. The panning is always over all of it, so no channel depends on which others are kept. */
export function speakerOutputs(layout: readonly Speaker[], channels: readonly number[], ceilingDecibels = 0): Outputs {
  const panned = layout.filter(({ direct }) => !direct);
  return {
    channels,
    ceiling: 10 ** (ceilingDecibels / 20),
    prepare: (heap) => panners.modules.map((panner) => panner.prepare(heap, panned)),
  };
}

/** ACN/SN3D, whatever each voice's panner, and unlimited. */
export function ambixOutputs(order: number): Outputs {
  const channels = firstChannels((order + 1) ** 2);
  const panning = { kernel: 'ambix', context: order, buses: channels.map((channel) => new Map([[channel, 1]])) };
  return { channels, ceiling: Infinity, prepare: () => panners.modules.map(() => panning) };
}
