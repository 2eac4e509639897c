// The one reader behind every text format.
import { open } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { LIMITS } from '../system/limits.js';
import { Refusal, orRefuse } from '../system/refusal.js';

const MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** UTF-16 with no mark shows itself by the zero in every second byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 512);
  const zeros = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 32) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function encodingOf(bytes: Buffer): string {
  const wide =
    MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ?? unmarkedUtf16(bytes);
  if (wide) return wide;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}

/** Text with `\n` line ends and plain spaces, however it was saved. */
export function decodeText(bytes: Buffer, file: string): string {
  const text = iconv
    .decode(bytes, encodingOf(bytes))
    .replace(/^(\ufeff|ï»¿)+/, '')
    .replace(/\r*\n|\r/g, '\n')
    .replace(/[\u00a0\u202f]/g, ' ');
  const zero = text.indexOf('\0');
  if (zero >= 0)
    throw new Refusal(`${file}:${text.slice(0, zero).split('\n').length}: this is not text: it holds a zero byte`);
  return text;
}

/** Reads up to `limit` bytes from the start of a file or a pipe. */
export function readHead(file: string, limit: number): Promise<Buffer> {
  return orRefuse(`cannot read ${file}`, async () => {
    const chunks: Buffer[] = [];
    for await (const chunk of (await open(file)).createReadStream({ end: limit - 1 })) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  });
}

export async function readText(file: string): Promise<string> {
  const bytes = await readHead(file, LIMITS.textBytes + 1);
  if (bytes.length > LIMITS.textBytes) throw new Refusal(`${file}: the file is over the limit of 16 MB`);
  return decodeText(bytes, file);
}
