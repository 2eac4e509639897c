// The rows of a table of speakers, once its columns are known.
import { type Row, parseQuantity } from '../../files/table.js';
import { quote } from '../../schema/suggest.js';
import { length } from '../../space/vector.js';
import { item } from '../../system/item.js';
import { Refusal } from '../../system/refusal.js';
import type { LayoutOptions } from '../layout.js';
import { type Entry, type Reading, placeAt, refusalNaming, rounded, withFactor } from './format.js';
import { type Column, isCoordinate, isMark, pointingOf, signOf, unitSize } from './table-columns.js';

const SUBWOOFER = /^(sub|subwoofer|lfe|direct|direct out)[ _-]?\d*$/i;
const YES = /^(x|y|yes|on|true|1|ja|oui|sí|si|wahr|vrai|verdadero|vero|waar|✓|✔)$/i;
const NO = /^(-|–|—|n|no|off|false|0|nein|non|falsch|faux|falso|onwaar)$/i;
/** What people put in a cell that does not apply. */
const BLANK = /^(|-|–|—|n\/?a|nan|none|null)$/i;
/** No room needs more seconds of delay than this, so a bare number above it is in some other unit. */
const LONGEST_BARE_DELAY = 0.25;

/** A cell in our units, or its text if it is no number of that kind. */
function valueOf(cell: string, column: Column): unknown {
  const { field, words } = column;
  if (isMark(column)) return YES.test(cell) || SUBWOOFER.test(cell) || (NO.test(cell) ? false : cell);
  const parsed = parseQuantity(cell);
  if (!parsed) return cell;
  const size = parsed.unit
    ? unitSize(field, parsed.unit)
    : (words.map((word) => unitSize(field, word)).find(Boolean) ?? 1);
  return size ? rounded(parsed.value * size * signOf(column)) : cell;
}

/** Asks for the unit of gains that may be factors, and of delays that may be milliseconds. */
function checkUnit(column: Column, rows: readonly Row[], file: string): void {
  if (column.words.some((word) => unitSize(column.field, word))) return;
  const bare = rows.flatMap(({ line, cells }) => {
    const parsed = parseQuantity(cells[column.index] ?? '');
    return parsed && !parsed.unit ? { line, value: parsed.value } : [];
  });
  const ask = ({ line, value }: (typeof bare)[number], first: string, second: string) =>
    new Refusal(
      `${file}:${line}: ${column.field}: the unit of ${value} is not clear; call the column "${column.field} (${first})" or "${column.field} (${second})"`,
    );
  const long = column.field === 'delay' && bare.find(({ value }) => value > LONGEST_BARE_DELAY);
  if (long) throw ask(long, 'ms', 's');
  if (column.field === 'gain' && bare.length && bare.every(({ value }) => value > 0 && value <= 1))
    throw ask(item(bare, 0), 'dB', 'linear');
}

function entryOf({ line, cells }: Row, columns: readonly Column[], file: string, firstChannel: number): Entry[] {
  const refusal = refusalNaming({}, (cause) => new Refusal(`${file}:${line}: ${cause}`));
  const marked = cells.some((cell, index) => SUBWOOFER.test(cell) && columns.every((column) => column.index !== index));
  const values: Record<string, unknown> = marked ? { direct: true } : {};
  const position: [number, number, number] = [0, 0, 0];
  const filled = columns.filter(({ index }) => !BLANK.test(cells[index] ?? ''));
  for (const column of filled) {
    const value = valueOf(item(cells, column.index), column);
    const [axis, sign] = pointingOf(column) ?? [0, 1];
    if (!isCoordinate(column)) values[column.field] = value;
    else if (typeof value === 'number') position[axis] = sign * value;
    else throw refusal(`${column.field}: expected a number, found ${quote(value)}`);
  }
  const { imaginary, ...speaker } = values;
  if (typeof imaginary === 'string') throw refusal(`imaginary: expected yes or no, found ${quote(imaginary)}`);
  // Lists that count from 0 give −1 to a speaker that only closes the hull.
  if (imaginary || (firstChannel === 0 && speaker.channel === -1)) return [];
  if (speaker.channel === 0 && firstChannel)
    throw refusal('if the channels count from 0, say so with --first-channel 0', 'channel');
  if (typeof speaker.channel === 'number') speaker.channel += 1 - firstChannel;
  if (length(position)) Object.assign(speaker, placeAt(position));
  const optional = (column: Column) => isMark(column) || column.field === 'gain' || column.field === 'delay';
  const needed = (column: Column) => column.field === 'channel' || (!optional(column) && !speaker.direct);
  const empty = columns.find((column) => needed(column) && !filled.includes(column));
  const found = empty && cells[empty.index];
  if (empty)
    throw refusal(`${empty.field}: ${found ? `expected a number, found ${quote(found)}` : 'the cell is empty'}`);
  const linear = columns.some(
    ({ field, words }) => field === 'gain' && words.some((word) => /^(lin|factor)/.test(word)),
  );
  return [
    linear && typeof speaker.gain === 'number' ? withFactor({ speaker, refusal }, speaker.gain) : { speaker, refusal },
  ];
}

export function readRows(
  rows: readonly Row[],
  columns: readonly Column[],
  file: string,
  options: LayoutOptions,
): Reading {
  for (const column of columns) checkUnit(column, rows, file);
  const entries = rows.flatMap((row) => entryOf(row, columns, file, options.firstChannel ?? 1));
  for (const [index, { speaker }] of entries.entries()) speaker.channel ??= index + 1;
  return { entries };
}
