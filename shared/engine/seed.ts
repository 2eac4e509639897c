import { createHash } from 'node:crypto';
import { whole } from '../schema/parameter.js';

export const seed = (about: string) => whole({ range: [0, 2 ** 31 - 1], slider: [0, 100], about });

/** A 31-bit number that is always the same for the same parts, and unrelated to that for any others. */
export function seedOf(...parts: (string | number)[]): number {
  return createHash('sha256').update(JSON.stringify(parts)).digest().readUInt32LE() >>> 1;
}

/** The same, from 0 up to 1. */
export function chanceOf(...parts: (string | number)[]): number {
  return seedOf(...parts) / 2 ** 31;
}
