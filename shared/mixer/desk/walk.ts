import { item } from '../../system/item.js';
import type { Venue } from '../../venue/schema.js';

/** The channel that the walk test is on at a time of the show. It has no other history, so every node agrees. */
export function walkedChannel({ layout, walk }: Pick<Venue, 'layout' | 'walk'>, seconds: number): number | undefined {
  if (!walk.enabled) return undefined;
  return walk.channel ?? item(layout, Math.floor(Math.max(0, seconds) / walk.seconds) % layout.length).channel;
}
