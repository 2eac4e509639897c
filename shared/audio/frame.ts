// A frame is one block of every emitter, as laid out in shared/kernels/frame.ts: for each a header, then four planes.
// After them comes one field for each Ambisonic order in use, ascending: (order + 1)² planes, ACN/SN3D.

const HEADER_FLOATS = 48;

/** Floats of an emitter's header, counted from `frameFloats(emitter, blockSize)`. */
export const PRESENCE = 1;
export const PITCH = 2;

export const SIGNAL = 0;
/** The planes of y and z follow. */
export const X = 1;

/** `fields` are the orders of the fields. */
export function frameFloats(emitters: number, blockSize: number, fields: readonly number[] = []): number {
  const planes = fields.reduce((sum, order) => sum + (order + 1) ** 2, 0);
  return emitters * (HEADER_FLOATS + 4 * blockSize) + planes * blockSize;
}

/** Where one emitter's plane starts, in floats. */
export function planeStart(emitter: number, plane: number, blockSize: number): number {
  return frameFloats(emitter, blockSize) + HEADER_FLOATS + plane * blockSize;
}
