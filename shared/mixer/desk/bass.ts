import { locator } from '../../space/locate.js';
import { triangulate } from '../../space/triangulate.js';
import { direction } from '../../space/vector.js';
import { item } from '../../system/item.js';
import { parseChannels } from '../../venue/channels.js';
import type { Speaker } from '../../venue/layout.js';
import type { Venue } from '../../venue/schema.js';
import type { Bus } from '../panning.js';

export function subwoofersOf({ layout, bass }: Pick<Venue, 'layout' | 'bass'>): Speaker[] {
  const named = bass.subwoofers === undefined ? undefined : parseChannels(bass.subwoofers);
  return layout.filter(({ channel, direct }) => direct && (!Array.isArray(named) || named.includes(channel)));
}

/**
 * For each panned speaker's channel, the share of its bass that each subwoofer takes. It is panned among them by
 * azimuth, and the shares add up to 1, because bass from several places adds up in phase.
 */
export function bassShares(venue: Venue): Map<number, Bus> {
  const subwoofers = subwoofersOf(venue);
  if (!subwoofers.length) return new Map();
  const triangulation = triangulate(subwoofers.map(({ azimuth }) => direction({ azimuth, elevation: 0 })));
  const around = locator(triangulation);
  const sharesOf = (speaker: Speaker): Bus => {
    const corners = around(direction(speaker));
    const gains = subwoofers.map((_, index) =>
      corners.reduce(
        (sum, [corner, gain]) => sum + gain * (item(triangulation.corners, corner).feed.get(index) ?? 0),
        0,
      ),
    );
    const total = gains.reduce((sum, gain) => sum + gain);
    return new Map(subwoofers.map(({ channel }, index) => [channel, item(gains, index) / total]));
  };
  return new Map(venue.layout.filter(({ direct }) => !direct).map((speaker) => [speaker.channel, sharesOf(speaker)]));
}
