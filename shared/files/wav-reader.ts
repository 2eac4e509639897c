import { type FileHandle, open } from 'node:fs/promises';
import { Refusal, orRefuse } from '../system/refusal.js';

const CONTAINERS = ['RIFF', 'RIFX', 'RF64', 'BW64'];
const [INTEGER, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
const UNKNOWN_SIZE = 0xffffffff;
const MOST_CHUNKS = 10_000;
const BYTES_A_READ = 1 << 20;
/** 120 dB over full scale. Holding a float file to this keeps every later sum finite. */
const LOUDEST = 1e6;

type Decode = (view: DataView, at: number) => number;

export function isWav(head: Buffer): boolean {
  return CONTAINERS.includes(head.toString('latin1', 0, 4)) && head.toString('latin1', 8, 12) === 'WAVE';
}

function decoder(encoding: number, bytes: number, little: boolean): Decode | undefined {
  const finite = (value: number) => (Number.isFinite(value) ? Math.max(-LOUDEST, Math.min(LOUDEST, value)) : 0);
  const decoders: Record<string, Decode> = {
    [`${INTEGER} 1`]: (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
    [`${INTEGER} 2`]: (view, at) => view.getInt16(at, little) / 2 ** 15,
    [`${INTEGER} 3`]: (view, at) =>
      (view.getInt16(at + Number(little), little) * 256 + view.getUint8(little ? at : at + 2)) / 2 ** 23,
    [`${INTEGER} 4`]: (view, at) => view.getInt32(at, little) / 2 ** 31,
    [`${FLOAT} 4`]: (view, at) => finite(view.getFloat32(at, little)),
    [`${FLOAT} 8`]: (view, at) => finite(view.getFloat64(at, little)),
  };
  return decoders[`${encoding} ${bytes}`];
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<DataView> {
  const bytes = new Uint8Array(length);
  const { bytesRead } = await handle.read(bytes, 0, length, position);
  return new DataView(bytes.buffer, 0, bytesRead);
}

const idOf = (view: DataView) => Buffer.from(view.buffer, 0, 4).toString('latin1');

/** Finds the format and the samples. A file whose writer was cut off has a wrong size for them, or none. */
async function findChunks(handle: FileHandle, fileBytes: number, little: boolean) {
  let format: DataView | undefined;
  let data: { start: number; bytes: number; promised: number } | undefined;
  let longSize: number | undefined;
  for (let at = 12, seen = 0; at + 8 <= fileBytes && !(format && data) && seen < MOST_CHUNKS; seen++) {
    const header = await readAt(handle, at, 24);
    const id = idOf(header);
    let size = header.getUint32(4, little);
    at += 8;
    if (id === 'ds64' && header.byteLength === 24) longSize = Number(header.getBigUint64(16, true));
    if (id === 'fmt ') format = await readAt(handle, at, Math.min(size, 40));
    if (id === 'data') {
      if (size === UNKNOWN_SIZE) size = longSize ?? 0;
      const chunkFollows = size === 0 && /^[a-zA-Z][\w ]{3}$/.test(idOf(await readAt(handle, at, 4)));
      data = { start: at, bytes: chunkFollows ? 0 : Math.min(size || Infinity, fileBytes - at), promised: size };
    }
    at += size + (size % 2);
  }
  return { format, data };
}

/** An open WAV, RIFX, RF64 or BW64 file of integers or floats. A sample that is not a finite number reads as 0. */
export class WavReader {
  private constructor(
    readonly file: string,
    readonly rate: number,
    readonly channels: number,
    readonly frames: number,
    /** The header promises more frames than the file has. */
    readonly truncated: boolean,
    private readonly source: { handle: FileHandle; start: number; sampleBytes: number; decode: Decode },
  ) {}

  static open(file: string): Promise<WavReader> {
    return orRefuse(`cannot read ${file}`, async () => {
      const handle = await open(file);
      try {
        return await WavReader.#parse(file, handle);
      } catch (error) {
        await handle.close();
        throw error;
      }
    });
  }

  static async #parse(file: string, handle: FileHandle): Promise<WavReader> {
    const head = await readAt(handle, 0, 12);
    if (!isWav(Buffer.from(head.buffer))) throw new Refusal(`${file}: this is not a WAV file`);
    const little = idOf(head) !== 'RIFX';
    const { format, data } = await findChunks(handle, (await handle.stat()).size, little);
    if (!format || format.byteLength < 16)
      throw new Refusal(`${file}: the WAV file is damaged or cut short: it has no whole "fmt" chunk`);
    if (!data) throw new Refusal(`${file}: the WAV file is damaged or cut short: it has no "data" chunk`);
    const tag = format.getUint16(0, little);
    const encoding = tag === EXTENSIBLE && format.byteLength >= 28 ? format.getUint32(24, little) : tag;
    const [channels, rate, bits] = [
      format.getUint16(2, little),
      format.getUint32(4, little),
      format.getUint16(14, little),
    ];
    if (!channels || !rate || rate > 3_072_000)
      throw new Refusal(`${file}: the WAV header is damaged: ${channels} channels at ${rate} Hz`);
    const stated = format.getUint16(12, little) / channels;
    const sampleBytes = Number.isInteger(stated) && 8 * stated >= bits ? stated : Math.ceil(bits / 8);
    const decode = decoder(encoding, sampleBytes, little);
    if (!decode)
      throw new Refusal(
        `${file}: WAV encoding ${encoding} at ${bits} bits is not read; save it as integer PCM or as float`,
      );
    const frames = Math.floor(data.bytes / (channels * sampleBytes));
    return new WavReader(file, rate, channels, frames, data.promised > data.bytes, {
      handle,
      start: data.start,
      sampleBytes,
      decode,
    });
  }

  /** Fills `into` from frame `first` with one channel, counted from 1, or for channel 0 with the mean of all. */
  async read(first: number, into: Float32Array, channel: number): Promise<void> {
    const { sampleBytes, decode } = this.source;
    const [from, to] = channel ? [channel - 1, channel] : [0, this.channels];
    let written = 0;
    for await (const view of this.#pieces(first, into.length)) {
      for (let at = 0; at < view.byteLength; at += sampleBytes * this.channels) {
        let sum = 0;
        for (let index = from; index < to; index++) sum += decode(view, at + index * sampleBytes);
        into[written++] = sum / (to - from);
      }
    }
  }

  /** The largest magnitude on any channel. */
  async peak(): Promise<number> {
    const { sampleBytes, decode } = this.source;
    let peak = 0;
    for await (const view of this.#pieces(0, this.frames)) {
      for (let at = 0; at < view.byteLength; at += sampleBytes) peak = Math.max(peak, Math.abs(decode(view, at)));
    }
    return peak;
  }

  close(): Promise<void> {
    return this.source.handle.close();
  }

  async *#pieces(first: number, frames: number): AsyncGenerator<DataView> {
    const { handle, start, sampleBytes } = this.source;
    const frameBytes = sampleBytes * this.channels;
    const step = Math.ceil(BYTES_A_READ / frameBytes);
    for (let done = 0; done < frames; done += step) {
      const length = Math.min(step, frames - done) * frameBytes;
      const view = await orRefuse(`cannot read ${this.file}`, () =>
        readAt(handle, start + (first + done) * frameBytes, length),
      );
      if (view.byteLength < length) throw new Refusal(`${this.file}: the file became shorter while it was being read`);
      yield view;
    }
  }
}
