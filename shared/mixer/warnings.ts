import { quote } from '../schema/suggest.js';
import type { Show } from '../show/schema.js';
import type { Speaker } from '../venue/layout.js';

/** The voices that a layout leaves silent. */
export function routingWarnings({ voices }: Show, layout: readonly Speaker[]): string[] {
  return Object.entries(voices).flatMap(([name, { panner }]) =>
    panner.type === 'direct' && !layout.some(({ channel }) => channel === panner.channel)
      ? [`voice ${quote(name)} is silent: it goes straight to channel ${panner.channel}, which the layout lacks`]
      : [],
  );
}
