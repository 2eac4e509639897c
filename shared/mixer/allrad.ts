// All-round Ambisonic decoding: the field is sampled in many directions, and each of those is panned by VBAP.
import {
  HIGHEST_ORDER,
  addScaled,
  channelsOfOrder,
  degreeOf,
  gaussPoints,
  harmonics,
  legendre,
  product,
  sphereGrid,
} from '../space/harmonics.js';
import { locator } from '../space/locate.js';
import { type Triangulation, overlap } from '../space/triangulate.js';
import { item } from '../system/item.js';

/** 3,200 directions, 4.5° apart. */
const RINGS = 40;
/** The level is set by at most about this many of the speakers' directions. */
const PROBES = 24;

/** A row for each speaker, and a column for each ACN channel. */
export type Matrix = Float64Array[];

/** Each corner's VBAP gain over the sphere, as a series of harmonics. */
function cornerPatterns(triangulation: Triangulation): Matrix {
  const { corners } = triangulation;
  const patterns = corners.map(() => new Float64Array(channelsOfOrder(HIGHEST_ORDER)));
  const around = locator(triangulation);
  const overlaps = corners.map(() => new Map<number, number>());
  const shared = (a: number, b: number) => {
    const known = item(overlaps, a);
    if (!known.has(b)) known.set(b, overlap(item(corners, a).feed, item(corners, b).feed));
    return known.get(b) ?? 0;
  };
  for (const { towards, weight } of sphereGrid(RINGS)) {
    const gains = around(towards);
    const values = harmonics(HIGHEST_ORDER, towards);
    let power = 0;
    for (const [a, first] of gains) for (const [b, second] of gains) power += first * second * shared(a, b);
    for (const [corner, gain] of gains) addScaled(item(patterns, corner), values, (weight * gain) / Math.sqrt(power));
  }
  return patterns;
}

/** For each channel: the weight that gives the longest energy vector, times the 2n + 1 that SN3D leaves to the decoder. */
function maxReWeights(order: number): number[] {
  const weights = legendre(order, item(gaussPoints(order + 1), 0).root);
  return Array.from(
    { length: channelsOfOrder(order) },
    (_, acn) => (2 * degreeOf(acn) + 1) * item(weights, degreeOf(acn)),
  );
}

/** The decoders of orders 1 and up. A sound in the direction of a speaker has a power of 1, on average. */
export function allrad(triangulation: Triangulation, speakers: number): Matrix[] {
  const patterns = cornerPatterns(triangulation);
  const blank = () => new Float64Array(channelsOfOrder(HIGHEST_ORDER));
  const unweighted = Array.from({ length: speakers }, () => ({ solid: blank(), gaps: blank() }));
  triangulation.corners.forEach(({ feed, kind }, corner) => {
    for (const [speaker, gain] of feed)
      addScaled(item(unweighted, speaker)[kind === 'gap' ? 'gaps' : 'solid'], item(patterns, corner), gain);
  });
  const real = triangulation.corners.filter(({ kind }) => kind === 'speaker');
  const step = Math.ceil(real.length / PROBES);
  const probes = real
    .filter((_, index) => index % step === 0)
    .map(({ position }) => harmonics(HIGHEST_ORDER, position));
  const meanPower = (matrix: Matrix) =>
    probes.reduce((sum, probe) => matrix.reduce((power, row) => power + product(row, probe) ** 2, sum), 0) /
    probes.length;

  return Array.from({ length: HIGHEST_ORDER }, (_, index) => {
    const weights = maxReWeights(index + 1);
    const decoder = (gapGain: number) =>
      unweighted.map(({ solid, gaps }) =>
        Float64Array.from(weights, (weight, acn) => weight * (item(solid, acn) + gapGain * item(gaps, acn))),
      );
    // A beam that is shared among speakers loses power, and one that falls in a gap would not: so gaps are turned down alike.
    const matrix = decoder(Math.sqrt(meanPower(decoder(0))));
    const level = Math.sqrt(meanPower(matrix));
    return matrix.map((row) => row.map((value) => value / level));
  });
}
