import { PNG } from 'pngjs';
import { Refusal, causeOf } from '../system/refusal.js';
import type { BlendMap } from './calibration.js';
import { Allowance, checkGrid } from './limits.js';

/** What a blend is taken to be encoded with where it multiplies the colours sent to the projector. */
export const DISPLAY_GAMMA = 2.2;

const SIGNATURE = '\x89PNG\r\n\x1a\n';

function decodePng(bytes: Buffer, where: string, allowance: Allowance) {
  if (bytes.toString('latin1', 0, 8) !== SIGNATURE)
    throw new Refusal(`${where}: a blend map must be a PNG file, and this is not one`);
  if (bytes.length < 33) throw new Refusal(`${where}: the PNG file is truncated`);
  const [columns, rows, deep] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20), bytes[24] === 16];
  checkGrid(where, columns, rows);
  allowance.add(where, 4 * columns * rows);
  try {
    const pixels: ArrayLike<number> = PNG.sync.read(bytes, { skipRescale: deep }).data;
    return { columns, rows, pixels, white: deep ? 0xffff : 0xff };
  } catch (error) {
    throw new Refusal(`${where}: the PNG file is truncated or damaged (${causeOf(error)})`);
  }
}

function isGrey(pixels: ArrayLike<number>): boolean {
  for (let at = 0; at < pixels.length; at += 4)
    if (pixels[at] !== pixels[at + 1] || pixels[at] !== pixels[at + 2]) return false;
  return true;
}

/** A PNG of any depth as linear light. Its transparency is ignored. */
export function parseBlendMap(bytes: Buffer, where: string, gamma: number, allowance: Allowance): BlendMap {
  const { columns, rows, pixels, white } = decodePng(bytes, where, allowance);
  const linear = Float32Array.from({ length: white + 1 }, (_, level) => (level / white) ** gamma);
  const channels = isGrey(pixels) ? 1 : 3;
  const values = new Float32Array(channels * columns * rows);
  for (let row = rows - 1, to = 0; row >= 0; row--)
    for (let at = 4 * row * columns; at < 4 * (row + 1) * columns; at += 4)
      for (let channel = 0; channel < channels; channel++) values[to++] = linear[pixels[at + channel] ?? 0] ?? 0;
  return { columns, rows, channels, values };
}

export async function readBlendMap(
  file: string,
  gamma = DISPLAY_GAMMA,
  allowance = new Allowance(),
): Promise<BlendMap> {
  return parseBlendMap(await allowance.read(file), file, gamma, allowance);
}
