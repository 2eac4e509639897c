// Finds and decodes the blocks of a FLAC file. Each block says where in the sound it is, so no seek table is needed.
import { type BlockHeader, LONGEST_HEADER, type StreamShape, decodeBlock, readBlockHeader } from './flac-block.js';
import { paced } from './pace.js';
import type { ByteSource } from './sound-format.js';

const WINDOW_BYTES = 1 << 17;
const SCAN_BYTES = 1 << 12;
/** What the bit reader needs after the end of a block. */
const PADDING = 4;

export interface StreamInfo extends StreamShape {
  /** Where the first block is. */
  start: number;
  /** The largest block's size, or 0 if it is not known. */
  mostBytes: number;
}

/** A block's place in the file, and its first frame. */
export interface Mark {
  offset: number;
  first: number;
}

export interface Block {
  header: BlockHeader;
  planes: Float64Array[];
  offset: number;
  /** Where the block after it should be. */
  next: number;
}

export class FlacStream {
  #window: { offset: number; bytes: Buffer } = { offset: 0, bytes: Buffer.alloc(0) };
  #numbering = { origin: 0, step: 1 };

  constructor(
    private readonly source: ByteSource,
    private readonly info: StreamInfo,
  ) {}

  /** Learns how the blocks are numbered, and returns how many frames there are up to the end of the last whole one. */
  async measure(): Promise<number> {
    const first = await this.#find(this.info.start, this.source.size);
    if (!first) return 0;
    const { number, variable, frames } = first.header;
    // Early encoders numbered by frames without saying so. A file cut from a longer stream does not start at 0.
    const byFrames = variable || (await this.blockAt(first.next))?.header.number === number + frames;
    this.#numbering = { origin: first.offset === this.info.start ? number : 0, step: byFrames ? 1 : frames };
    let last: Block | undefined;
    for (let to = this.source.size, reach = SCAN_BYTES; !last; to -= reach, reach *= 2)
      last = to - reach > first.offset ? await this.#find(to - reach, to) : first;
    for (let later: Block | undefined = last; later; later = await this.#find(later.next, this.source.size))
      last = later;
    return Math.max(0, this.firstOf(last) + last.header.frames);
  }

  firstOf({ header }: Block): number {
    return (header.number - this.#numbering.origin) * this.#numbering.step;
  }

  /** The block that starts at this byte, unless it is damaged or there is none. */
  async blockAt(offset: number): Promise<Block | undefined> {
    const { info } = this;
    const header = readBlockHeader(await this.#bytes(offset, LONGEST_HEADER), info);
    if (!header) return undefined;
    // Twice its size uncompressed: an encoder does no worse unless it says so.
    const plain = Math.ceil((header.frames * info.channels * (info.depth + 1)) / 4) + 256 * info.channels;
    const decoded = await decodeBlock(await this.#bytes(offset, Math.max(plain, info.mostBytes)), header, info);
    if (!decoded || offset + decoded.length > this.source.size) return undefined;
    return { header, planes: decoded.planes, offset, next: offset + decoded.length };
  }

  /** A block at or shortly before a frame, by bisection. */
  async seek(frame: number): Promise<Mark> {
    let low: Mark = { offset: this.info.start, first: 0 };
    for (let high = this.source.size; high - low.offset > SCAN_BYTES && low.first < frame;) {
      const middle = Math.floor((low.offset + high) / 2);
      const block = await this.#find(middle, high);
      if (block && this.firstOf(block) <= frame) low = { offset: block.offset, first: this.firstOf(block) };
      else high = middle;
    }
    return low;
  }

  /** The first sound block that starts in a range of bytes. Compressed sound can look like a header, but not decode. */
  async #find(from: number, to: number): Promise<Block | undefined> {
    for (let at = from; at < to;) {
      const length = Math.min(SCAN_BYTES, to - at);
      const bytes = await this.#bytes(at, length + LONGEST_HEADER);
      const found = await paced(() => {
        for (let index = 0; index < length; index++)
          if (bytes[index] === 0xff && readBlockHeader(bytes.subarray(index), this.info)) return index;
        return length;
      });
      const block = found < length ? await this.blockAt(at + found) : undefined;
      if (block) return block;
      at += Math.min(found + 1, length);
    }
    return undefined;
  }

  /** `length` bytes or all that are left, and the padding after them. */
  async #bytes(offset: number, length: number): Promise<Buffer> {
    const end = Math.min(offset + length, this.source.size) + PADDING;
    let window = this.#window;
    if (offset < window.offset || end > window.offset + window.bytes.length) {
      const wanted = Math.max(2 * length, WINDOW_BYTES) + PADDING;
      const bytes = await this.source.read(offset, wanted);
      window = { offset, bytes: bytes.length < wanted ? Buffer.concat([bytes], bytes.length + PADDING) : bytes };
      this.#window = window;
    }
    return window.bytes.subarray(offset - window.offset, end - window.offset);
  }
}
