import { harmonics } from '../../space/harmonics.js';
import { direction } from '../../space/vector.js';
import type { Venue } from '../../venue/schema.js';
import { amplitude, masterGain } from '../desk/strips.js';
import { type Outputs, ambixOutputs, venueOutputs } from '../outputs.js';
import { Ears, type EarsSetup } from './ears.js';
import { loadResponses } from './responses.js';
import type { HeadphoneSource } from './schema.js';

export const EARS = [1, 2];

/** The left ear and the right, in the middle of a venue. */
export async function headphoneOutputs(venue: Venue, source: HeadphoneSource): Promise<Outputs> {
  const responses = await loadResponses(venue);
  const heard = (outputs: Outputs, setup: Omit<EarsSetup, 'responses'>): Outputs => ({
    ...outputs,
    venue,
    channels: EARS,
    ceiling: amplitude(venue.ceiling),
    feeds: outputs.feeds ?? outputs.channels,
    steps: [...(outputs.steps ?? []), (place) => new Ears(place, { ...setup, responses })],
  });
  if (source === 'voices') {
    const field = ambixOutputs(responses.order);
    return heard(field, { encoding: field.channels.map((_, acn) => new Map([[acn, 1]])), gain: masterGain });
  }
  const channels = venue.layout.map(({ channel }) => channel);
  const encoding = venue.layout.map((speaker) => new Map(harmonics(responses.order, direction(speaker)).entries()));
  return heard(venueOutputs(venue, channels, { distant: false }), { encoding, gain: () => 1 });
}
