/**
 * Functions of time made of cubic pieces, as shared/engine/pieces.ts writes them. After this header each piece has its
 * start, the reciprocal of its length, a flag, and four coefficients for each dimension. The last piece never ends.
 */
@unmanaged
export class Pieces {
  count: f64;
  dimensions: f64;
  /** The length of the loop, or 0. */
  loop: f64;

  piece(index: i32): usize {
    return changetype<usize>(this) + offsetof<Pieces>() + 8 * (3 + 4 * <i32>this.dimensions) * index;
  }

  wrap(time: f64): f64 {
    return this.loop > 0 ? time - this.loop * floor(time / this.loop) : time;
  }

  /** The index of the piece that holds a time. `guess` is tried first. */
  find(time: f64, guess: i32): i32 {
    const last = <i32>this.count - 1;
    if (time >= load<f64>(this.piece(guess)) && (guess == last || time < load<f64>(this.piece(guess + 1))))
      return guess;
    let low = 0;
    for (let high = last; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (time >= load<f64>(this.piece(middle))) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

export function valueIn(piece: usize, dimension: i32, time: f64): f64 {
  const u = max(0, time - load<f64>(piece)) * load<f64>(piece, 8);
  const at = piece + 32 * dimension;
  return load<f64>(at, 24) + u * (load<f64>(at, 32) + u * (load<f64>(at, 40) + u * load<f64>(at, 48)));
}

/** The flag says that the piece gives the decibels of a value with the flag's sign. */
export function exponentialSign(piece: usize): f64 {
  return load<f64>(piece, 16);
}

/** Whether its first dimension has one value throughout. */
export function isLevel(piece: usize): bool {
  return load<f64>(piece, 32) == 0 && load<f64>(piece, 40) == 0 && load<f64>(piece, 48) == 0;
}
