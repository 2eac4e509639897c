// What the columns of a table of speakers may be called, and in which units they may be written.
import type { Heading } from '../../files/table.js';
import { nearest } from '../../schema/suggest.js';

const FIELDS = {
  channel:
    /^(ch|chan|channel|output|out|(speaker|loudspeaker|spk|channel|output)(_?(id|no|nr|num|number))?|id|no|nr|number)$/,
  azimuth: /^(az|azi|azim|azimut|azimuth)(_angle)?$/,
  elevation: /^(el|ele|elev|elevation)(_angle)?$/,
  distance: /^(r|d|dist|distance|radius)$/,
  direct: /^(is_)?(direct|direct_out|sub|subwoofer|lfe)$/,
  imaginary: /^(is_?)?(imaginary|virtual|dummy)$/,
  gain: /^(gain|trim)$/,
  delay: /^delay$/,
  x: /^(pos_?|position_?)?x$/,
  y: /^(pos_?|position_?)?y$/,
  z: /^(pos_?|position_?)?z$/,
};

export type Field = keyof typeof FIELDS;

const ANGLES = {
  '°': 1,
  deg: 1,
  degree: 1,
  degrees: 1,
  rad: 180 / Math.PI,
  radian: 180 / Math.PI,
  radians: 180 / Math.PI,
};
const LENGTHS = {
  m: 1,
  metres: 1,
  meters: 1,
  cm: 0.01,
  mm: 0.001,
  ft: 0.3048,
  feet: 0.3048,
  in: 0.0254,
  inches: 0.0254,
};
/** A linear gain is converted once its cell is read. */
const GAINS = { db: 1, lin: 1, linear: 1, factor: 1 };
const TIMES = { s: 1, sec: 1, seconds: 1, ms: 0.001, msec: 0.001, milliseconds: 0.001 };
const UNITS: Partial<Record<Field, Record<string, number>>> = {
  azimuth: ANGLES,
  elevation: ANGLES,
  distance: LENGTHS,
  x: LENGTHS,
  y: LENGTHS,
  z: LENGTHS,
  gain: GAINS,
  delay: TIMES,
};
const AZIMUTH_SIGNS = { cw: -1, clockwise: -1, right: -1, ccw: 1, anticlockwise: 1, counterclockwise: 1, left: 1 };

/** Which of our axes a coordinate runs along, and which way, by the word after its letter. */
export const POINTINGS: Record<string, [axis: number, sign: number]> = {
  front: [0, 1],
  back: [0, -1],
  left: [1, 1],
  right: [1, -1],
  up: [2, 1],
  down: [2, -1],
};

export interface Column {
  index: number;
  field: Field;
  /** Words in the heading after the field's name. */
  words: string[];
}

const lookUp = (table: Record<string, number>, word: string) => (Object.hasOwn(table, word) ? table[word] : undefined);

export const isCoordinate = ({ field }: Column) => field.length === 1;
/** Whether its cells say yes or no. */
export const isMark = ({ field }: Column) => field === 'direct' || field === 'imaginary';

export function pointingOf({ words }: Column): [axis: number, sign: number] | undefined {
  return words.flatMap((word) => (Object.hasOwn(POINTINGS, word) ? [POINTINGS[word]] : []))[0];
}

/** How many of ours one of a unit is, if the field can be in that unit. */
export function unitSize(field: Field, unit: string): number | undefined {
  return lookUp(UNITS[field] ?? {}, unit);
}

export function signOf({ field, words }: Column): number {
  return field === 'azimuth' ? (words.map((word) => lookUp(AZIMUTH_SIGNS, word)).find(Boolean) ?? 1) : 1;
}

/** The words of a heading that say something we do not understand, and so cannot ignore. */
export function strangeWords({ field, words }: Column): string[] {
  const known = (word: string) =>
    unitSize(field, word) ??
    (field === 'azimuth' ? lookUp(AZIMUTH_SIGNS, word) : field.length === 1 && Object.hasOwn(POINTINGS, word));
  return !UNITS[field] ? [] : words.filter((word) => !known(word) && word !== 'in' && word !== 'positive');
}

function columnOf({ name, unit }: Heading, index: number): Column[] {
  const parts = name.split('_');
  for (let length = parts.length; length > 0; length--) {
    const field = (Object.keys(FIELDS) as Field[]).find((key) => FIELDS[key].test(parts.slice(0, length).join('_')));
    // "Speaker name" is not the channel.
    if (!field || (length < parts.length && !UNITS[field])) continue;
    const rest = parts.slice(length);
    const words = [
      ...(rest.length > 1 && rest[0] === 'in' ? rest.slice(1) : rest),
      ...(unit.match(/[\p{L}°]+/gu) ?? []),
    ];
    return [{ index, field, words }];
  }
  return [];
}

/** The known columns. Where several could be the channel, the one that is called so is. */
export function columnsOf(headings: readonly Heading[]): Column[] {
  const columns = headings.flatMap(columnOf);
  const channels = columns.filter(({ field }) => field === 'channel');
  const called = (pattern: RegExp) => channels.filter(({ index }) => pattern.test(headings[index]?.name ?? ''));
  const chosen = [called(/^ch/), called(/^out/), channels].find((list) => list.length) ?? [];
  return columns.filter((column) => column.field !== 'channel' || chosen.includes(column));
}

/** A heading that looks like a slip for a column which the table lacks. */
export function misspelling(
  headings: readonly Heading[],
  columns: readonly Column[],
): [written: string, meant: string] | undefined {
  const lacking = ['channel', 'azimuth', 'elevation', 'distance'].filter(
    (field) => !columns.some((column) => column.field === field),
  );
  const unknown = headings.filter((heading, index) => !columnOf(heading, index).length).map(({ name }) => name);
  return unknown.flatMap((name): [string, string][] => {
    const meant = nearest(name, lacking);
    return meant ? [[name, meant]] : [];
  })[0];
}
