// AIFF, and AIFF-C that is not compressed.
import { quote } from '../schema/suggest.js';
import { bodyOf, chunksOf } from './chunks.js';
import { type PcmEncoding, pcmDecoder } from './pcm.js';
import type { ByteSource, Loop, SoundFormat } from './sound-format.js';

const MOST_MARKER_BYTES = 1 << 20;

/** By compression type, in lower case. Those with no size take the header's. */
const ENCODINGS = new Map<string, Partial<PcmEncoding>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { little: true }],
  ['raw ', { type: 'unsigned' }],
  ['in24', { bytes: 3 }],
  ['in32', { bytes: 4 }],
  ['42ni', { bytes: 3, little: true }],
  ['23ni', { bytes: 4, little: true }],
  ['fl32', { type: 'float', bytes: 4 }],
  ['fl64', { type: 'float', bytes: 8 }],
]);

const COMPRESSIONS = new Map([
  ['ulaw', 'µ-law'],
  ['alaw', 'A-law'],
  ['ima4', 'IMA ADPCM'],
  ['gsm ', 'GSM'],
  ['mac3', 'MACE'],
  ['mac6', 'MACE'],
]);

/** An 80-bit float. Old Macintosh rates are not whole, and are rounded. */
const rateAt = (view: DataView, at: number) =>
  Math.round(Number(view.getBigUint64(at + 2)) * 2 ** (view.getUint16(at) - 16_383 - 63));

function encodingOf(source: ByteSource, common: DataView, compressed: boolean): PcmEncoding {
  const code = compressed ? Buffer.from(common.buffer, common.byteOffset + 18, 4).toString('latin1') : 'NONE';
  const known = ENCODINGS.get(code.toLowerCase());
  if (known) return { type: 'integer', bytes: Math.ceil(common.getUint16(6) / 8), little: false, ...known };
  const name = COMPRESSIONS.get(code.toLowerCase());
  throw source.refusal(
    `AIFF-C encoding ${quote(code)}${name ? ` (${name})` : ''} is not read; save it as integer PCM or as float`,
  );
}

/** The instrument's sustain loop, or else its release loop. Each lies between two markers. */
function loopOf(instrument: DataView, markers: DataView): Loop | undefined {
  if (instrument.byteLength < 20) return undefined;
  const frames = new Map<number, number>();
  // A marker is an id, a frame and a name, which has its length in front and is padded to an even size.
  for (let at = 2; at + 7 <= markers.byteLength; at += 7 + (markers.getUint8(at + 6) | 1))
    frames.set(markers.getUint16(at), markers.getUint32(at + 2));
  const at = [8, 14].find((mode) => instrument.getUint16(mode));
  if (!at) return undefined;
  const [start, end] = [frames.get(instrument.getUint16(at + 2)), frames.get(instrument.getUint16(at + 4))];
  return start === undefined || end === undefined ? undefined : { start, end };
}

interface Span {
  start: number;
  end: number;
}

async function findChunks(source: ByteSource) {
  const found: { common?: DataView; instrument?: DataView; markers?: DataView; sound?: Span } = {};
  for await (const chunk of chunksOf(source, false)) {
    if (chunk.id === 'COMM') found.common ??= await bodyOf(source, chunk, 22);
    if (chunk.id === 'INST') found.instrument ??= await bodyOf(source, chunk, 20);
    if (chunk.id === 'MARK') found.markers ??= await bodyOf(source, chunk, MOST_MARKER_BYTES);
    if (chunk.id === 'SSND' && !found.sound) {
      chunk.size ||= source.size - chunk.start;
      const offset = await bodyOf(source, chunk, 4);
      if (offset.byteLength === 4)
        found.sound = { start: chunk.start + 8 + offset.getUint32(0), end: chunk.start + chunk.size };
    }
  }
  return found;
}

export const aiff: SoundFormat = {
  matches: (head) => /^FORM.{4}AIF[FC]/s.test(head.toString('latin1', 0, 12)),
  async open(source, head) {
    const compressed = head.toString('latin1', 8, 12) === 'AIFC';
    const { common, instrument, markers, sound } = await findChunks(source);
    if (!common || common.byteLength < (compressed ? 22 : 18))
      throw source.refusal('the AIFF file is damaged or cut short: it has no whole "COMM" chunk');
    const [channels, frames, rate] = [common.getUint16(0), common.getUint32(2), rateAt(common, 8)];
    source.checkShape('AIFF', channels, rate);
    const encoding = encodingOf(source, common, compressed);
    if (!sound && frames) throw source.refusal('the AIFF file is damaged or cut short: it has no "SSND" chunk');
    const { start, end } = sound ?? { start: 0, end: 0 };
    // A writer that was cut off, or wrote to a pipe, has not counted its frames.
    const promised = frames * channels * encoding.bytes || Math.min(end, source.size) - start;
    const loop = instrument && markers && loopOf(instrument, markers);
    const facts = { container: compressed ? 'AIFF-C' : 'AIFF', rate, channels, loop };
    return pcmDecoder(source, facts, encoding, { start, promised });
  },
};
