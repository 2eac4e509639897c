import { LiveMixer } from '../../shared/mixer/live-mixer.js';
import { levelsAfter, litOutputs } from '../../shared/picture/speaker-levels.js';
import type { Venue } from '../../shared/venue/schema.js';
import type { Subscription } from '../../shared/wire/subscription.js';

/** Mixes the show as the banks do, for the speakers' levels, until the subscription is closed. */
export async function watchLevels(
  subscription: Subscription,
  liveVenue: () => Venue,
  report: (sample: number, levels: number[]) => void,
): Promise<void> {
  const venue = liveVenue();
  const mixer = await LiveMixer.start(litOutputs(venue), venue);
  try {
    let levels: number[] = [];
    for await (const block of subscription.blocks()) {
      levels = levelsAfter(levels, (await mixer.mix({ ...block, venue: liveVenue() })).peaks, venue);
      report(block.header.sample, levels);
    }
  } finally {
    await mixer.stop();
  }
}
