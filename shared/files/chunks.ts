import type { ByteSource } from './sound-format.js';

const MOST_CHUNKS = 10_000;

export interface Chunk {
  id: string;
  /** Where its body starts. */
  start: number;
  /** A reader that knows better may correct this, and the next chunk is then looked for after it. */
  size: number;
}

/** The chunks of a RIFF or IFF file, after its 12-byte header. */
export async function* chunksOf(source: ByteSource, little: boolean): AsyncGenerator<Chunk> {
  for (let at = 12, seen = 0; at + 8 <= source.size && seen < MOST_CHUNKS; seen++) {
    const header = await source.read(at, 8);
    const size = little ? header.readUInt32LE(4) : header.readUInt32BE(4);
    const chunk = { id: header.toString('latin1', 0, 4), start: at + 8, size };
    if (chunk.id === '\0\0\0\0' && !size) return;
    yield chunk;
    at = chunk.start + chunk.size;
    // A chunk of odd size is followed by a zero, which some writers forget.
    if (chunk.size % 2 && !/^[a-z][\w ]{3}/i.test((await source.read(at, 4)).toString('latin1'))) at++;
  }
}

/** The start of a chunk's body. */
export async function bodyOf(source: ByteSource, { start, size }: Chunk, most: number): Promise<DataView> {
  const bytes = await source.read(start, Math.min(size, most));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
