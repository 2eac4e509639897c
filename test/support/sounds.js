// AIFF and FLAC files, written without the product's help. Samples are whole numbers, an array for each channel.
import { times } from './maths.js';

function whole(value, size) {
  const field = Buffer.alloc(size);
  field.writeUIntBE(value, 0, size);
  return field;
}

export function iffChunk(id, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
  return Buffer.concat([Buffer.from(id), whole(body.length, 4), body, Buffer.alloc(body.length % 2)]);
}

/** At 44,100 Hz. `data` is the samples as they are stored. */
export function aiffBytes(data, { channels = 1, bits, type, extra = [] }) {
  const frames = data.length / channels / Math.ceil(bits / 8);
  const rate = Buffer.from('400eac44000000000000', 'hex');
  const common = iffChunk(
    'COMM',
    whole(channels, 2),
    whole(frames, 4),
    whole(bits, 2),
    rate,
    type ? `${type}\0\0` : '',
  );
  return iffChunk(
    'FORM',
    type ? 'AIFC' : 'AIFF',
    iffChunk('SSND', whole(3, 4), whole(0, 4), 'pad', data),
    common,
    ...extra,
  );
}

const bitsOf = (value, width) => (width ? BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0') : '');
const bytesOf = (bits) => Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));

function withCrc(bytes, width, polynomial) {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << (width - 8);
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc >> (width - 1) ? polynomial : 0)) & (2 ** width - 1);
  }
  return Buffer.concat([bytes, whole(crc, width / 8)]);
}

function residual(errors, escaped) {
  const width = Math.ceil(Math.log2(Math.max(...errors.map(Math.abs)) + 1)) + 1;
  if (escaped) return `01000011111${bitsOf(width, 5)}${errors.map((error) => bitsOf(error, width)).join('')}`;
  const rice = Math.max(0, width - 5);
  const folded = errors.map((error) => (error < 0 ? -2 * error - 1 : 2 * error));
  const codes = folded.map((value) => `${'0'.repeat(value / 2 ** rice)}1${bitsOf(value, rice)}`);
  return `010000${bitsOf(rice, 5)}${codes.join('')}`;
}

/** Each `style` is another way of coding the same samples. */
function subframe(all, depth, style) {
  if (all.every((sample) => sample === all[0])) return `00000000${bitsOf(all[0], depth)}`;
  const wasted = all.every((sample) => sample % 4 === 0) ? 2 : 0;
  const samples = all.map((sample) => sample / 2 ** wasted);
  const start = (type, count) =>
    [
      bitsOf(type, 7),
      wasted ? '101' : '0',
      ...samples.slice(0, count).map((sample) => bitsOf(sample, depth - wasted)),
    ].join('');
  const errors = (guess) => samples.slice(2).map((sample, n) => sample - guess(samples[n + 1], samples[n]));
  if (style === 0 || samples.length < 3) return start(1, samples.length);
  if (style < 3)
    return (
      start(10, 2) +
      residual(
        errors((a, b) => 2 * a - b),
        style === 2,
      )
    );
  const predictor = bitsOf(7, 4) + bitsOf(6, 5) + bitsOf(127, 8) + bitsOf(-63, 8);
  return start(33, 2) + predictor + residual(errors((a, b) => Math.floor((127 * a - 63 * b) / 64)));
}

function block(planes, depth, index, number, variable) {
  const pairing = planes.length === 2 ? [1, 8, 9, 10][index % 4] : planes.length - 1;
  const [left, right] = planes;
  const side = () => [left.map((sample, n) => sample - right[n]), depth + 1];
  const coded = {
    8: () => [[left, depth], side()],
    9: () => [side(), [right, depth]],
    10: () => [[left.map((sample, n) => Math.floor((sample + right[n]) / 2)), depth], side()],
  }[pairing]?.();
  const header = Buffer.concat([
    bytesOf(`111111111111100${Number(variable)}01110000${bitsOf(pairing, 4)}0000`),
    Buffer.from(String.fromCodePoint(number)),
    whole(left.length - 1, 2),
  ]);
  const body = (coded ?? planes.map((plane) => [plane, depth])).map(([plane, bits], channel) =>
    subframe(plane, bits, (Math.floor(index / 4) + channel) % 4),
  );
  return withCrc(Buffer.concat([withCrc(header, 8, 7), bytesOf(body.join(''))]), 16, 0x8005);
}

/** At 44,100 Hz, with no seek table. Blocks take their `sizes` in turn. */
export function flacBytes(planes, { depth, sizes = [192], counted = true }) {
  const [frames, variable] = [planes[0].length, sizes.length > 1];
  const fields = [
    [Math.min(...sizes), 16],
    [Math.max(...sizes), 16],
    [0, 48],
    [44_100, 20],
    [planes.length - 1, 3],
    [depth - 1, 5],
    [counted ? frames : 0, 36],
    [0, 128],
  ];
  const parts = [Buffer.from('fLaC\x80\0\0\x22', 'latin1'), bytesOf(fields.map((field) => bitsOf(...field)).join(''))];
  for (let first = 0, index = 0; first < frames; first += sizes[index++ % sizes.length]) {
    const pieces = planes.map((plane) => plane.slice(first, first + sizes[index % sizes.length]));
    parts.push(block(pieces, depth, index, variable ? first : index, variable));
  }
  return Buffer.concat(parts);
}

/** Loud tones with a little noise, a silent stretch, and a stretch whose low bits are unused. */
export function wholeTones(channels, frames, depth) {
  return times(channels, (channel) =>
    times(frames, (n) => {
      const value = Math.round(2 ** (depth - 1) * (0.9 * Math.sin(n / (30 + channel)) + 0.002 * Math.sin(n * n)));
      return (n < 200 ? 0 : n < 600 ? 4 * Math.round(value / 4) : value) + 0;
    }),
  );
}
