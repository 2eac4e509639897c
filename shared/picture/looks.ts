import type { Show } from '../show/schema.js';
import type { Trail } from './trail-schema.js';

/** How one emitter is drawn. */
export interface Look extends Trail {
  /** `#rrggbb`. */
  color: string;
}

/** No red among them: on the page, red means a fault. */
const PALETTE = ['#ffb347', '#4fc3f7', '#b388ff', '#69f0ae', '#fff176', '#f48fe1', '#80deea', '#c5e1a5'];

const UNSEEN: Trail = { seconds: 0, colorBy: 'voice', width: 0, dot: 0, follow: 0, reach: 1 };

/** Colours and images are taken to be encoded with this. */
export const SOURCE_GAMMA = 2.2;

export const paletteColor = (index: number): string => PALETTE[index % PALETTE.length] ?? '';

/** The red, green and blue of `#rrggbb`, in linear light. */
export function lightOf(color: string): number[] {
  return [1, 3, 5].map((at) => (parseInt(color.slice(at, at + 2), 16) / 255) ** SOURCE_GAMMA);
}

/** The look of each emitter, in the frame's order. `owners` are their voices; without it, each voice's look. */
export function looksOf({ voices }: Show, voiceOrder: readonly string[], owners?: readonly number[]): Look[] {
  return (owners ?? [...voiceOrder.keys()]).map((index) => {
    const trail = voices[voiceOrder[index] ?? '']?.trail ?? UNSEEN;
    const { color = paletteColor(index) } = trail;
    return { ...trail, color: color.length === 4 ? color.replace(/\w/g, '$&$&') : color };
  });
}

export function longestTrail({ voices }: Show): number {
  return Object.values(voices).reduce((most, { trail }) => Math.max(most, trail.seconds), 0);
}
