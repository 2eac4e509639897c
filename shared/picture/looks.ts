import type { Show } from '../show/schema.js';

/** How one emitter is drawn. */
export interface Look {
  seconds: number;
  /** `#rrggbb`. */
  color: string;
}

/** No red among them: on the page, red means a fault. */
const PALETTE = ['#ffb347', '#4fc3f7', '#b388ff', '#69f0ae', '#fff176', '#f48fe1', '#80deea', '#c5e1a5'];

/** The look of each emitter, in the frame's order. */
export function looksOf({ voices }: Show, voiceOrder: readonly string[]): Look[] {
  return voiceOrder.map((name, index) => {
    const { seconds = 0, color = PALETTE[index % PALETTE.length] ?? '' } = voices[name]?.trail ?? {};
    return { seconds, color: color.length === 4 ? color.replace(/\w/g, '$&$&') : color };
  });
}
