import { decode } from 'jpeg-js';
import { PNG } from 'pngjs';
import { readHead } from '../files/text.js';
import { Refusal, causeOf } from '../system/refusal.js';
import { MOST_PIXELS } from './projector-schema.js';
import type { Sheet } from './sheet.js';

const MOST_BYTES = 512 * 1024 * 1024;

function decoded(file: string, bytes: Buffer): { width: number; height: number; data: Uint8Array } {
  const [isPng, isJpeg] = [bytes.toString('latin1', 1, 4) === 'PNG', bytes[0] === 0xff && bytes[1] === 0xd8];
  if (!isPng && !isJpeg) throw new Refusal(`${file}: this is neither a PNG nor a JPEG image`);
  if (bytes.length > MOST_BYTES) throw new Refusal(`${file}: this is over the limit of 512 MB`);
  if (isPng && bytes.length >= 24 && bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MOST_PIXELS)
    throw new Refusal(`${file}: this is over the limit of 100 megapixels`);
  try {
    const limits = { maxResolutionInMP: MOST_PIXELS / 1e6, maxMemoryUsageInMB: 4096 };
    return isPng ? PNG.sync.read(bytes) : decode(bytes, { useTArray: true, tolerantDecoding: false, ...limits });
  } catch (error) {
    throw new Refusal(`${file}: the image is truncated, damaged or over 100 megapixels (${causeOf(error)})`);
  }
}

/** A PNG or JPEG file, over black where it is transparent. */
export async function readImage(file: string): Promise<Sheet<Uint8Array>> {
  const { width, height, data: downward } = decoded(file, await readHead(file, MOST_BYTES + 1));
  const data = new Uint8Array(downward.length);
  for (let row = 0; row < height; row++)
    data.set(downward.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
  for (let at = 0; at < data.length; at += 4) {
    const opacity = (data[at + 3] ?? 255) / 255;
    for (let part = 0; opacity < 1 && part < 3; part++) data[at + part] = opacity * (data[at + part] ?? 0);
  }
  return { name: file, width, height, data };
}
