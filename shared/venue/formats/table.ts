// A table of speakers, whose columns are named by its header or by the user.
import { parseBareTable } from '../../files/bare-table.js';
import { type Heading, type Row, type Table, headingOf, parseQuantity, parseTable } from '../../files/table.js';
import { xmlRootName } from '../../files/xml.js';
import { quote } from '../../schema/suggest.js';
import { LIMITS } from '../../system/limits.js';
import { Refusal } from '../../system/refusal.js';
import type { LayoutOptions } from '../layout.js';
import type { Reading } from './format.js';
import {
  type Column,
  POINTINGS,
  columnsOf,
  isCoordinate,
  isMark,
  misspelling,
  pointingOf,
  strangeWords,
  unitSize,
} from './table-columns.js';
import { readRows } from './table-rows.js';

const MOST_ROWS = 2 * LIMITS.channel;
const FORMAT_NAMES = 'SpatGRIS, IEM, SSR, AmbDec, SpatDIF, EAR or a table';
const WHERE =
  "inspect, init, convert and render take these options, and a venue's layout takes them as keys beside file";

const ASK_AXES = `x, y and z do not say which way they point; say so with --axes right,front,up or --axes front,left,up, or name the columns so, as in x_right,y_front,z_up (${WHERE})`;
const ASK_COLUMNS = [
  'no line names the columns, so their meaning is not clear. Add a header, or name them with options such as',
  '  --columns channel,azimuth,elevation,distance   for angles to the left; write azimuth_cw if they run to the right',
  '  --columns x,y,z --axes front,left,up           for coordinates; --axes says which way each points',
  '  --first-channel 0                              if the channels count from 0',
  '  --ear-height 1.6                               if heights are from the floor',
  `(${WHERE})`,
].join('\n');

/** The names in a list such as `x, y, z`. */
const namesIn = (list: string | readonly string[]) =>
  [list]
    .flat()
    .join(',')
    .split(',')
    .map((name) => name.trim());

function scoreHeader(headings: Heading[]): number {
  const columns = columnsOf(headings);
  const placed = columns.some(({ field }) => field === 'azimuth' || field === 'x');
  return placed || (columns.length > 1 && misspelling(headings, columns)) ? columns.length : 0;
}

/** Gives the coordinates that do not say which way they point the words of `axes`. */
function point(coordinates: readonly Column[], axes: string | readonly string[], file: string): void {
  const refuse = (cause: string) => new Refusal(`${file}: --axes: ${cause}`);
  const written = namesIn(axes).join(' ').toLowerCase();
  const spelt = (letter: string) => Object.keys(POINTINGS).find((word) => word.startsWith(letter)) ?? letter;
  const words = /^[a-z]{3}$/.test(written) ? [...written].map(spelt) : written.split(/\s+/);
  const directions = words.map((word) => (Object.hasOwn(POINTINGS, word) ? POINTINGS[word]?.[0] : undefined));
  if (
    words.length < Math.max(2, coordinates.length) ||
    directions.includes(undefined) ||
    new Set(directions).size < words.length
  )
    throw refuse(
      `expected where x, y and z point, as one each of front or back, left or right, and up or down; found ${quote(axes)}`,
    );
  if (!coordinates.length) throw refuse('the table has angles, and no x, y and z; --mirror reverses its azimuths');
  for (const column of coordinates) {
    const word = words['xyz'.indexOf(column.field)] ?? '';
    if (!pointingOf(column)) column.words.push(word);
    else if (pointingOf(column) !== POINTINGS[word]) throw refuse(`the header says otherwise about ${column.field}`);
  }
}

