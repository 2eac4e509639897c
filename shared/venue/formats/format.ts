// What an importer gives, and the conversions that several of them need.
import { type Vector, bearing, length } from '../../space/vector.js';
import type { Refusal } from '../../system/refusal.js';
import { LOWEST_GAIN, type LayoutDecoder, type Speaker } from '../layout.js';

/** One speaker as its file gives it: in our units, but not yet checked. */
export interface Entry {
  speaker: { [Key in keyof Speaker]?: unknown };
  /** Names the file and this entry's place in it, and the key there that stands for one of ours. */
  refusal(cause: string, key?: keyof Speaker): Refusal;
  /** What its file says about it that a layout cannot hold, to follow "channels 1-4". */
  lost?: string[];
}

export interface Reading {
  entries: Entry[];
  decoder?: LayoutDecoder;
  notes?: string[];
  /** Distances are fractions of the room's size. */
  normalised?: boolean;
}

export interface LayoutFormat {
  name: string;
  detects(text: string): boolean;
  /** Throws a `Refusal`. */
  read(text: string, file: string): Reading;
}

/** Drops the noise of a conversion, so that 30 does not become 29.999999999999996. */
export const rounded = (value: number, decimals = 9) => Number(value.toFixed(decimals)) + 0;

export function placeAt(position: Vector): Pick<Speaker, 'azimuth' | 'elevation' | 'distance'> {
  const { azimuth, elevation } = bearing([position[0] + 0, position[1] + 0, position[2]]);
  return { azimuth: rounded(azimuth), elevation: rounded(elevation), distance: rounded(length(position)) };
}

/** For the formats whose x is to the right and y to the front. */
export const fromRightFrontUp = ([right, front, up]: Vector): Vector => [front, -right, up];

/** An entry with a gain that its file gives as a factor. */
export function withFactor(entry: Entry, factor: number): Entry {
  const gain = Math.max(LOWEST_GAIN, rounded(20 * Math.log10(Math.abs(factor))));
  const lost = factor < 0 ? ['a negative gain, whose inversion is not kept'] : [];
  return { ...entry, speaker: { ...entry.speaker, gain }, lost: [...(entry.lost ?? []), ...lost] };
}

/** A refusal that calls our keys what the format calls them. */
export function refusalNaming(
  keys: Partial<Record<keyof Speaker, string>>,
  refusal: (cause: string) => Refusal,
): Entry['refusal'] {
  return (cause, key) => refusal(key ? `${keys[key] ?? key}: ${cause}` : cause);
}
