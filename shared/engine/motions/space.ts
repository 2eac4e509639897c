// Parameters that several motions have.
import * as z from 'zod';
import { quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Glide, metres } from '../plan.js';

export const coordinate = (about: string) =>
  quantity({ unit: 'm', range: [-LIMITS.metres, LIMITS.metres], slider: [-20, 20], fine: true, about });
export const position = (about: string) =>
  z.tuple([coordinate('To the front.'), coordinate('To the left.'), coordinate('Up.')]).describe(about);
export const size = (about: string) =>
  quantity({ unit: 'm', range: [0, LIMITS.metres], slider: [0, 50], fine: true, about });
export const angle = (about: string) => quantity({ unit: '°', range: [-36_000, 36_000], slider: [-180, 180], about });
export const rate = (about: string) =>
  quantity({ unit: 'Hz', range: [-24_000, 24_000], slider: [-400, 400], fine: true, about });
export const elevation = quantity({ unit: '°', range: [-90, 90], about: '0 is ear height and 90 overhead.' }).default(
  0,
);

export const coordinateCell = (value: number): Glide => metres(value, { low: -LIMITS.metres, high: LIMITS.metres });
export const sizeCell = (value: number): Glide => metres(value, { low: 0, high: LIMITS.metres });
export const elevationCell = (value: number): Glide => ({ value, low: -90, high: 90 });
