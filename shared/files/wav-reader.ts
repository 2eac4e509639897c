// WAV, RIFX, RF64 and BW64 files of integers or floats.
import { type Chunk, bodyOf, chunksOf } from './chunks.js';
import { type PcmData, type PcmEncoding, pcmDecoder } from './pcm.js';
import type { ByteSource, Loop, SoundFormat } from './sound-format.js';

const [INTEGER, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
const UNKNOWN_SIZE = 0xffffffff;
/** The second field of the GUID that marks an extensible file as B-format. */
const B_FORMAT = 0x0721;

const COMPRESSIONS: Record<number, string> = {
  0x02: 'Microsoft ADPCM',
  0x06: 'A-law',
  0x07: 'µ-law',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x50: 'MPEG audio',
  0x55: 'MP3',
  0x92: 'Dolby AC-3',
  0xff: 'AAC',
  0x161: 'WMA',
  0x2000: 'Dolby AC-3',
  0x2001: 'DTS',
};

/** A file whose writer was cut off has no size for its samples, and a plain one past 4 GB has the low 32 bits of it. */
async function dataSize(source: ByteSource, { start, size }: Chunk, longSize: number | undefined): Promise<number> {
  const rest = source.size - start;
  if (size === UNKNOWN_SIZE) return longSize || rest;
  if (size) return size + 2 ** 32 * Math.max(0, Math.floor((rest - size) / 2 ** 32));
  const chunkFollows = /^[a-zA-Z][\w ]{3}$/.test((await source.read(start, 4)).toString('latin1'));
  return chunkFollows ? 0 : rest;
}

/** The first loop of a sampler chunk, whose end is the last frame played. */
function loopOf(sampler: DataView, little: boolean): Loop | undefined {
  if (sampler.byteLength < 52 || !sampler.getUint32(28, little)) return undefined;
  return { start: sampler.getUint32(44, little), end: sampler.getUint32(48, little) + 1 };
}

async function findChunks(source: ByteSource, little: boolean) {
  const found: { format?: DataView; data?: PcmData; loop?: Loop } = {};
  let longSize: number | undefined;
  for await (const chunk of chunksOf(source, little)) {
    if (chunk.id === 'ds64') {
      const sizes = await bodyOf(source, chunk, 16);
      if (sizes.byteLength === 16) longSize = Number(sizes.getBigUint64(8, true));
    }
    if (chunk.id === 'fmt ') found.format ??= await bodyOf(source, chunk, 40);
    if (chunk.id === 'smpl') found.loop ??= loopOf(await bodyOf(source, chunk, 52), little);
    if (chunk.id === 'data' && !found.data) {
      chunk.size = await dataSize(source, chunk, longSize);
      found.data = { start: chunk.start, promised: chunk.size };
    }
  }
  return found;
}

function encodingOf(source: ByteSource, format: DataView, tag: number, little: boolean): PcmEncoding {
  if (tag !== INTEGER && tag !== FLOAT) {
    const name = COMPRESSIONS[tag];
    throw source.refusal(
      `WAV encoding ${tag}${name ? ` (${name})` : ''} is not read; save it as integer PCM or as float`,
    );
  }
  const bits = format.getUint16(14, little);
  const stated = format.getUint16(12, little) / format.getUint16(2, little);
  const bytes = Number.isInteger(stated) && 8 * stated >= bits ? stated : Math.ceil(bits / 8);
  return { type: tag === FLOAT ? 'float' : bytes === 1 ? 'unsigned' : 'integer', bytes, little };
}

export const wav: SoundFormat = {
  matches: (head) => /^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(head.toString('latin1', 0, 12)),
  async open(source, head) {
    const id = head.toString('latin1', 0, 4);
    const little = id !== 'RIFX';
    const { format, data, loop } = await findChunks(source, little);
    if (!format || format.byteLength < 16)
      throw source.refusal('the WAV file is damaged or cut short: it has no whole "fmt" chunk');
    if (!data) throw source.refusal('the WAV file is damaged or cut short: it has no "data" chunk');
    const [channels, rate] = [format.getUint16(2, little), format.getUint32(4, little)];
    source.checkShape('WAV', channels, rate);
    const extended = format.getUint16(0, little) === EXTENSIBLE && format.byteLength >= 30;
    // In a big-endian file, writers disagree on which half of the GUID's first field holds the encoding.
    const tag = extended ? format.getUint16(24, little) || format.getUint16(26, little) : format.getUint16(0, little);
    const fuma = extended && format.getUint16(28, little) === B_FORMAT;
    const facts = { container: id === 'RIFF' ? 'WAV' : id, rate, channels, fuma, loop };
    return pcmDecoder(source, facts, encodingOf(source, format, tag, little), data);
  },
};
