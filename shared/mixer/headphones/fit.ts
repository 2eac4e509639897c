// Turns responses measured in many directions into responses to the channels of an Ambisonic field.
import FFT from 'fft.js';
import { addScaled, channelsOfOrder, degreeOf, harmonics, product, sphereGrid } from '../../space/harmonics.js';
import { type Vector, dot, length, unit } from '../../space/vector.js';
import { item } from '../../system/item.js';
import type { Responses } from './responses.js';

const ORDER = 5;
const RINGS = 16;
/** A point of the grid moves to a measured direction that is within 8° of it. */
const NEAR = 0.99;
/** Above this frequency a head has more detail than the order can hold, and hearing goes by level: so only that is fitted. */
const PHASE_LIMIT = 1500;
/** Seconds that are kept of each response, and how many of those are before the earliest sound. */
const KEPT = 256 / 48_000;
const LEAD = 0.0004;

export interface EarResponse {
  /** Samples that come before it. */
  delay: number;
  samples(): Float64Array;
}

export interface Measurement {
  position: Vector;
  ears: [left: EarResponse, right: EarResponse];
}

interface Taken {
  samples: Float64Array;
  delay: number;
  /** Where it first comes within 20 dB of its peak, delay included. */
  onset: number;
}

function take(response: EarResponse): Taken {
  const samples = response.samples();
  const peak = samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return {
    samples,
    delay: response.delay,
    onset: response.delay + samples.findIndex((value) => Math.abs(value) >= peak / 10),
  };
}

/** The measurement closest in direction. Of those that tie it is the furthest away, and then the foremost. */
function nearestOf(measurements: readonly Measurement[]): (towards: Vector) => Measurement {
  const scored = measurements.map((measurement) => {
    const along = unit(measurement.position);
    return { measurement, along, bonus: 1e-8 * length(measurement.position) + 1e-10 * along[0] };
  });
  return (towards) =>
    scored.reduce((best, next) =>
      dot(next.along, towards) + next.bonus > dot(best.along, towards) + best.bonus ? next : best,
    ).measurement;
}

/** Solves the normal equations of the fit. The points are close to an exact grid, so a few corrections are enough. */
function solverFor(
  points: readonly { values: Float64Array; weight: number }[],
): (values: Float64Array) => Float64Array {
  const blank = () => new Float64Array(channelsOfOrder(ORDER));
  const gram = Array.from(blank(), blank);
  for (const { values, weight } of points)
    gram.forEach((row, acn) => addScaled(row, values, weight * item(values, acn)));
  const inverse = gram.map((_, column) => {
    let solution = blank();
    for (let round = 0; round < 30; round++) {
      const last = solution;
      solution = last.map(
        (value, acn) => value + (2 * degreeOf(acn) + 1) * (Number(acn === column) - product(item(gram, acn), last)),
      );
    }
    return solution;
  });
  return (values) => Float64Array.from(inverse, (row) => product(row, values));
}

/** Brings the last quarter down to nothing. */
function fadeOut(samples: Float64Array): Float64Array {
  return samples.map(
    (value, tap) => value * Math.sin((Math.PI / 2) * Math.min(1, 4 - (4 * tap) / samples.length)) ** 2,
  );
}

/** Real and imaginary parts in turn, of the taps from `start` on. */
function spectrumOf(fft: FFT, { samples, delay }: Taken, start: number, taps: number): Float64Array {
  const shift = Math.round(start - delay);
  const padded = new Float64Array(fft.size);
  padded.set(fadeOut(Float64Array.from({ length: taps }, (_, tap) => samples[tap + shift] ?? 0)));
  const spectrum = new Float64Array(2 * fft.size);
  fft.realTransform(spectrum, padded);
  // What is left of the delay is less than a sample.
  for (let bin = 0; bin < fft.size / 2; bin++) {
    const angle = (2 * Math.PI * bin * (start - delay - shift)) / fft.size;
    const [x, y, cos, sin] = [item(spectrum, 2 * bin), item(spectrum, 2 * bin + 1), Math.cos(angle), Math.sin(angle)];
    spectrum[2 * bin] = x * cos - y * sin;
    spectrum[2 * bin + 1] = x * sin + y * cos;
  }
  return spectrum;
}

interface Point {
  values: Float64Array;
  /** What a value here adds to each channel. */
  shares: Float64Array;
  spectrum: Float64Array;
}

/** Least squares. From the bin `limit` on, each direction takes the phase that the fit gave it one bin lower, `lag` radians on. */
function fitEar(fft: FFT, points: readonly Point[], limit: number, lag: number): Float64Array[] {
  const channels = channelsOfOrder(ORDER);
  const spectra = Array.from({ length: channels }, () => new Float64Array(2 * fft.size));
  let [lastReal, lastImaginary] = [new Float64Array(channels), new Float64Array(channels)];
  for (let bin = 0; bin < fft.size / 2; bin++) {
    const [real, imaginary] = [new Float64Array(channels), new Float64Array(channels)];
    for (const { values, shares, spectrum } of points) {
      let x = item(spectrum, 2 * bin);
      let y = item(spectrum, 2 * bin + 1);
      if (bin >= limit) {
        const size = Math.sqrt(x * x + y * y);
        const phase = Math.atan2(product(values, lastImaginary), product(values, lastReal)) - lag;
        x = size * Math.cos(phase);
        y = size * Math.sin(phase);
      }
      addScaled(real, shares, x);
      addScaled(imaginary, shares, y);
    }
    spectra.forEach((spectrum, acn) => spectrum.set([item(real, acn), item(imaginary, acn)], 2 * bin));
    [lastReal, lastImaginary] = [real, imaginary];
  }
  return spectra.map((spectrum) => {
    const complex = new Float64Array(2 * fft.size);
    fft.completeSpectrum(spectrum);
    fft.inverseTransform(complex, spectrum);
    return complex.filter((_, index) => index % 2 === 0);
  });
}

/** Directions that were not measured take the closest that was, so that any set of them gives a well-behaved fit. */
export function fitResponses(measurements: readonly Measurement[], sampleRate: number): Responses {
  const taps = Math.round(KEPT * sampleRate);
  const fft = new FFT(2 ** Math.ceil(Math.log2(2 * taps)));
  const nearest = nearestOf(measurements);
  const grid = sphereGrid(RINGS).map(({ towards, weight }) => {
    const { position, ears } = nearest(towards);
    const measured = unit(position);
    return {
      values: harmonics(ORDER, dot(measured, towards) > NEAR ? measured : towards),
      weight,
      ears: ears.map(take),
    };
  });
  const solve = solverFor(grid);
  const start = Math.min(...grid.flatMap(({ ears }) => ears.map(({ onset }) => onset))) - LEAD * sampleRate;
  const ear = (side: number) => {
    const points = grid.map((point) => ({
      ...point,
      shares: solve(point.values.map((value) => value * point.weight)),
      spectrum: spectrumOf(fft, item(point.ears, side), start, taps),
    }));
    const arrival = grid.reduce((sum, { ears, weight }) => sum + weight * (item(ears, side).onset - start), 0);
    const filters = fitEar(fft, points, (PHASE_LIMIT * fft.size) / sampleRate, (2 * Math.PI * arrival) / fft.size);
    return filters.map((filter) => fadeOut(filter.subarray(0, taps)));
  };
  return { order: ORDER, sampleRate, ears: [ear(0), ear(1)] };
}
