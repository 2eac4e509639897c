import { X, planeStart } from '../audio/frame.js';

/** Every emitter's position at each sample of a block that is a multiple of `stride`. */
export interface Positions {
  emitters: number;
  stride: number;
  /** The first sample, divided by the stride. */
  first: number;
  count: number;
  /** For each emitter, a plane of x, of y and of z. */
  values: Float32Array;
}

interface BlockShape {
  sample: number;
  blockSize: number;
  emitters: number;
  stride?: number;
}

/** When a node sent them to its page, in milliseconds of its own clock, and the sample that was due then. */
export interface PageTime {
  sent: number;
  dueNow: number;
}

/** The first word of a binary message to a page. */
export const PAGE_MESSAGE = { positions: 1, sound: 2 };
const PAGE_HEADER_BYTES = 8 * 7;

function shapeOf({ sample, blockSize, emitters, stride = 1 }: BlockShape): Omit<Positions, 'values'> {
  const first = Math.ceil(sample / stride);
  return { emitters, stride, first, count: Math.ceil((sample + blockSize) / stride) - first };
}

/** Copies the positions out of an engine's frame. */
export function positionsOf(block: BlockShape, frame: Float32Array): Positions {
  const shape = shapeOf(block);
  const { emitters, stride, first, count } = shape;
  const values = new Float32Array(3 * emitters * count);
  for (let plane = 0; plane < 3 * emitters; plane++) {
    const start = planeStart(Math.floor(plane / 3), X + (plane % 3), block.blockSize) + first * stride - block.sample;
    if (stride === 1) values.set(frame.subarray(start, start + count), plane * count);
    else for (let n = 0; n < count; n++) values[plane * count + n] = frame[start + n * stride] ?? 0;
  }
  return { ...shape, values };
}

/** The positions that arrived with a header, in bytes that may not be aligned. */
export function positionsIn(block: BlockShape, bytes: Uint8Array): Positions {
  return { ...shapeOf(block), values: new Float32Array(new Uint8Array(bytes).buffer) };
}

export function packPositions(
  { emitters, stride, first, count, values }: Positions,
  { sent, dueNow }: PageTime,
): Uint8Array {
  const bytes = new Uint8Array(PAGE_HEADER_BYTES + values.byteLength);
  new Float64Array(bytes.buffer, 0, 7).set([PAGE_MESSAGE.positions, emitters, stride, first, count, sent, dueNow]);
  new Float32Array(bytes.buffer, PAGE_HEADER_BYTES).set(values);
  return bytes;
}

export function unpackPositions(buffer: ArrayBuffer): Positions & PageTime {
  const [, emitters = 0, stride = 1, first = 0, count = 0, sent = 0, dueNow = 0] = new Float64Array(buffer, 0, 7);
  return { emitters, stride, first, count, sent, dueNow, values: new Float32Array(buffer, PAGE_HEADER_BYTES) };
}
