// AlloLib's calibration: a text file of keys and values, and for each projector a file of x, y, z and blend a pixel.
import { parse } from 'node:path';
import { parseQuantity } from '../files/table.js';
import { nearest, quote } from '../schema/suggest.js';
import { Refusal } from '../system/refusal.js';
import { locateBeside } from './beside.js';
import { DISPLAY_GAMMA } from './blend-map.js';
import type { Region } from './calibration.js';
import { type Contents, type Reading, type TextFormat, chosen } from './format.js';
import { MOST_REGIONS, checkGrid } from './limits.js';
import { buildDirections, fromOpenGl } from './warps.js';

const KEYS = ['id', 'width', 'height', 'b', 'h', 'l', 'w', 'active', 'filepath'];

interface Entry {
  id: string;
  line: number;
  values: Map<string, { text: string; line: number }>;
}

async function readPixels({ allowance }: Reading, file: string, [columns, rows]: readonly [number, number]) {
  checkGrid(file, columns, rows);
  const bytes = await allowance.read(file);
  const needed = 16 * columns * rows;
  if (bytes.length !== needed) {
    const cause = bytes.length < needed ? 'is truncated' : 'is too long';
    throw new Refusal(
      `${file}: the data file ${cause}: it has ${bytes.length} bytes, and ${columns} × ${rows} pixels are ${needed}`,
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, needed);
  const float = (index: number) => view.getFloat32(4 * index, true);
  const warp = buildDirections(file, { columns, rows, sampling: 'pixels' }, (column, row) => {
    const at = 4 * (row * columns + column);
    return fromOpenGl(float(at), float(at + 1), float(at + 2));
  });
  const values = new Float32Array(columns * rows).map(
    (_, pixel) => Math.min(1, Math.max(0, float(4 * pixel + 3) || 0)) ** DISPLAY_GAMMA,
  );
  return { size: [columns, rows], warp, alpha: { columns, rows, channels: 1, values } } satisfies Partial<Region>;
}

/** AlloLib reads word by word, so a key and its value need not share a line. */
function* wordsOf(text: string): Generator<{ text: string; line: number }, undefined> {
  for (const [index, line] of text.split('\n').entries()) {
    const bare = line.replace(/(^|\s)(#|\/\/ ).*/, '');
    for (const [word, quoted] of bare.matchAll(/"([^"]*)"|\S+/g)) yield { text: quoted ?? word, line: index + 1 };
  }
}

function readEntries(reading: Reading, text: string): Entry[] {
  const entries: Entry[] = [];
  const words = wordsOf(text);
  for (const word of words) {
    const [key, entry, place] = [word.text.toLowerCase(), entries.at(-1), `${reading.file}:${word.line}`];
    if (!entry && key !== 'id') continue;
    const { value } = words.next();
    if (!value) throw new Refusal(`${place}: the file is truncated: ${quote(word.text)} has no value`);
    if (key === 'id') entries.push({ id: value.text, line: word.line, values: new Map() });
    else if (KEYS.includes(key)) entry?.values.set(key, value);
    else {
      const meant = nearest(key, KEYS);
      throw new Refusal(
        `${place}: unknown key ${quote(word.text)}; ${meant ? `did you mean "${meant}"?` : `the keys are ${KEYS.join(', ')}`}`,
      );
    }
    if (entries.length > MOST_REGIONS) break;
  }
  return entries;
}

async function readEntry(reading: Reading, { id, line, values }: Entry): Promise<Region> {
  const { file } = reading;
  const needed = (key: string) => {
    const value = values.get(key);
    if (!value) throw new Refusal(`${file}:${line}: projector ${quote(id)} has no ${key}`);
    return value;
  };
  const number = (key: string, fallback?: number) => {
    if (fallback !== undefined && !values.has(key)) return fallback;
    const value = needed(key);
    const parsed = parseQuantity(value.text);
    if (parsed?.unit !== '')
      throw new Refusal(`${file}:${value.line}: ${key}: expected a number, found ${quote(value.text)}`);
    return parsed.value;
  };
  const size = [number('width'), number('height')] as const;
  checkGrid(`${file}:${needed('width').line}`, ...size);
  const viewport = { x: number('l', 0), y: number('b', 0), width: number('w', 1), height: number('h', 1) };
  return { id, viewport, ...(await readPixels(reading, locateBeside(file, needed('filepath').text), size)) };
}

export const allolib: TextFormat = {
  matches: (text) =>
    /(^|\s)id\s+\S+\s+(width|height|filepath|active|[bhlw])\s+[^\s:=]*[\d./\\]/i.test(text.slice(0, 4096)),
  async read(reading, text) {
    const regions: Region[] = [];
    for (const entry of chosen(reading, readEntries(reading, text))) regions.push(await readEntry(reading, entry));
    return { format: 'allolib', regions };
  },
};

/** A data file by itself has nothing to be known by, but its length. */
export async function readBareAllolib(reading: Reading, size: readonly [number, number]): Promise<Contents> {
  const region = { id: parse(reading.file).name, ...(await readPixels(reading, reading.file, size)) };
  return { format: 'allolib', regions: chosen(reading, [region]) };
}
