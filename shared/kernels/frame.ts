// A frame is one block of every emitter: the engine writes it, the wire carries it and the mixer reads it.
// shared/audio/frame.ts describes the same layout to the host.

export const PANNER_CELLS = 7;
const HEADER: usize = 64;

/** One emitter's part of a frame: this header, then its signal, x, y and z as planes of floats. */
@unmanaged
export class Track {
  id: u32;
  /** The panner's place in the registry. */
  panner: u32;

  /** A panner's parameter at the block's first sample (edge 0) or just after its last (edge 1). */
  setting(index: i32, edge: i32): f32 {
    return load<f32>(changetype<usize>(this) + 8 * index + 4 * edge, 8);
  }

  setSetting(index: i32, edge: i32, value: f64): void {
    store<f32>(changetype<usize>(this) + 8 * index + 4 * edge, <f32>value, 8);
  }

  get signal(): usize {
    return changetype<usize>(this) + HEADER;
  }
}

export function trackOf(frame: usize, index: i32, blockSize: i32): Track {
  return changetype<Track>(frame + (HEADER + 16 * blockSize) * index);
}
