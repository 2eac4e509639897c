import type { Show, Voice } from './schema.js';

/** What one stamped batch of changes did, in a form that a follower applies with no schema. */
export interface Patch {
  sample: number;
  settings: Omit<Show, 'voices'>;
  /** Those that changed, whole. */
  voices: Record<string, Voice>;
}

export function patchBetween(before: Show, { voices, ...settings }: Show, sample: number): Patch {
  return {
    sample,
    settings,
    voices: Object.fromEntries(Object.entries(voices).filter(([name, voice]) => voice !== before.voices[name])),
  };
}

export function patched(show: Show, { settings, voices }: Patch): Show {
  return { ...settings, voices: { ...show.voices, ...voices } };
}
