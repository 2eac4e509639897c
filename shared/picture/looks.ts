import type { Show } from '../show/schema.js';

/** How one emitter is drawn. */
export interface Look {
  seconds: number;
  /** `#rrggbb`. */
  color: string;
}

/** No red among them: on the page, red means a fault. */
const PALETTE = ['#ffb347', '#4fc3f7', '#b388ff', '#69f0ae', '#fff176', '#f48fe1', '#80deea', '#c5e1a5'];

/** The look of each emitter, in the frame's order. `owners` are their voices; without it, each voice's look. */
export function looksOf({ voices }: Show, voiceOrder: readonly string[], owners?: readonly number[]): Look[] {
  return (owners ?? [...voiceOrder.keys()]).map((index) => {
    const { seconds = 0, color = PALETTE[index % PALETTE.length] ?? '' } = voices[voiceOrder[index] ?? '']?.trail ?? {};
    return { seconds, color: color.length === 4 ? color.replace(/\w/g, '$&$&') : color };
  });
}
