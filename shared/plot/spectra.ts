// Spectra of a stream of samples, in memory that does not grow with its length.
import FFT from 'fft.js';

/** The four-term Blackman-Harris window, whose leakage is 92 dB down. */
const WINDOW_TERMS = [0.35875, -0.48829, 0.14128, -0.01168];
const SMALLEST = 64;
export const SILENCE = -200;

export const decibelsOf = (power: number) => Math.max(SILENCE, 10 * Math.log10(power) || 0);

export interface SpectraShape {
  sampleRate: number;
  /** How many samples will come. */
  frames: number;
  /** The window is the longest power of two that this allows. */
  longestWindow: number;
  /** How many equal stretches of time get a spectrum of their own. */
  columns: number;
}

export interface Peak {
  frequency: number;
  level: number;
}

/** The mean spectrum of each stretch of a signal, in decibels on a scale where a full-scale sine is 0. */
export class Spectra {
  readonly size: number;
  readonly binWidth: number;
  #fft: FFT;
  #window: Float64Array;
  #recent: Float32Array;
  #windowed: Float64Array;
  #transform: Float64Array;
  #columns: { powers: Float32Array; count: number }[];
  #hop: number;
  #received = 0;
  #due: number;

  constructor(private readonly shape: SpectraShape) {
    const { sampleRate, frames, longestWindow, columns } = shape;
    const size = (this.size = Math.max(SMALLEST, 2 ** Math.floor(Math.log2(Math.min(longestWindow, frames)))));
    this.binWidth = sampleRate / size;
    this.#fft = new FFT(size);
    const shapeAt = (n: number) =>
      WINDOW_TERMS.reduce((sum, term, k) => sum + term * Math.cos((2 * Math.PI * k * n) / size), 0);
    const gain = 2 / (size * (WINDOW_TERMS[0] ?? 1));
    this.#window = Float64Array.from({ length: size }, (_, n) => gain * shapeAt(n));
    this.#recent = new Float32Array(size);
    this.#windowed = new Float64Array(size);
    this.#transform = new Float64Array(2 * size);
    this.#columns = Array.from({ length: columns }, () => ({ powers: new Float32Array(size / 2 + 1), count: 0 }));
    // A whole number of windows to a column, or the columns would differ in how many they hold.
    this.#hop = Math.max(1, frames / columns / Math.ceil(frames / columns / (size / 3)));
    this.#due = Math.min(size, frames);
  }

  /** Takes one channel of interleaved samples. */
  take(samples: Float32Array, channel: number, channels: number): void {
    for (let at = channel; at < samples.length; at += channels) {
      this.#recent[this.#received++ & (this.size - 1)] = samples[at] ?? 0;
      if (this.#received >= this.#due) this.#analyse();
    }
  }

  /** The level of each bin. A column at either end, which no window is centred in, has its neighbour's. */
  levels(column = 0): Float32Array {
    const filled = ({ count }: { count: number }) => count > 0;
    const nearest = this.#columns.slice(column).find(filled) ?? this.#columns.filter(filled).at(-1);
    const { powers = new Float32Array(this.size / 2 + 1), count = 1 } = nearest ?? {};
    return powers.map((power) => decibelsOf(power / count));
  }

  /** The level between two frequencies: the highest bin there, or else what lies between the bins around. */
  levelBetween(levels: Float32Array, low: number, high: number): number {
    const [from, to] = [low / this.binWidth, high / this.binWidth];
    const middle = (from + to) / 2;
    const [below, above] = [levels[Math.floor(middle)] ?? SILENCE, levels[Math.ceil(middle)] ?? SILENCE];
    let level = below + (middle % 1) * (above - below);
    for (let bin = Math.ceil(from); bin < to; bin++) level = Math.max(level, levels[bin] ?? SILENCE);
    return level;
  }

  /** The partials of the first column, strongest first, each placed by a parabola through three bins. */
  peaks(): Peak[] {
    const levels = this.levels();
    const peaks = [...levels].flatMap((level, bin) => {
      const [before = level, after = level] = [levels[bin - 1], levels[bin + 1]];
      if (level <= before || level < after) return [];
      const shift = (before - after) / (2 * (before - 2 * level + after));
      return { frequency: (bin + shift) * this.binWidth, level: level - (shift * (before - after)) / 4 };
    });
    return peaks.sort((a, b) => b.level - a.level);
  }

  /** The highest level of each bin in any column. */
  envelope(): Float32Array {
    const most = new Float32Array(this.size / 2 + 1);
    for (const { powers, count } of this.#columns)
      if (count)
        for (let bin = 0; bin < most.length; bin++) most[bin] = Math.max(most[bin] ?? 0, (powers[bin] ?? 0) / count);
    return most.map(decibelsOf);
  }

  /** The highest frequency that ever comes within `range` decibels of the loudest. */
  reach(range: number): number {
    const levels = this.envelope();
    const least = Math.max(SILENCE, loudest(levels) - range);
    return levels.reduce((highest, level, bin) => (level > least ? bin : highest), 0) * this.binWidth;
  }

  #analyse(): void {
    const { size } = this;
    const [windowed, transform] = [this.#windowed, this.#transform];
    for (let n = 0; n < size; n++)
      windowed[n] = (this.#window[n] ?? 0) * (this.#recent[(this.#received + n) & (size - 1)] ?? 0);
    this.#fft.realTransform(transform, windowed);
    const centre = Math.max(0, this.#due - size / 2) / this.shape.frames;
    const column = this.#columns[Math.floor(centre * this.#columns.length + 1e-6)];
    this.#due += this.#hop;
    if (!column) return;
    const { powers } = column;
    column.count++;
    for (let bin = 0; bin < powers.length; bin++)
      powers[bin] = (powers[bin] ?? 0) + (transform[2 * bin] ?? 0) ** 2 + (transform[2 * bin + 1] ?? 0) ** 2;
  }
}

export const loudest = (levels: Float32Array) => levels.reduce((most, level) => Math.max(most, level), SILENCE);
