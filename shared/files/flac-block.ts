// What FLAC calls a frame. Here it is a block, since a frame is one sample of each channel.
import { BitReader, readSubframe } from './flac-subframe.js';
import { paced } from './pace.js';

export interface StreamShape {
  channels: number;
  depth: number;
}

export interface BlockHeader {
  /** Its first frame if `variable`, and else its place among the blocks. */
  number: number;
  variable: boolean;
  frames: number;
  /** Up to 7 for separate channels, or one of the ways of pairing two. */
  pairing: number;
  bytes: number;
}

export const LONGEST_HEADER = 16;

const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const DEPTHS = [undefined, 8, 12, NaN, 16, 20, 24, 32];

function crcOf(width: 8 | 16, polynomial: number): (bytes: Uint8Array, length: number) => number {
  const mask = (1 << width) - 1;
  const table = new Uint16Array(256).map((_, byte) => {
    let crc = byte << (width - 8);
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc >> (width - 1) ? polynomial : 0)) & mask;
    return crc;
  });
  return (bytes, length) => {
    let crc = 0;
    for (let at = 0; at < length; at++)
      crc = ((crc << 8) & mask) ^ (table[(crc >> (width - 8)) ^ (bytes[at] ?? 0)] ?? 0);
    return crc;
  };
}

const [crc8, crc16] = [crcOf(8, 0x07), crcOf(16, 0x8005)];

function framesOf(code: number, reader: BitReader): number {
  if (code === 6 || code === 7) return reader.unsigned(8 * (code - 5)) + 1;
  return code === 1 ? 192 : (code < 6 ? 144 : 1) << code;
}

/** The header that `bytes` starts with, if it is a sound one for this stream. */
export function readBlockHeader(bytes: Uint8Array, { channels, depth }: StreamShape): BlockHeader | undefined {
  if (bytes[0] !== 0xff || (bytes[1] ?? 0) >> 1 !== 0x7c) return undefined;
  const padded = new Uint8Array(LONGEST_HEADER + 4);
  padded.set(bytes.subarray(0, LONGEST_HEADER));
  const reader = new BitReader(padded);
  const variable = (reader.unsigned(16) & 1) === 1;
  const [sizeCode, rateCode, pairing] = [reader.unsigned(4), reader.unsigned(4), reader.unsigned(4)];
  const [ownDepth, reserved] = [DEPTHS[reader.unsigned(3)] ?? depth, reader.unsigned(1)];
  if (!sizeCode || rateCode === 15 || pairing > MID_SIDE || reserved) return undefined;
  if (ownDepth !== depth || (pairing < LEFT_SIDE ? pairing + 1 : 2) !== channels) return undefined;
  // The number is coded as UTF-8 codes a character.
  const lead = reader.unsigned(8);
  const ones = Math.clz32(~(lead << 24));
  if (ones === 1 || ones > 7) return undefined;
  let number = lead & (0x7f >> ones);
  for (let more = 1; more < ones; more++) number = number * 64 + (reader.unsigned(8) & 0x3f);
  const frames = framesOf(sizeCode, reader);
  const length = reader.at / 8 + (rateCode === 12 ? 1 : rateCode > 12 ? 2 : 0) + 1;
  return crc8(padded, length) === 0 ? { number, variable, frames, pairing, bytes: length } : undefined;
}

function unpair(pairing: number, [first, second]: Float64Array[]): void {
  if (pairing < LEFT_SIDE || !first || !second) return;
  for (let n = 0; n < first.length; n++) {
    const a = first[n] ?? 0;
    const b = second[n] ?? 0;
    if (pairing === LEFT_SIDE) second[n] = a - b;
    else if (pairing === SIDE_RIGHT) first[n] = a + b;
    else {
      const left = a + Math.ceil(b / 2);
      first[n] = left;
      second[n] = left - b;
    }
  }
}

/**
 * The channels of the block that `bytes` starts with, as whole numbers, and its length. It gives nothing if the block
 * is damaged. `bytes` must go on for four bytes after the block.
 */
export async function decodeBlock(bytes: Uint8Array, header: BlockHeader, { channels, depth }: StreamShape) {
  const { pairing, frames } = header;
  const side = pairing === SIDE_RIGHT ? 0 : pairing >= LEFT_SIDE ? 1 : undefined;
  const planes = Array.from({ length: channels }, () => new Float64Array(frames));
  const reader = new BitReader(bytes);
  reader.at = 8 * header.bytes;
  try {
    for (const [channel, plane] of planes.entries())
      await paced(() => readSubframe(reader, channel === side ? depth + 1 : depth, plane));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  const length = Math.ceil(reader.at / 8) + 2;
  return paced(() => {
    unpair(pairing, planes);
    return crc16(bytes, length) === 0 ? { planes, length } : undefined;
  });
}
