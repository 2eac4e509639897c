import { readFileSync } from 'node:fs';
import { RATE, times } from './maths.js';

export const deinterleave = (floats, channels) =>
  times(channels, (channel) => floats.filter((_, index) => index % channels === channel));

/** The bytes of a plain WAV file of `sample(frame, channel)`, written without the product's help. */
export function wavBytes(
  frames,
  sample,
  { rate = RATE, channels = 1, bits = 32, float = true, big = false, extra = '' } = {},
) {
  const size = bits / 8;
  const order = big ? 'BE' : 'LE';
  const number = (value, bytes) => {
    const field = Buffer.alloc(bytes);
    field[`writeUInt${order}`](value, 0, bytes);
    return field;
  };
  const chunk = (id, ...parts) => {
    const body = Buffer.concat(parts);
    return Buffer.concat([Buffer.from(id), number(body.length, 4), body, Buffer.alloc(body.length % 2)]);
  };
  const data = Buffer.alloc(frames * channels * size);
  for (let index = 0; index < frames * channels; index++) {
    const value = sample(Math.floor(index / channels), index % channels);
    if (float) data[`write${size === 4 ? 'Float' : 'Double'}${order}`](value, index * size);
    else if (size === 1) data[index] = 128 + Math.round(128 * value);
    else data[`writeInt${order}`](Math.round(value * 2 ** (bits - 1)), index * size, size);
  }
  const format = [
    number(float ? 3 : 1, 2),
    number(channels, 2),
    number(rate, 4),
    number(rate * channels * size, 4),
    number(channels * size, 2),
    number(bits, 2),
  ];
  return chunk(
    big ? 'RIFX' : 'RIFF',
    Buffer.from('WAVE'),
    chunk('fmt ', ...format),
    chunk('note', Buffer.from(extra)),
    chunk('data', data),
  );
}

/** The channels of a 32-bit WAV file, as far as its header says that it goes. */
export function readChannels(file, Samples = Float32Array) {
  const bytes = Buffer.isBuffer(file) ? file : readFileSync(file);
  const channels = bytes.readUInt16LE(bytes.indexOf('fmt ') + 10);
  const start = bytes.indexOf('data') + 8;
  const end = start + bytes.readUInt32LE(start - 4);
  if (end > bytes.length) throw new Error('the header promises more than the file holds');
  return deinterleave(new Samples(new Uint8Array(bytes.subarray(start, end)).buffer), channels);
}
