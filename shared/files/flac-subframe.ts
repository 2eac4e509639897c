// One channel of one FLAC block (RFC 9639). Anything malformed, or past the end of the bytes, is a RangeError.

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
/** The bits that a word holds, wherever in its first byte it starts. */
const WORD_BITS = 25;

export class BitReader {
  readonly view: DataView;
  /** In bits. */
  at = 0;

  /** `bytes` must go on for four bytes after the last that is read. */
  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  unsigned(bits: number): number {
    if (bits > WORD_BITS) return this.unsigned(bits - 16) * 0x10000 + this.unsigned(16);
    const value = bits && (this.view.getInt32(this.at >>> 3) << (this.at & 7)) >>> (32 - bits);
    this.at += bits;
    return value;
  }

  signed(bits: number): number {
    const value = this.unsigned(bits);
    return bits && value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
  }

  /** The zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ; zeros += 24) {
      const leading = Math.clz32(this.view.getInt32(this.at >>> 3) << (this.at & 7));
      this.at += Math.min(leading + 1, 24);
      if (leading < 24) return zeros + leading;
    }
  }
}

function readRice(reader: BitReader, bits: number, out: Float64Array, from: number, to: number): void {
  const { view } = reader;
  let { at } = reader;
  for (let n = from; n < to; n++) {
    const word = view.getInt32(at >>> 3) << (at & 7);
    const zeros = Math.clz32(word);
    let folded: number;
    if (zeros + bits < WORD_BITS) {
      folded = (zeros << bits) | ((word >>> (31 - zeros - bits)) ^ (1 << bits));
      at += zeros + bits + 1;
    } else {
      reader.at = at;
      folded = (reader.unary() << bits) | reader.unsigned(bits);
      ({ at } = reader);
    }
    out[n] = (folded >>> 1) ^ -(folded & 1);
  }
  reader.at = at;
}

function readResidual(reader: BitReader, order: number, out: Float64Array): void {
  const method = reader.unsigned(2);
  const length = out.length / 2 ** reader.unsigned(4);
  if (method > 1 || !Number.isInteger(length) || length < order) throw new RangeError('bad partitions');
  for (let start = 0; start < out.length; start += length) {
    const [from, to, bits] = [start || order, start + length, reader.unsigned(4 + method)];
    if (bits < (16 << method) - 1) readRice(reader, bits, out, from, to);
    else for (let n = from, plain = reader.unsigned(5); n < to; n++) out[n] = reader.signed(plain);
  }
}

/** Doubles hold the widest sums, of 32 products of 33 and 15 bits, exactly. */
function predict(weights: Float64Array, shift: number, out: Float64Array): void {
  const scale = 2 ** -shift;
  for (let n = weights.length; n < out.length; n++) {
    let sum = 0;
    for (let back = 0; back < weights.length; back++) sum += (weights[back] ?? 0) * (out[n - 1 - back] ?? 0);
    out[n] = (out[n] ?? 0) + Math.floor(sum * scale);
  }
}

function readPredicted(reader: BitReader, type: number, bits: number, out: Float64Array): void {
  const fixed = FIXED_PREDICTORS[type - 8];
  const order = fixed?.length ?? type - 31;
  if ((!fixed && (type < 32 || type > 63)) || order > out.length) throw new RangeError('bad subframe');
  for (let n = 0; n < order; n++) out[n] = reader.signed(bits);
  const [precision, shift] = fixed ? [0, 0] : [reader.unsigned(4) + 1, reader.signed(5)];
  if (precision > 15 || shift < 0) throw new RangeError('bad predictor');
  const weights = fixed ? Float64Array.from(fixed) : new Float64Array(order).map(() => reader.signed(precision));
  readResidual(reader, order, out);
  predict(weights, shift, out);
}

/** Fills `out` with whole numbers of `depth` bits. */
export function readSubframe(reader: BitReader, depth: number, out: Float64Array): void {
  const type = reader.unsigned(7);
  const wasted = reader.unsigned(1) && reader.unary() + 1;
  const bits = depth - wasted;
  if (bits < 1) throw new RangeError('bad wasted bits');
  if (type === 0) out.fill(reader.signed(bits));
  else if (type === 1) for (let n = 0; n < out.length; n++) out[n] = reader.signed(bits);
  else readPredicted(reader, type, bits, out);
  if (wasted) for (let n = 0, factor = 2 ** wasted; n < out.length; n++) out[n] = (out[n] ?? 0) * factor;
}
