// Uncompressed, interleaved samples, as WAV and AIFF hold them.
import type { ByteSource, Decoder, SoundFacts } from './sound-format.js';

const SAMPLES_A_STRETCH = 1 << 16;
/** 120 dB over full scale. Holding a float file to this keeps every later sum finite. */
const LOUDEST = 1e6;

export interface PcmEncoding {
  type: 'integer' | 'unsigned' | 'float';
  bytes: number;
  little: boolean;
}

type Unpack = (view: DataView, at: number, stride: number, little: boolean, out: Float32Array) => void;

const finite = (value: number) =>
  Math.abs(value) <= LOUDEST ? value : Number.isFinite(value) ? Math.sign(value) * LOUDEST : 0;

// Each has a loop of its own, which compiles to plain loads.
const UNPACK: Record<string, Unpack> = {
  'unsigned 1'(view, at, stride, _little, out) {
    for (let n = 0; n < out.length; n++, at += stride) out[n] = (view.getUint8(at) - 128) * 2 ** -7;
  },
  'integer 1'(view, at, stride, _little, out) {
    for (let n = 0; n < out.length; n++, at += stride) out[n] = view.getInt8(at) * 2 ** -7;
  },
  'integer 2'(view, at, stride, little, out) {
    for (let n = 0; n < out.length; n++, at += stride) out[n] = view.getInt16(at, little) * 2 ** -15;
  },
  'integer 3'(view, at, stride, little, out) {
    const [high, low] = little ? [1, 0] : [0, 2];
    for (let n = 0; n < out.length; n++, at += stride)
      out[n] = ((view.getInt16(at + high, little) << 8) | view.getUint8(at + low)) * 2 ** -23;
  },
  'integer 4'(view, at, stride, little, out) {
    for (let n = 0; n < out.length; n++, at += stride) out[n] = view.getInt32(at, little) * 2 ** -31;
  },
  'float 4'(view, at, stride, little, out) {
    for (let n = 0; n < out.length; n++, at += stride) out[n] = finite(view.getFloat32(at, little));
  },
  'float 8'(view, at, stride, little, out) {
    for (let n = 0; n < out.length; n++, at += stride) out[n] = finite(view.getFloat64(at, little));
  },
};

/** Where the samples are, and how many bytes of them the header promises. */
export interface PcmData {
  start: number;
  promised: number;
}

/** Reads what there is of a file that was cut off. A sample that is not a finite number reads as 0. */
export function pcmDecoder(
  source: ByteSource,
  facts: Omit<SoundFacts, 'encoding' | 'frames' | 'truncated'>,
  { type, bytes, little }: PcmEncoding,
  { start, promised }: PcmData,
): Decoder {
  const encoding = `${8 * bytes}-bit ${type === 'float' ? 'float' : 'integer'}`;
  const unpack = UNPACK[`${type} ${bytes}`];
  if (!unpack)
    throw source.refusal(
      `${facts.container} of ${encoding}s is not read; save it as 8- to 32-bit integers, or as 32- or 64-bit floats`,
    );
  const stride = bytes * facts.channels;
  const present = Math.max(0, Math.min(promised, source.size - start));
  return {
    facts: { ...facts, encoding, frames: Math.floor(present / stride), truncated: promised > present },
    stretchFrames: Math.ceil(SAMPLES_A_STRETCH / facts.channels),
    async load(first, frames) {
      const raw = await source.read(start + first * stride, frames * stride);
      const view = new DataView(raw.buffer, raw.byteOffset, raw.length);
      return (channel, from, out) => unpack(view, from * stride + channel * bytes, stride, little, out);
    },
  };
}
