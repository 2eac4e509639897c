// A frame is one block of every emitter: the engine writes it, the wire carries it and the mixer reads it.
// The Ambisonic fields start where one more track would. shared/audio/frame.ts describes the same layout to the host.

export const PANNER_CELLS = 7;
const PANNER_BYTES: usize = 64;
const HEADER: usize = 64 + 2 * PANNER_BYTES;

/** A panner and its parameters over one block. */
@unmanaged
export class TrackPanner {
  /** Its place in the registry. */
  kind: u32;

  /** A parameter at the block's first sample (edge 0) or just after its last (edge 1). */
  setting(index: i32, edge: i32): f32 {
    return load<f32>(changetype<usize>(this) + 8 * index + 4 * edge, 8);
  }

  setSetting(index: i32, edge: i32, value: f64): void {
    store<f32>(changetype<usize>(this) + 8 * index + 4 * edge, <f32>value, 8);
  }
}

/** One emitter's part of a frame: this header, then its signal, x, y and z as planes of floats. */
@unmanaged
export class Track {
  id: u32;
  /** How much of it there is to see, from 0 to 1. At 0 it is idle for the whole block, and its signal is silent. */
  presence: f32;
  /** In hertz, or 0 if it has none. */
  pitch: f32;
  /** During a change of panner, the outgoing one's share at the block's two edges. Otherwise 0. */
  outgoingFirst: f32;
  outgoingLast: f32;

  get panner(): TrackPanner {
    return changetype<TrackPanner>(changetype<usize>(this) + 64);
  }

  get outgoingPanner(): TrackPanner {
    return changetype<TrackPanner>(changetype<usize>(this) + 64 + PANNER_BYTES);
  }

  get signal(): usize {
    return changetype<usize>(this) + HEADER;
  }
}

export function trackOf(frame: usize, index: i32, blockSize: i32): Track {
  return changetype<Track>(frame + (HEADER + 16 * blockSize) * index);
}
