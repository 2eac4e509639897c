import type { JSX } from 'preact';
import { liveVenue } from '../state.js';

export function ProjectorsScreen(): JSX.Element {
  return (
    <aside class="controls">
      {Object.keys(liveVenue.value?.projectors ?? {}).map((name) => (
        <a key={name} href={`/projectors/${encodeURIComponent(name)}`}>
          {name}
        </a>
      ))}
    </aside>
  );
}
