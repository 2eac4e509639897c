// AlloSystem's calibration: `map3D<id>.bin` with `alpha<id>.png`, alone or named by a host's JSON file.
import { existsSync } from 'node:fs';
import { join, parse, win32 } from 'node:path';
import * as z from 'zod';
import { refusalAt } from '../files/document.js';
import { YamlSource } from '../files/yaml.js';
import { Refusal } from '../system/refusal.js';
import { locateBeside } from './beside.js';
import { DISPLAY_GAMMA, readBlendMap } from './blend-map.js';
import type { Region } from './calibration.js';
import { type BinaryFormat, type Reading, type TextFormat, chosen } from './format.js';
import { checkGrid } from './limits.js';
import { buildDirections, fromOpenGl } from './warps.js';

const HEADER_BYTES = 8;

const hostSchema = z.object({
  projections: z.array(
    z.object({
      viewport: z.object({ l: z.number(), b: z.number(), w: z.number(), h: z.number() }).optional(),
      warp: z.object({ file: z.string() }),
      blend: z.object({ file: z.string().optional() }).optional(),
    }),
  ),
});

const idOf = (file: string) => win32.parse(file).name.replace(/^map3D(?=.)/i, '');

/** Three times the height, and the width. */
function hasHeader(head: Buffer): boolean {
  if (head.length < HEADER_BYTES) return false;
  const [lines, columns] = [head.readUInt32LE(0), head.readUInt32LE(4)];
  return lines % 3 === 0 && [lines, columns].every((side) => side > 0 && side < 0x10000);
}

async function readMaps({ allowance }: Reading, file: string, blend?: string): Promise<Omit<Region, 'id'>> {
  const bytes = await allowance.read(file);
  if (!hasHeader(bytes))
    throw new Refusal(`${file}: an AlloSystem map starts with three times its height, and its width`);
  const [columns, rows] = [bytes.readUInt32LE(4), bytes.readUInt32LE(0) / 3];
  checkGrid(file, columns, rows);
  const plane = 4 * columns * rows;
  if (bytes.length < HEADER_BYTES + 3 * plane)
    throw new Refusal(
      `${file}: byte ${bytes.length}: the AlloSystem map is truncated: ${columns} × ${rows} pixels need ${HEADER_BYTES + 3 * plane} bytes`,
    );
  const warp = buildDirections(file, { columns, rows, sampling: 'pixels' }, (column, row) => {
    const at = HEADER_BYTES + 4 * ((rows - 1 - row) * columns + column);
    return fromOpenGl(bytes.readFloatLE(at), bytes.readFloatLE(at + plane), bytes.readFloatLE(at + 2 * plane));
  });
  return {
    size: [columns, rows],
    warp,
    alpha: blend ? await readBlendMap(blend, DISPLAY_GAMMA, allowance) : undefined,
  };
}

export const allosystemMap: BinaryFormat = {
  matches: hasHeader,
  async read(reading) {
    const { file } = reading;
    const name = `alpha${idOf(file)}.png`;
    const blend = [join(parse(file).dir, name)].find((path) => existsSync(path));
    if (!blend) reading.warn(`there is no ${name} beside it, so its edges are not blended`);
    return {
      format: 'allosystem',
      regions: chosen(reading, [{ id: idOf(file), ...(await readMaps(reading, file, blend)) }]),
    };
  },
};

export const allosystemHost: TextFormat = {
  matches: (text) => /^\s*\{/.test(text) && /"projections"\s*:\s*\[/.test(text) && /"warp"\s*:\s*\{/.test(text),
  async read(reading, text) {
    const source = new YamlSource(text, reading.file);
    const { data, error } = hostSchema.safeParse(source.value);
    if (!data)
      throw refusalAt(
        source,
        error.issues.map(({ path, message }) => ({
          path: path.filter((key) => typeof key !== 'symbol'),
          cause: message,
        })),
      );
    const entries = data.projections.map((projection) => ({ id: idOf(projection.warp.file), ...projection }));
    const regions: Region[] = [];
    for (const { id, viewport, warp, blend } of chosen(reading, entries)) {
      const beside = (written: string) => locateBeside(reading.file, written);
      regions.push({
        id,
        viewport: viewport && { x: viewport.l, y: viewport.b, width: viewport.w, height: viewport.h },
        ...(await readMaps(reading, beside(warp.file), blend?.file && beside(blend.file))),
      });
    }
    return { format: 'allosystem', regions };
  },
};
