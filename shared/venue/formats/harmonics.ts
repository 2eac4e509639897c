// The scalings and weights that other programs' decoders are written in.
export type Scaling = 'sn3d' | 'n3d' | 'fuma';
export type Weighting = 'none' | 'maxrE' | 'inPhase';

export const degreeOf = (acn: number) => Math.floor(Math.sqrt(acn));
/** From −degree to degree. The negative ones are odd from left to right. */
export const indexOf = (acn: number) => acn - degreeOf(acn) * (degreeOf(acn) + 1);

/** Furse-Malham over SN3D, by degree and by the size of the index. */
const FUMA = [
  [Math.SQRT1_2],
  [1, 1],
  [1, Math.sqrt(4 / 3), Math.sqrt(4 / 3)],
  [1, Math.sqrt(45 / 32), Math.sqrt(9 / 5), Math.sqrt(8 / 5)],
];

/** How much stronger a channel is in a scaling than in SN3D. Furse-Malham ends at the third order. */
export function overSn3d(scaling: Scaling, acn: number): number {
  if (scaling === 'fuma') return FUMA[degreeOf(acn)]?.[Math.abs(indexOf(acn))] ?? NaN;
  return scaling === 'n3d' ? Math.sqrt(2 * degreeOf(acn) + 1) : 1;
}

/** The weight of each degree, from 1 for the first. */
export function degreeWeights(weighting: Weighting, order: number): number[] {
  const x = Math.cos((137.9 * Math.PI) / 180 / (order + 1.51));
  const weights = [1];
  for (let n = 1; n <= order; n++) {
    const [last = 1, before = 0] = [weights[n - 1], weights[n - 2]];
    const legendre = ((2 * n - 1) * x * last - (n - 1) * before) / n;
    weights.push({ none: 1, maxrE: legendre, inPhase: (last * (order - n + 1)) / (order + n + 1) }[weighting]);
  }
  return weights;
}
