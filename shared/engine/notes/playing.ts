// What every source of notes has: how many sound at once, and the shape of each.
import type * as z from 'zod';
import { choice, quantity, whole } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Glide, type Plan, positive, share } from '../plan.js';

const CURVES = ['linear', 'natural'] as const;

const stage = (about: string) => quantity({ unit: 's', range: [0, 60], slider: [0, 4], fine: true, about });

export const adsrShape = {
  attack: stage('The rise from the start of a note.').default(0.01),
  decay: stage('The fall from there to the sustain.').default(0.1),
  sustain: quantity({ range: [0, 1], about: 'The level while the note is held.' }).default(1),
  release: stage('The fall once it is let go.').default(0.2),
  curve: choice(CURVES, 'Whether the falls are straight, or quick at first as a struck sound is.').default('linear'),
};

export const playingShape = {
  polyphony: whole({
    range: [1, LIMITS.polyphony],
    slider: [1, 32],
    about: 'The most notes at once. One more takes the place of the oldest.',
  }).default(8),
  ...adsrShape,
  touch: quantity({ range: [0, 1], about: 'How much velocity counts: at 1 the level is its square.' }).default(1),
  tuning: quantity({ unit: 'Hz', range: [1, 4000], slider: [400, 480], about: 'The pitch of A4.' }).default(440),
  bendRange: quantity({ range: [0, 96], slider: [0, 24], about: 'The semitones of a full pitch bend.' }).default(2),
};

type Adsr = z.output<z.ZodObject<typeof adsrShape>>;
export type Playing = z.output<z.ZodObject<typeof playingShape>>;

export function adsrCells({ attack, decay, sustain, release, curve }: Adsr): (Glide | number)[] {
  return [positive(attack), positive(decay), share(sustain), positive(release), CURVES.indexOf(curve)];
}

/** A stolen note fades on its own emitters while the next one starts on others, so there are twice as many as sound. */
export function notesReserved({ polyphony }: Playing): number {
  return Math.max(4, 2 * polyphony);
}

export function keyboardPlan(playing: Playing, score: readonly number[]): Plan {
  return {
    kernel: 'keyboard',
    cells: [playing.polyphony, notesReserved(playing), playing.bendRange],
    data: score,
    fresh: true,
  };
}

export function enveloped(signal: Plan, playing: Playing): Plan {
  return { kernel: 'envelope', cells: [...adsrCells(playing), share(playing.touch)], input: signal, timeless: true };
}
