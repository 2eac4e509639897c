/** A stretch of a function of time: for each dimension, a cubic in the share of the stretch that has passed. */
export interface Piece {
  start: number;
  end: number;
  cubics: (readonly [number, number, number, number])[];
  /** The cubic gives the decibels of a value with this sign. */
  exponential?: number;
}

export const constantPiece = (start: number, values: readonly number[]): Piece => ({
  start,
  end: Infinity,
  cubics: values.map((value) => [value, 0, 0, 0]),
});

/** The cubic between two values, with slopes that are given for the whole stretch. */
export function hermite(from: number, to: number, leaving: number, arriving: number): Piece['cubics'][number] {
  return [from, leaving, 3 * (to - from) - 2 * leaving - arriving, 2 * (from - to) + leaving + arriving];
}

/** Seconds. Anything shorter is taken to have no length, since the kernels divide by it. */
const INSTANT = 1e-9;

/** `Pieces` of the kernels. Before the first, its first value holds; the last must never end, unless they loop. */
export function piecesData(pieces: readonly Piece[], loopSeconds: number): number[] {
  const lasting = pieces.filter(({ start, end }) => end - start >= INSTANT);
  const numbers = lasting.flatMap(({ start, end, cubics, exponential = 0 }) => [
    start,
    1 / (end - start),
    exponential,
    ...cubics.flat(),
  ]);
  return [lasting.length, lasting[0]?.cubics.length ?? 0, loopSeconds >= INSTANT ? loopSeconds : 0, ...numbers];
}
