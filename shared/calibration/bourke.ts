// Paul Bourke's warp mesh: a type, the grid's size, and a line of x, y, u, v and intensity for each node.
import { parse } from 'node:path';
import { parseQuantity } from '../files/table.js';
import { quote } from '../schema/suggest.js';
import { item } from '../system/item.js';
import { Refusal } from '../system/refusal.js';
import { type TextFormat, chosen } from './format.js';
import { checkGrid } from './limits.js';
import { type MeshNode, buildMesh } from './warps.js';

/** How far past the source's edge rounding may leave a node. */
const SLACK = 1e-4;
const MOST_TITLE_LINES = 20;

interface Line {
  number: number;
  cells: string[];
}

/** Commas separate the numbers only where nothing else does. */
function cellsOf(line: string): string[] {
  const bare = line.replace(/(#|%|\/\/).*/, '');
  const words = bare.split(/,*[\s;|"][\s;|",]*/).filter(Boolean);
  return words.length > 1 ? words : (words[0]?.split(',').filter(Boolean) ?? []);
}

function* linesOf(text: string): Generator<Line, undefined> {
  let number = 0;
  for (const [line] of text.matchAll(/^.*$/gm)) {
    number++;
    const cells = line.length < 1000 ? cellsOf(line) : [line];
    if (cells.length) yield { number, cells };
  }
}

function numberOf(cell: string): number | undefined {
  const parsed = /^nan$/i.test(cell) ? { value: NaN, unit: '' } : parseQuantity(cell);
  return parsed?.unit === '' ? parsed.value : undefined;
}

/** Passes any title, and takes the two lines that start a mesh. */
function readHeader(lines: Iterator<Line, undefined>) {
  for (let seen = 0; seen < MOST_TITLE_LINES; seen++) {
    const [type, ...more] = lines.next().value?.cells.map(numberOf) ?? [];
    if (type === undefined) continue;
    const size = lines.next().value;
    const [columns, rows, ...rest] = size?.cells.map(numberOf) ?? [];
    if (more.length || rest.length || !size || columns === undefined || rows === undefined) return undefined;
    return type === 1 || type === 2 ? { polar: type === 1, columns, rows, line: size.number } : undefined;
  }
  return undefined;
}

function readNode({ number, cells }: Line, file: string): MeshNode {
  if (cells.length !== 5) {
    const cause = cells.length < 5 ? 'the mesh is truncated or damaged: ' : '';
    throw new Refusal(
      `${file}:${number}: ${cause}a node is x, y, u, v and intensity, but here are ${cells.length} values`,
    );
  }
  const value = (index: number) => {
    const found = numberOf(item(cells, index));
    if (found === undefined) throw new Refusal(`${file}:${number}: expected a number, found ${quote(cells[index])}`);
    return found;
  };
  return [value(0), value(1), value(2), value(3), value(4)];
}

/** A polar mesh goes round along whichever of its two ways comes nearer to meeting itself. */
function wayRound(nodes: readonly MeshNode[], columns: number, rows: number): 'columns' | 'rows' {
  const apart = (from: number, to: number) =>
    Math.hypot(item(nodes, from)[0] - item(nodes, to)[0], item(nodes, from)[1] - item(nodes, to)[1]) || 0;
  const openness = (count: number, step: number, lines: number, lineStep: number) => {
    let [gaps, paths] = [0, 0];
    for (let first = 0; first < lines * lineStep; first += lineStep) {
      gaps += apart(first, first + (count - 1) * step);
      for (let index = 1; index < count; index++) paths += apart(first + (index - 1) * step, first + index * step);
    }
    return gaps / paths;
  };
  return openness(rows, columns, columns, 1) < openness(columns, 1, rows, columns) ? 'rows' : 'columns';
}

const inSource = (value: number) => value >= -SLACK && value <= 1 + SLACK;

export const bourke: TextFormat = {
  matches: (text) => readHeader(linesOf(text)) !== undefined,
  read(reading, text) {
    const { file } = reading;
    const lines = linesOf(text);
    const header = readHeader(lines);
    if (!header)
      throw new Refusal(`${file}:1: a Bourke mesh starts with its type, 1 or 2, and then a line of nx and ny`);
    const { polar, columns, rows } = header;
    checkGrid(`${file}:${header.line}`, columns, rows, 2);
    const nodes: MeshNode[] = [];
    let last = header.line;
    for (const line of lines) {
      if (nodes.length < columns * rows) nodes.push(readNode(line, file));
      else if (numberOf(item(line.cells, 0)) !== undefined)
        throw new Refusal(
          `${file}:${line.number}: the mesh has more nodes than the ${columns} × ${rows} that it states`,
        );
      last = line.number;
    }
    if (nodes.length < columns * rows)
      throw new Refusal(
        `${file}:${last}: the mesh is truncated: it has ${nodes.length} of its ${columns} × ${rows} nodes`,
      );
    const closed = polar ? wayRound(nodes, columns, rows) : undefined;
    const warp = buildMesh(file, { columns, rows, xUnit: 'half-height', closed }, (column, row) => {
      const node = item(nodes, row * columns + column);
      return inSource(node[2]) && inSource(node[3]) && node[4] >= 0 ? node : undefined;
    });
    const regions = chosen(reading, [{ id: parse(file).name, warp }]);
    return { format: 'bourke', profile: polar ? 'polar' : 'rectangular', regions };
  },
};
