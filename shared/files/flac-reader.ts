import { FlacStream, type Mark, type StreamInfo } from './flac-stream.js';
import { paced } from './pace.js';
import type { ByteSource, SoundFormat, Stretch } from './sound-format.js';

const STRETCH_FRAMES = 1 << 15;
const MOST_METADATA_BLOCKS = 10_000;
const MOST_MARKS = 256;
const STREAM_INFO_BYTES = 34;

/** Where the file goes on after the ID3 tag that a tagger may have put in front. */
function afterTag(head: Buffer): number {
  if (head.length < 10 || head.toString('latin1', 0, 3) !== 'ID3' || head.readUInt8(3) > 4) return 0;
  const footer = head.readUInt8(5) & 0x10 ? 10 : 0;
  return 10 + footer + head.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 0x7f), 0);
}

async function readStreamInfo(source: ByteSource, at: number): Promise<StreamInfo & { rate: number; frames: number }> {
  const bytes = await source.read(at, 8 + STREAM_INFO_BYTES);
  if (bytes.toString('latin1', 0, 4) !== 'fLaC') throw source.refusal('MP3 is not read; save it as WAV, AIFF or FLAC');
  if (bytes.length < 8 + STREAM_INFO_BYTES || bytes.readUInt8(4) & 0x7f)
    throw source.refusal('the FLAC file is damaged or cut short: it does not start with a whole STREAMINFO block');
  let start = at + 4;
  for (let seen = 0, last = false; !last; seen++) {
    const header = await source.read(start, 4);
    if (header.length < 4 || seen > MOST_METADATA_BLOCKS || start + 4 + header.readUIntBE(1, 3) > source.size)
      throw source.refusal(`byte ${start}: the FLAC file is damaged or cut short in its metadata`);
    last = header.readUInt8(0) > 0x7f;
    start += 4 + header.readUIntBE(1, 3);
  }
  const packed = bytes.readUInt32BE(18);
  return {
    start,
    mostBytes: bytes.readUIntBE(15, 3),
    rate: packed >>> 12,
    channels: ((packed >> 9) & 7) + 1,
    depth: ((packed >> 4) & 31) + 1,
    frames: (packed & 15) * 2 ** 32 + bytes.readUInt32BE(22),
  };
}

/** A predictor can run away in a file that was made to, so a sample past full scale reads as 0. */
function scaleInto(out: Float32Array, samples: Float64Array, scale: number): void {
  for (let n = 0; n < samples.length; n++) {
    const value = (samples[n] ?? 0) * scale;
    out[n] = Math.abs(value) <= 1 ? value : 0;
  }
}

function loaderOf(source: ByteSource, stream: FlacStream, { channels, depth, rate }: StreamInfo & { rate: number }) {
  /** By frame, the blocks in which the latest stretches ended, so that playing on needs no seek. */
  const marks = new Map<number, Mark>();
  return async (from: number, frames: number): Promise<Stretch> => {
    const samples = new Float32Array(channels * frames);
    const to = from + frames;
    let mark = marks.get(from) ?? (await stream.seek(from));
    while (mark.first < to) {
      const { offset, first } = mark;
      const block = await stream.blockAt(offset);
      if (!block || stream.firstOf(block) !== first)
        throw source.refusal(`byte ${offset}: the FLAC file is damaged at ${(first / rate).toFixed(3)} s`);
      const end = first + block.header.frames;
      for (const [channel, plane] of end > from ? block.planes.entries() : []) {
        const out = samples.subarray(channel * frames + Math.max(0, first - from));
        await paced(() => scaleInto(out, plane.subarray(Math.max(0, from - first), to - first), 2 ** (1 - depth)));
      }
      if (end > to) break;
      mark = { offset: block.next, first: end };
    }
    if (marks.size >= MOST_MARKS) marks.clear();
    marks.set(to, mark);
    return (channel, first, out) => out.set(samples.subarray(channel * frames + first).subarray(0, out.length));
  };
}

export const flac: SoundFormat = {
  matches: (head) => head.toString('latin1', 0, 4) === 'fLaC' || afterTag(head) > 0,
  async open(source, head) {
    const info = await readStreamInfo(source, afterTag(head));
    const { rate, channels, depth } = info;
    source.checkShape('FLAC', channels, rate);
    const stream = new FlacStream(source, info);
    const present = await stream.measure();
    if (!present && info.frames)
      throw source.refusal(`byte ${info.start}: the FLAC file is damaged or cut short: it has no whole block of sound`);
    const [frames, truncated] = [Math.min(info.frames || present, present), info.frames > present];
    return {
      facts: { container: 'FLAC', encoding: `${depth}-bit integer`, rate, channels, frames, truncated },
      stretchFrames: STRETCH_FRAMES,
      load: loaderOf(source, stream, info),
    };
  },
};
