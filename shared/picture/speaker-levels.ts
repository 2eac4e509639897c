import type { Timing } from '../audio/kernels.js';
import { type Outputs, venueOutputs } from '../mixer/outputs.js';
import type { Venue } from '../venue/schema.js';

const RELEASE_SECONDS = 0.08;

/** The feeds of the speakers that a scene lights, in its order. */
export function litOutputs(venue: Venue): Outputs {
  const channels = venue.layout.flatMap(({ channel, direct }) => (direct ? [] : channel));
  return venueOutputs(venue, channels);
}

/** The levels after one more block's peaks. They fall slowly enough for every peak to be in a frame. */
export function levelsAfter(levels: readonly number[], peaks: Float32Array, timing: Timing): number[] {
  const fall = Math.exp(-timing.blockSize / timing.sampleRate / RELEASE_SECONDS);
  return Array.from(peaks, (peak, index) => Math.max(peak, fall * (levels[index] ?? 0)));
}
