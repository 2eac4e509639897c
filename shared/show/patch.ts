import type { Venue } from '../venue/schema.js';
import type { Show, Voice } from './schema.js';

/** What the master owns, and every other node has a copy of. */
export interface Running {
  show: Show;
  venue: Venue;
  /** The voice of each emitter, by its place in the show's order. Emitter n is voice n's first. */
  owners: readonly number[];
}

/** What one stamped batch of changes did, in a form that a follower applies with no schema. */
export interface Patch {
  sample: number;
  settings: Omit<Show, 'voices'>;
  /** Those that changed, whole. */
  voices: Record<string, Voice>;
  /** The venue's keys that changed, whole. */
  venue?: Partial<Venue>;
  /** If emitters were added. */
  owners?: readonly number[];
}

function changed<Members extends object>(before: Members, after: Members): Members {
  return Object.fromEntries(
    Object.entries(after).filter(([key, member]) => member !== before[key as keyof Members]),
  ) as Members;
}

export function patchBetween(
  before: Running,
  { show: { voices, ...settings }, venue, owners }: Running,
  sample: number,
): Patch {
  return {
    sample,
    settings,
    voices: changed(before.show.voices, voices),
    ...(venue !== before.venue && { venue: changed(before.venue, venue) }),
    ...(owners.length !== before.owners.length && { owners }),
  };
}

export function patched({ show, venue, owners }: Running, patch: Patch): Running {
  return {
    show: { ...patch.settings, voices: { ...show.voices, ...patch.voices } },
    venue: patch.venue ? { ...venue, ...patch.venue } : venue,
    owners: patch.owners ?? owners,
  };
}
