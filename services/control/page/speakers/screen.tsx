import type { JSX } from 'preact';
import { Members } from '../field.js';
import { liveVenue, venueSchema } from '../state.js';

export function SpeakersScreen(): JSX.Element {
  const live = Object.entries(venueSchema.value.properties ?? {}).flatMap(([key, member]) =>
    member.live ? [key] : [],
  );
  return (
    <aside class="controls">
      <Members node={venueSchema.value} address="/venue" value={liveVenue.value} only={live} />
    </aside>
  );
}
