import { parse } from 'csv-parse/sync';
import { Refusal, codeOf } from '../system/refusal.js';

export interface Row {
  line: number;
  cells: string[];
}

/** A column's heading: its words in lower case, joined by `_`, and the unit that followed them in brackets. */
export interface Heading {
  name: string;
  unit: string;
}

export interface Table {
  headerLine: number;
  headings: Heading[];
  rows: Row[];
}

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** What starts a comment. A spreadsheet's `#REF!` does not, or its row would vanish. */
export const COMMENT_MARK = /#(?!N\/A\b|[A-Z][A-Z/0]+[!?])|%|\/\//;
const COMMENT = new RegExp(`^\\s*"?(${COMMENT_MARK.source})`);
const COMMENT_LINES = new RegExp(`^[ \\t]*(${COMMENT_MARK.source}).*$`, 'gm');
/** The header must come within this many lines that hold anything. */
const MOST_TITLE_LINES = 200;
const LONGEST_ROW = 16_384;
const LONGEST_NUMBER = 100;

export function headingOf(cell: string): Heading {
  const [, words = '', unit = ''] = /^([^([]*)[([]?([^)\]]*)/.exec(cell.normalize('NFKC').toLowerCase()) ?? [];
  const name = (words.match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
  return { name: name || words.trim(), unit: unit.trim() };
}

function split(text: string, separator: string, firstLine: number, most: number): Row[] {
  const rows: Row[] = [];
  const spaced =
    separator === ' '
      ? text
          .replace(/[ \t]+(?![ \t([])/g, ' ')
          .replace(/^ | $/gm, '')
          .replace(/ (?=[([])/g, '')
      : text;
  parse(spaced, {
    delimiter: separator,
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_ROW,
    on_record(record: string[], { lines }) {
      const cells = record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/s, '$1')
          .trim(),
      );
      if (cells.some((cell) => /[\p{L}\p{N}]/u.test(cell)) && !COMMENT.test(cells[0] ?? ''))
        rows.push({ line: firstLine + lines - 1, cells });
      if (rows.length > most) throw new RangeError();
      return null;
    },
  });
  return rows;
}

/** Looks through the first lines for one that, with some separator, `score` accepts as a header. */
function findHeader(lines: readonly string[], score: (headings: Heading[]) => number) {
  const candidates = [...lines.entries()]
    .filter(([, line]) => line.trim() && line.length < LONGEST_ROW)
    .slice(0, MOST_TITLE_LINES);
  const readings = candidates.flatMap(([index, line]) =>
    SEPARATORS.map((separator) => {
      let headings: Heading[] = [];
      try {
        // A header may be written as a comment, or start with a column called "#".
        const bare = line.replace(/^\s*(#|%|\/\/)\s*(?=\p{L})/u, '').replace(/^\s*"?#"?(?=\s*[,;\t|])/, 'number');
        headings = split(bare, separator, 1, 1)[0]?.cells.map(headingOf) ?? [];
      } catch {
        // A title with a stray quotation mark is no header.
      }
      // Prose about the columns is not their header, however many of them it names.
      const prose = separator === ' ' || COMMENT.test(line) ? headings.length / 2 : 0;
      const points = score(headings);
      return { index, separator, headings, points: points > prose ? points - prose / 1000 : 0 };
    }),
  );
  const best = Math.max(...readings.map(({ points }) => points));
  return best > 0 ? readings.find(({ points }) => points === best) : undefined;
}

/**
 * Reads a table with any separator, skipping titles, comments and empty rows. `score` says how many headings of a
 * possible header the caller knows, or 0 if it is none. Returns nothing if no line is one.
 */
export function parseTable(
  text: string,
  file: string,
  score: (headings: Heading[]) => number,
  mostRows: number,
): Table | undefined {
  const lines = text.split('\n', 50 * MOST_TITLE_LINES);
  const header = findHeader(lines, score);
  if (!header) return undefined;
  const body = text.slice(lines.slice(0, header.index + 1).join('\n').length + 1).replace(COMMENT_LINES, '');
  try {
    const rows = split(body, header.separator, header.index + 2, mostRows);
    return { headerLine: header.index + 1, headings: header.headings, rows };
  } catch (error) {
    if (error instanceof RangeError)
      throw new Refusal(`${file}: the table has more than the limit of ${mostRows} rows`);
    if (codeOf(error) === 'CSV_MAX_RECORD_SIZE')
      throw new Refusal(
        `${file}: a row is over the limit of ${LONGEST_ROW} characters, or a quotation mark is never closed`,
      );
    throw new Refusal(`${file}: a quotation mark after line ${header.index + 1} is never closed`);
  }
}

/** A cell as a number and whatever unit follows it. A comma is a decimal comma. */
export function parseQuantity(cell: string): { value: number; unit: string } | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  const text = cell
    .replace('º', '°')
    .normalize('NFKC')
    .replace(/[\u2212\u2013]/g, '-');
  const [, digits, unit = ''] = /^'?([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*([\p{L}°]*)$/iu.exec(text) ?? [];
  return digits === undefined ? undefined : { value: Number(digits.replace(',', '.')), unit: unit.toLowerCase() };
}
