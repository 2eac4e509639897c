import * as z from 'zod';
import { LIMITS } from '../system/limits.js';
import type { Hints } from './node.js';

export interface Quantity extends Hints {
  range: readonly [low: number, high: number];
  /** One sentence, for the reference, editors and the page. */
  about: string;
}

/** A number with a unit and a range. Add `.default()` unless it is required. */
export function quantity({ range: [low, high], about, ...hints }: Quantity): z.ZodNumber {
  return z
    .number()
    .min(low)
    .max(high)
    .meta({ description: about, ...hints });
}

export function whole({ range: [low, high], about, ...hints }: Quantity): z.ZodNumber {
  return z
    .int()
    .min(low)
    .max(high)
    .meta({ description: about, ...hints });
}

export function choice<const Words extends readonly string[]>(words: Words, about: string) {
  return z.enum(words).describe(about);
}

export const showTime = (about: string) =>
  quantity({ unit: 's', range: [0, LIMITS.renderSeconds], slider: [0, 300], fine: true, about });

export const port = (about: string, highest = 65_535) => whole({ range: [1, highest], about });

/** The key of a voice, a bank or a projector. It is part of addresses and of file names. */
export const name = z
  .string()
  .regex(/^(?!\.{1,2}$)[^/\\\p{Cc}]{1,128}$/u)
  .meta({ expected: 'a name of 1 to 128 characters with no slash or control character' });

/** A path in a show or venue, relative to that file. */
export function filePath(about: string): z.ZodString {
  return z.string().min(1).max(4096).meta({ description: about, expected: 'the path of a file', file: true });
}

/** The keys that shows and venues both start with. */
export const documentShape = {
  $schema: z.string().describe('For editors: where the JSON Schema is.').optional(),
  version: z.literal(1).describe('The format of the file.'),
  title: z.string().max(200).describe('Shown on the page.').optional(),
};