/** The columns to read, once it is clear what each means. */
function settleColumns(headings: readonly Heading[], place: string, file: string, { axes }: LayoutOptions): Column[] {
  const refuse = (cause: string) => new Refusal(`${place}: ${cause}`);
  const known = columnsOf(headings);
  const angular = known.some(({ field }) => field === 'azimuth');
  const slip = misspelling(headings, known);
  if (slip) throw refuse(`unknown column ${quote(slip[0])}; did you mean ${quote(slip[1])}?`);
  const columns = known.filter((column) =>
    angular ? !isCoordinate(column) : column.field !== 'elevation' && column.field !== 'distance',
  );
  for (const column of columns) {
    const [strange] = strangeWords(column);
    if (strange) throw refuse(`it is not clear what ${quote(strange)} says about the ${column.field}`);
    if (columns.some((other) => other.field === column.field && other !== column))
      throw refuse(`two columns give the ${column.field}`);
  }
  const coordinates = columns.filter(isCoordinate);
  if (!angular && coordinates.length < 2) throw refuse('expected a column of azimuth, or columns of x and y');
  if (axes !== undefined) point(coordinates, axes, file);
  const pointings = coordinates.map((column) => pointingOf(column)?.[0]);
  if (pointings.includes(undefined) || new Set(pointings).size < pointings.length) throw refuse(ASK_AXES);
  return columns;
}

/** A row under the header that gives units belongs to the headings. */
function absorbUnits(table: Table, columns: Column[]): Row[] {
  const [first, ...rest] = table.rows;
  if (!first || first.cells.some((cell) => /\d/.test(cell))) return table.rows;
  const unitOf = ({ index }: Column) => first.cells[index]?.toLowerCase().match(/[\p{L}°]+/u)?.[0] ?? '';
  const withUnits = columns.filter((column) => unitSize(column.field, unitOf(column)));
  for (const column of withUnits) column.words.push(unitOf(column));
  return withUnits.length ? rest : table.rows;
}

function readNamedByUser(text: string, file: string, names: string[], options: LayoutOptions): Reading {
  const columns = settleColumns(names.map(headingOf), `${file}: --columns`, file, options);
  const numeric = columns.filter((column) => !isMark(column)).map(({ index }) => index);
  const rows = parseBareTable(text, file, numeric, MOST_ROWS);
  const { entries, notes = [] } = readRows(rows, columns, file, options);
  const unread = rows.some(({ cells }) => cells.slice(names.length).some((cell) => parseQuantity(cell)));
  return { entries, notes: [...notes, ...(unread ? [`the numbers after column ${names.length} are not read`] : [])] };
}

function unknownFormat(text: string, file: string): Refusal {
  const root = xmlRootName(text);
  if (root && /GRIS/i.test(root))
    return new Refusal(`${file}: this is a SpatGRIS project, which has sources; the speakers are in a speaker setup`);
  if (/^["']?(voices|layout)["']?:/m.test(text))
    return new Refusal(`${file}: this is a show or a venue, where a layout is expected`);
  const kind = root ? `XML whose root is ${quote(root)}` : /^\s*\{/.test(text) ? 'JSON with none of their keys' : '';
  return new Refusal(
    kind ? `${file}:1: expected a layout from ${FORMAT_NAMES}, found ${kind}` : `${file}:1: ${ASK_COLUMNS}`,
  );
}

/** Throws a `Refusal`. */
export function readTable(text: string, file: string, options: LayoutOptions): Reading {
  if (!text.trim()) throw new Refusal(`${file}: the file is empty`);
  if (options.columns !== undefined) return readNamedByUser(text, file, namesIn(options.columns), options);
  const table = xmlRootName(text) ? undefined : parseTable(text, file, scoreHeader, MOST_ROWS);
  if (!table) throw unknownFormat(text, file);
  const { headings, headerLine } = table;
  const columns = settleColumns(headings, `${file}:${headerLine}`, file, options);
  const rows = absorbUnits(table, columns);
  const long = rows.find(({ cells }) => cells.slice(headings.length).some((cell) => parseQuantity(cell)));
  if (long)
    throw new Refusal(
      `${file}:${long.line}: this row has more numbers than the header has columns; with decimal commas, separate the columns by semicolons`,
    );
  const { entries, notes = [] } = readRows(rows, columns, file, options);
  const level = !columns.some(({ field }) => field === 'elevation' || field === 'z');
  const height = level && headings.find(({ name }) => /^(height|z)(_|$)/.test(name));
  return {
    entries,
    notes: [...notes, ...(height ? [`the column ${quote(height.name)} is not read, so every elevation is 0`] : [])],
  };
}
