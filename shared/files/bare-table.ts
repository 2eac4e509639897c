// A table with no header, whose caller knows which columns hold numbers.
import { Refusal } from '../system/refusal.js';
import { COMMENT_MARK, type Row, parseQuantity } from './table.js';
import { filledLines } from './text.js';

const LONGEST_LINE = 1024;
const NEARLY = 0.8;

const unquoted = (cell: string) =>
  cell
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();
/** Splits at a separator that is outside quotation marks. */
const at = (separator: string) => (line: string) =>
  line.split(new RegExp(`[${separator}](?=(?:[^"]*"[^"]*")*[^"]*$)`)).map(unquoted);

/** Those that leave a decimal comma whole come first. The last takes any mixture, and `;` for a comment. */
const SPLITTERS = [
  ...[';', '\t', '|'].map(at),
  (line: string) => line.trim().split(/\s+/),
  at(','),
  (line: string) =>
    line
      .replace(/;.*/, '')
      .trim()
      .split(/\s*,\s*|\s+/),
];

/** The rows, by the separator that puts numbers in most of the `numeric` columns. Titles and comments are skipped. */
export function parseBareTable(text: string, file: string, numeric: readonly number[], mostRows: number): Row[] {
  const lines: { line: number; text: string }[] = [];
  for (const [line, written] of filledLines(text)) {
    const [bare = ''] = written.slice(0, LONGEST_LINE).split(COMMENT_MARK, 1);
    if (/[\p{L}\p{N}]/u.test(bare)) lines.push({ line, text: bare });
    if (lines.length > mostRows) throw new Refusal(`${file}: the table has more than the limit of ${mostRows} rows`);
  }
  const isNumber = (cell = '') => /[\d\p{L}°]$/u.test(cell.replace(/\.$/, '')) && parseQuantity(cell) !== undefined;
  const numbersIn = ({ cells }: Row) => numeric.filter((index) => isNumber(cells[index])).length;
  const readings = SPLITTERS.map((split) => {
    const rows = lines
      .map(({ line, text }) => ({ line, cells: split(text) }))
      .filter(({ cells }) => cells.some(Boolean));
    return { rows, numbers: rows.reduce((sum, row) => sum + numbersIn(row), 0) };
  });
  // One that finds a few more does so by closing up an empty cell, and must not win.
  const most = Math.max(...readings.map(({ numbers }) => numbers));
  const rows = readings.find(({ numbers }) => numbers >= NEARLY * most)?.rows ?? [];
  const first = rows.findIndex((row) => 2 * numbersIn(row) >= numeric.length);
  if (first < 0) throw new Refusal(`${file}: no line has numbers in the columns that are named`);
  return rows.slice(first);
}
