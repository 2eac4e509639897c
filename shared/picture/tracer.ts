import { PITCH, PRESENCE, SIGNAL, X, frameFloats, planeStart } from '../audio/frame.js';
import { type BlockShape, type Positions, shapeOf } from './positions.js';

/** A level falls this slowly, so that a low note does not bead its trail. */
const RELEASE_SECONDS = 0.12;
/** After this long a tracer gives the same glows wherever it started. */
export const SETTLING_SECONDS = 1.5;
/** A thinned stream looks for the peak in every seventh sample. */
const THINNED_STEP = 7;

const steps = (share: number, most: number) => Math.ceil(most * Math.min(1, Math.max(0, share))) || 0;

/** How full a meter is for a peak, from 0 at −60 dB to 1 at full scale. */
export const loudness = (peak: number): number => Math.min(1, Math.max(0, 1 + Math.log10(peak) / 3));

/** A glow is 24 bits, which a float holds exactly: 6 of presence, 8 of level and 10 of pitch. 0 is an idle emitter. */
function glowOf(presence: number, level: number, pitch: number): number {
  const note = pitch > 0 ? Math.max(1, steps(Math.log2(pitch / 20) / 10, 1023)) : 0;
  return presence > 0 ? steps(presence, 63) + 64 * steps(loudness(level), 255) + 16_384 * note : 0;
}

export const GLOW_GLSL = /* glsl */ `
  float presenceOf(float glow) { return float(int(glow) & 63) / 63.0; }
  float loudnessOf(float glow) { return float((int(glow) >> 6) & 255) / 255.0; }
  // Octaves above 20 Hz, or 0 for no pitch.
  float octavesOf(float glow) { return float(int(glow) >> 14) / 102.3; }
`;

/** Copies what a picture needs out of an engine's frames, which it is given in order. */
export class Tracer {
  #levels: number[] = [];

  constructor(private readonly sampleRate: number) {}

  trace(block: BlockShape, frame: Float32Array): Positions {
    const shape = shapeOf(block);
    const { emitters, stride, first, count } = shape;
    const { blockSize } = block;
    const values = new Float32Array(count && (3 * count + 1) * emitters);
    if (!count) return { ...shape, values };
    const fall = Math.exp(-Math.max(blockSize, stride) / this.sampleRate / RELEASE_SECONDS);
    const step = stride === 1 ? 1 : THINNED_STEP;
    for (let emitter = 0; emitter < emitters; emitter++) {
      const header = frameFloats(emitter, blockSize);
      const presence = frame[header + PRESENCE] ?? 0;
      const signal = planeStart(emitter, SIGNAL, blockSize);
      let level = presence ? fall * (this.#levels[emitter] ?? 0) : 0;
      for (let n = 0; presence && n < blockSize; n += step) {
        const size = Math.abs(frame[signal + n] ?? 0);
        if (size > level) level = size;
      }
      this.#levels[emitter] = level;
      values[3 * count * emitters + emitter] = glowOf(presence, level, frame[header + PITCH] ?? 0);
      for (let axis = 0; axis < 3; axis++) {
        const from = planeStart(emitter, X + axis, blockSize) + first * stride - block.sample;
        const to = (3 * emitter + axis) * count;
        if (stride === 1) values.set(frame.subarray(from, from + count), to);
        else for (let n = 0; n < count; n++) values[to + n] = frame[from + n * stride] ?? 0;
      }
    }
    return { ...shape, values };
  }
}
