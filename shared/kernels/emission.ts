import { takePlanes } from './span';

/** What the kernels of one emitter know in common during a span. It lives in the thread's scratch memory. */
@unmanaged
export class Emission {
  /** A plane of doubles: metres from the listener. Only sounds have it. */
  distance: usize;
  /** During a change of sound, a plane of doubles: this chain's share. Otherwise 0. */
  fade: usize;
  /** The ratio of the note's pitch to that of key 69, as a plane of doubles while it bends. Otherwise 0. */
  transpositions: usize;
  /** The same at the span's first sample. */
  transposition: f64;
  /** The samples on which the note began and was let go. A voice with no notes has one that never ends. */
  onset: f64;
  release: f64;
  velocity: f64;

  // The rest are reports, which start at 0.
  pitch: f64;
  /** Samples: from the release to the envelope's end, the longest flight in this span, and the longest gap in an echo. */
  decay: f64;
  flight: f64;
  echo: f64;
  /** From a bounce: the distance to its far corner, its highest modulation frequency, and each axis's peak speed. */
  extent: f64;
  modulation: f64;
  speedX: f64;
  speedY: f64;
  speedZ: f64;
  /** The sound goes with the distance, so Doppler and attenuation would leave it with an offset. */
  lopsided: bool;
}

export let emission: Emission = changetype<Emission>(0);

/** Starts a new emission, on a plane that the caller releases. */
export function beginEmission(): void {
  const plane = takePlanes(1);
  for (let at: usize = 0; at < offsetof<Emission>(); at += 16) v128.store(plane + at, i32x4.splat(0));
  emission = changetype<Emission>(plane);
  emission.transposition = 1;
  emission.release = Infinity;
  emission.velocity = 1;
}

export function resumeEmission(earlier: Emission): void {
  emission = earlier;
}
