// A stage's setting, in the form that shared/kernels/mixer/stage.ts reads.
import type { Band } from './schema.js';

const HEADER_BYTES = 16;
const COLUMN_BYTES = 32;
const COLUMNS = 6;

export interface Stage {
  /** An amplitude. */
  gain: number;
  /** In samples. */
  delay?: number;
  bands?: readonly Band[];
}

interface Section {
  /** The tangent of the frequency, and the damping. */
  g: number;
  k: number;
  /** The shares of the input, the band-pass and the low-pass. */
  mix: [number, number, number];
}

/** A state-variable filter, whose states keep their meaning when its settings change. */
function sectionOf({ shape, frequency, gain, q }: Band, sampleRate: number): Section {
  const g = Math.tan(Math.PI * Math.min(0.49, frequency / sampleRate));
  const [k, a] = [1 / q, 10 ** (gain / 40)];
  switch (shape) {
    case 'peak':
      return { g, k: k / a, mix: [1, (k / a) * (a * a - 1), 0] };
    case 'low-shelf':
      return { g: g / Math.sqrt(a), k, mix: [1, k * (a - 1), a * a - 1] };
    case 'high-shelf':
      return { g: g * Math.sqrt(a), k, mix: [a * a, k * (1 - a) * a, 1 - a * a] };
    case 'high-pass':
      return { g, k, mix: [1, -k, -1] };
    case 'low-pass':
      return { g, k, mix: [0, 0, 1] };
  }
}

/** What four steps make of a 1 in one of the four inputs or, for columns 4 and 5, in one of the states. */
function writeColumn(setting: ArrayBuffer, offset: number, { g, k, mix }: Section, column: number): void {
  let [first, second] = [Number(column === 4), Number(column === 5)];
  const outputs = [0, 1, 2, 3].map((step) => {
    const input = Number(step === column);
    const band = (first + g * (input - second)) / (1 + g * (g + k));
    const low = second + g * band;
    [first, second] = [2 * band - first, 2 * low - second];
    return mix[0] * input + mix[1] * band + mix[2] * low;
  });
  new Float32Array(setting, offset).set(outputs);
  new Float64Array(setting, offset + 16).set([first, second]);
}

export function stageSetting({ gain, delay = 0, bands = [] }: Stage, sampleRate: number): ArrayBuffer {
  const setting = new ArrayBuffer(HEADER_BYTES + (gain ? COLUMN_BYTES * COLUMNS * bands.length : 0));
  if (!gain) return setting;
  new Float32Array(setting).set([gain]);
  new Uint32Array(setting, 4).set([delay, bands.length]);
  bands.forEach((band, index) => {
    const section = sectionOf(band, sampleRate);
    for (let column = 0; column < COLUMNS; column++)
      writeColumn(setting, HEADER_BYTES + COLUMN_BYTES * (COLUMNS * index + column), section, column);
  });
  return setting;
}
