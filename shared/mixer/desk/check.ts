import type { Problem } from '../../schema/validator.js';
import { formatChannels, parseChannels } from '../../venue/channels.js';
import type { Venue } from '../../venue/schema.js';
import { subwoofersOf } from './bass.js';
import { stripSchema } from './schema.js';

type Managed = Pick<Venue, 'layout' | 'speakers' | 'bass' | 'walk'>;

function bassProblems(venue: Managed): Problem[] {
  const named = parseChannels(venue.bass.subwoofers ?? []);
  const subwoofers = subwoofersOf(venue).map(({ channel }) => channel);
  if (venue.bass.subwoofers === undefined) {
    const cause = 'the layout has no subwoofer; mark one as direct';
    return venue.bass.enabled && !subwoofers.length ? [{ path: ['bass', 'enabled'], cause }] : [];
  }
  const path = ['bass', 'subwoofers'];
  if (typeof named === 'string') return [{ path, cause: named }];
  const strays = named.filter((channel) => !subwoofers.includes(channel));
  return strays.length
    ? [{ path, cause: `channel ${formatChannels(strays)} is not a direct channel of the layout` }]
    : [];
}

/** Where the management of speakers does not fit the layout. */
export function deskProblems(venue: Managed): Problem[] {
  const channels = venue.layout.map(({ channel }) => channel);
  const absent = (path: string[], channel: number | undefined): Problem[] =>
    channel === undefined || channels.includes(channel)
      ? []
      : [{ path, cause: `the layout has no channel ${channel}, only ${formatChannels(channels)}` }];
  return [
    ...Object.keys(venue.speakers).flatMap((key) => absent(['speakers', key], Number(key))),
    ...absent(['walk', 'channel'], venue.walk.channel),
    ...bassProblems(venue),
  ];
}

/** The settings of every speaker, so that each has its addresses whether or not the file names it. */
export function everyStrip({ layout, speakers }: Managed): Venue['speakers'] {
  return Object.fromEntries(layout.map(({ channel }) => [channel, speakers[channel] ?? stripSchema.parse({})]));
}
