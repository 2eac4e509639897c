import { quantity } from '../../schema/parameter.js';
import type { Context } from '../context.js';
import type { Glide } from '../plan.js';

export const frequency = (about = 'The pitch at the source. Notes take its place.') =>
  quantity({ unit: 'Hz', range: [0, 24_000], slider: [0, 8000], fine: true, about });

/** An oscillator's frequency, or its note's. */
export function pitchCell(hertz: number, { tuning }: Pick<Context, 'tuning'>): Glide {
  return { value: tuning ?? hertz, low: 0, pitched: tuning !== undefined };
}
