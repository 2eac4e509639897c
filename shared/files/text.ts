// The one reader behind every text format.
import { isUtf8 } from 'node:buffer';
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

const UTF8_LETTER = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;
/** Bytes that Western text does not have, but Cyrillic, Greek, Chinese, Japanese and Korean code pages do. */
const NOT_WESTERN = /[\xa1-\xff]{4}|[\x81\x83\x8d\x8f\x90\x9d]/;

const lineAt = (text: string, index: number) => text.slice(0, index).split(/\r*\n|\r/).length;

/** Text that is not UTF-8 throughout: it is mostly so, after an edit in an older program, or it is Windows-1252. */
function decodeLegacy(bytes: Buffer, file: string): string {
  const raw = bytes.toString('latin1');
  const pieces = raw.split(UTF8_LETTER);
  const rest = pieces.map((piece, index) => (index % 2 ? '\u0100' : piece)).join('');
  const foreign = NOT_WESTERN.exec(raw);
  // In a code page, bytes that happen to be UTF-8 lie next to others that are not.
  if (!/[\x80-\xff][\x80-\u0100]|\u0100[\x80-\xff]/.test(rest) && (pieces.length > 1 || !foreign)) {
    return pieces
      .map((piece, index) => iconv.decode(Buffer.from(piece, 'latin1'), index % 2 ? 'utf-8' : 'windows-1252'))
      .join('');
  }
  // A zero byte is reported as such.
  if (!foreign || raw.includes('\0')) return iconv.decode(bytes, 'windows-1252');
  throw new Refusal(
    `${file}:${lineAt(raw, foreign.index)}: this is neither UTF-8 nor Windows-1252, and does not say which code page it is in; save it as UTF-8`,
  );
}

/** The code page that XML says it is in. A claim to be Unicode is not believed, since the bytes have shown otherwise. */
function declaredCodePage(bytes: Buffer): string | undefined {
  const name = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  return name && !/^(utf|ucs)/i.test(name) && iconv.encodingExists(name) ? name : undefined;
}

function decode(bytes: Buffer, file: string): string {
  const wide =
    MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ?? unmarkedUtf16(bytes);
  if (!wide && isUtf8(bytes)) return bytes.toString();
  const encoding = wide ?? declaredCodePage(bytes);
  return encoding ? iconv.decode(bytes, encoding) : decodeLegacy(bytes, file);
}

/** Text with `\n` line ends and plain spaces, however it was saved. */
export function decodeText(bytes: Buffer, file: string): string {
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString('hex', 0, 4)))
    throw new Refusal(`${file}: this is not text, but an archive or a workbook; save a spreadsheet as CSV`);
  const text = decode(bytes, file)
    .replace(/^(\ufeff|ï»¿)+/, '')
    .replace(/\r*\n|\r/g, '\n')
    .replace(/[\u00a0\u202f]/g, ' ');
  const zero = text.indexOf('\0');
  if (zero >= 0) throw new Refusal(`${file}:${lineAt(text, zero)}: this is not text: it holds a zero byte`);
  return text;
}

/** Each line that holds anything, with its number from 1. */
export function* filledLines(text: string): Generator<[line: number, text: string]> {
  for (let [line, start] = [1, 0]; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    if (end > start + 1) yield [line, text.slice(start, end - 1)];
    start = end;
  }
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
