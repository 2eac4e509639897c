import type { Heap } from '../audio/heap.js';
import { HIGHEST_ORDER, channelsOfOrder } from '../space/harmonics.js';
import type { Speaker } from '../venue/layout.js';
import type { Venue } from '../venue/schema.js';
import { Desk, deskFeeds } from './desk/desk.js';
import { ambisonic } from './panners/ambisonic.js';
import { panners } from './panners/index.js';
import type { Pannings } from './pannings.js';
import { type Layout, Room } from './room.js';
import type { Step, StepPlace } from './step.js';

export { HIGHEST_ORDER };

/** What a mixer mixes to. */
export interface Outputs {
  /** The channel that each output carries, in order. One that nothing is panned to is silent. */
  channels: readonly number[];
  /** The limiter's ceiling, as an amplitude. */
  ceiling: number;
  prepare(heap: Heap): Pannings;
  /** The channels that the panners feed to the first step, if they are not those of the outputs. */
  feeds?: readonly number[];
  steps?: ((place: StepPlace) => Step)[];
  /** Whose live parameters the steps follow, until a job brings changes. */
  venue?: Venue;
}

export function firstChannels(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

function speakerPannings(room: Room): Pannings {
  const fields = ambisonic.prepare(room);
  return { kinds: panners.modules.map((panner) => (panner === ambisonic ? fields : panner.prepare(room))), fields };
}

/** Some channels of a layout. The panning is always over all of it, so no channel depends on which others are kept. */
export function speakerOutputs(
  layout: readonly Speaker[] | Layout,
  channels: readonly number[],
  ceilingDecibels = 0,
): Outputs {
  return {
    channels,
    ceiling: 10 ** (ceilingDecibels / 20),
    prepare: (heap) => speakerPannings(new Room(heap, 'speakers' in layout ? layout : { speakers: layout })),
  };
}

/** Some channels of a venue, with its speaker management. Without `distant`, nothing makes up for their distances. */
export function venueOutputs(venue: Venue, channels: readonly number[], { distant = true } = {}): Outputs {
  const layout = { speakers: venue.layout, decoder: venue.decoder === 'layout' ? venue.matrix : undefined };
  const setup = { venue, channels, distant };
  return {
    ...speakerOutputs(layout, channels, venue.ceiling),
    venue,
    feeds: deskFeeds(setup),
    steps: [(place) => new Desk(place, setup)],
  };
}

/** ACN/SN3D, whatever each voice's panner, and unlimited. */
export function ambixOutputs(order: number): Outputs {
  const channels = firstChannels(channelsOfOrder(order));
  const panning = { kernel: 'ambix', context: order, buses: channels.map((channel) => new Map([[channel, 1]])) };
  const pannings = {
    kinds: panners.modules.map(() => panning),
    fields: firstChannels(HIGHEST_ORDER).map(() => panning),
  };
  return { channels, ceiling: Infinity, prepare: () => pannings };
}
