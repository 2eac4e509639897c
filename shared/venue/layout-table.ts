import { type Heading, type Row, type Table, parseQuantity, parseTable } from '../files/table.js';
import { quote } from '../schema/suggest.js';
import { Validator } from '../schema/validator.js';
import { bearing, length } from '../space/vector.js';
import { item } from '../system/item.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { type Column, POINTINGS, columnsOf, misspelling, signOf, strangeWords, unitSize } from './layout-columns.js';
import { type Speaker, type WrittenSpeaker, completeLayout, speakerSchema } from './layout.js';

const speakerValidator = new Validator(speakerSchema);
const SUBWOOFER = /^(sub|subwoofer|lfe|direct|direct out)[ _-]?\d*$/i;
const HEADER = 'channel,azimuth,elevation,distance';

const isCoordinate = ({ field }: Column) => field.length === 1;

function scoreHeader(headings: Heading[]): number {
  const columns = columnsOf(headings);
  const placed = columns.some(({ field }) => field === 'azimuth' || field === 'x');
  return placed || (columns.length > 1 && misspelling(headings, columns)) ? columns.length : 0;
}

function pointingOf({ words }: Column): [axis: number, sign: number] | undefined {
  return words.map((word) => POINTINGS[word]).find(Boolean);
}

/** The columns to read, once it is clear what each means. */
function settleColumns({ headings, headerLine }: Table, file: string): Column[] {
  const refuse = (cause: string) => new Refusal(`${file}:${headerLine}: ${cause}`);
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
  const axes = columns.filter(isCoordinate).map((column) => pointingOf(column)?.[0]);
  if (!angular && (axes.length < 2 || axes.includes(undefined) || new Set(axes).size < axes.length)) {
    throw refuse(
      'x, y and z do not say which way they point; name the columns so, as in x_right,y_front,z_up or x_front,y_left,z_up',
    );
  }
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

/** A cell in degrees or metres, or its text if it is no number of that kind. */
function valueOf(cell: string, column: Column): unknown {
  const { field, words } = column;
  if (field === 'direct') return SUBWOOFER.test(cell) || /^x$/i.test(cell) || cell;
  const parsed = parseQuantity(cell);
  if (!parsed) return cell;
  const size = parsed.unit
    ? unitSize(field, parsed.unit)
    : (words.map((word) => unitSize(field, word)).find(Boolean) ?? 1);
  return size ? parsed.value * size * signOf(column) : cell;
}

function readRow({ line, cells }: Row, table: Table, columns: readonly Column[], file: string): WrittenSpeaker {
  const refuse = (cause: string) => new Refusal(`${file}:${line}: ${cause}`);
  if (cells.slice(table.headings.length).some((cell) => parseQuantity(cell))) {
    throw refuse(
      'this row has more numbers than the header has columns; with decimal commas, separate the columns by semicolons',
    );
  }
  const marked = cells.some((cell, index) => SUBWOOFER.test(cell) && columns.every((column) => column.index !== index));
  const speaker: Record<string, unknown> = marked ? { direct: true } : {};
  const position: [number, number, number] = [0, 0, 0];
  const filled = columns.filter(({ index }) => cells[index]);
  for (const column of filled) {
    const value = valueOf(item(cells, column.index), column);
    const [axis, sign] = pointingOf(column) ?? [0, 1];
    if (!isCoordinate(column)) speaker[column.field] = value;
    else if (typeof value === 'number') position[axis] = sign * value;
    else throw refuse(`${column.field}: expected a number, found ${quote(value)}`);
  }
  if (length(position)) Object.assign(speaker, bearing(position), { distance: length(position) });
  const checked = speakerValidator.check(speaker);
  if (checked.problems)
    throw refuse(checked.problems.map(({ path, cause }) => `${path.join('.')}: ${cause}`).join('; '));
  const needed = (column: Column) => column.field === 'channel' || (column.field !== 'direct' && !checked.value.direct);
  const empty = columns.find((column) => needed(column) && !filled.includes(column));
  if (empty) throw refuse(`${empty.field}: the cell is empty`);
  return checked.value;
}

/** The speakers in a table, or nothing if no line of the text is a header that names their places. */
export function parseLayoutTable(text: string, file: string): Speaker[] | undefined {
  const table = parseTable(text, file, scoreHeader, 2 * LIMITS.channel);
  if (!table) return undefined;
  const columns = settleColumns(table, file);
  const rows = absorbUnits(table, columns);
  const { speakers, problems } = completeLayout(rows.map((row) => readRow(row, table, columns, file)));
  const [problem] = problems;
  if (!problem) return speakers;
  const [index, field] = problem.path;
  throw new Refusal(
    `${file}:${rows[Number(index)]?.line ?? table.headerLine}: ${field === 'azimuth' ? 'azimuth: ' : ''}${problem.cause}`,
  );
}

export function readLayoutTable(text: string, file: string): Speaker[] {
  const speakers = parseLayoutTable(text, file);
  if (speakers) return speakers;
  if (!text.trim()) throw new Refusal(`${file}: the file is empty`);
  throw new Refusal(
    `${file}:1: no line names the columns, so their meaning is not clear; start the table with a header such as ${HEADER}`,
  );
}
