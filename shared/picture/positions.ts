/** Every emitter's position at each sample of a block that is a multiple of `stride`. */
export interface Positions {
  emitters: number;
  stride: number;
  /** The first sample, divided by the stride. */
  first: number;
  count: number;
  /** For each emitter, a plane of x, of y and of z. After all of those, each emitter's glow (`tracer.ts`). */
  values: Float32Array;
}

export interface BlockShape {
  sample: number;
  blockSize: number;
  emitters: number;
  stride?: number;
}

export interface PageTime {
  /** When a node sent them to its page, in milliseconds of its own clock. */
  sent: number;
  /** The sample that was due then. */
  dueNow: number;
  /** Another number for each run of a master. */
  run: number;
}

/** The first word of a binary message to a page. */
export const PAGE_MESSAGE = { positions: 1, sound: 2, sheet: 3 };
const HEADER_WORDS = 8;

export function shapeOf({ sample, blockSize, emitters, stride = 1 }: BlockShape): Omit<Positions, 'values'> {
  const first = Math.ceil(sample / stride);
  return { emitters, stride, first, count: Math.ceil((sample + blockSize) / stride) - first };
}

/** The positions that arrived with a header, in bytes that may not be aligned. */
export function positionsIn(block: BlockShape, bytes: Uint8Array): Positions {
  return { ...shapeOf(block), values: new Float32Array(new Uint8Array(bytes).buffer) };
}

export function packPositions(
  { emitters, stride, first, count, values }: Positions,
  { sent, dueNow, run }: PageTime,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(8 * HEADER_WORDS + values.byteLength);
  const header = [PAGE_MESSAGE.positions, emitters, stride, first, count, sent, dueNow, run];
  new Float64Array(bytes.buffer, 0, HEADER_WORDS).set(header);
  new Float32Array(bytes.buffer, 8 * HEADER_WORDS).set(values);
  return bytes;
}

export function unpackPositions(buffer: ArrayBuffer): Positions & PageTime {
  const header = new Float64Array(buffer, 0, HEADER_WORDS);
  const [, emitters = 0, stride = 1, first = 0, count = 0, sent = 0, dueNow = 0, run = 0] = header;
  return { emitters, stride, first, count, sent, dueNow, run, values: new Float32Array(buffer, 8 * HEADER_WORDS) };
}
