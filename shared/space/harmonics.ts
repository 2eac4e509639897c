// Real spherical harmonics, ACN/SN3D, and the sums over the sphere that are made of them.
import { item } from '../system/item.js';
import type { Vector } from './vector.js';

export const HIGHEST_ORDER = 7;

export const channelsOfOrder = (order: number): number => (order + 1) ** 2;
export const degreeOf = (acn: number): number => Math.floor(Math.sqrt(acn));

/** √(n² − m²), at 16n + m. */
const ROOTS = Float64Array.from({ length: 256 }, (_, index) =>
  Math.sqrt(Math.max(0, (index >> 4) ** 2 - (index & 15) ** 2)),
);

/** Of a unit vector. */
export function harmonics(order: number, [x, y, z]: Vector): Float64Array {
  const values = new Float64Array(channelsOfOrder(order));
  let [cosine, sine, sectoral] = [1, 0, 1];
  for (let m = 0; m <= order; m++) {
    if (m > 1) sectoral *= Math.sqrt((2 * m - 1) / (2 * m));
    for (let degree = m, legendre = sectoral, older = 0; degree <= order; degree++) {
      values[degree * degree + degree - m] = legendre * sine;
      values[degree * degree + degree + m] = legendre * cosine;
      const next = (2 * degree + 1) * z * legendre - (ROOTS[16 * degree + m] ?? 0) * older;
      older = legendre;
      legendre = next / (ROOTS[16 * (degree + 1) + m] ?? 1);
    }
    const turned = cosine * x - sine * y;
    sine = sine * x + cosine * y;
    cosine = turned;
  }
  return values;
}

/** The Legendre polynomials at x, from degree 0 up. */
export function legendre(degree: number, x: number): number[] {
  const values = [1, x];
  for (let n = 1; n < degree; n++) values.push(((2 * n + 1) * x * item(values, n) - n * item(values, n - 1)) / (n + 1));
  return values.slice(0, degree + 1);
}

/** The roots of a Legendre polynomial, from the largest, with their weights in Gauss's rule. */
export function gaussPoints(count: number): { root: number; weight: number }[] {
  return Array.from({ length: count }, (_, index) => {
    let [root, slope] = [Math.cos((Math.PI * (index + 0.75)) / (count + 0.5)), 1];
    for (let step = 0; step < 5; step++) {
      const values = legendre(count, root);
      slope = (count * (root * item(values, count) - item(values, count - 1))) / (root * root - 1);
      root -= item(values, count) / slope;
    }
    return { root, weight: 2 / ((1 - root * root) * slope * slope) };
  });
}

/** Directions whose weighted sum is the mean over the sphere, exactly for any degree below twice `rings`. */
export function sphereGrid(rings: number): { towards: Vector; weight: number }[] {
  return gaussPoints(rings).flatMap(({ root, weight }) =>
    Array.from({ length: 2 * rings }, (_, index) => {
      const [azimuth, flat] = [(Math.PI * (index + 0.5)) / rings, Math.sqrt(1 - root * root)];
      return {
        towards: [flat * Math.cos(azimuth), flat * Math.sin(azimuth), root] as const,
        weight: weight / (4 * rings),
      };
    }),
  );
}

/** Adds a multiple of one list of numbers to another, as far as the second goes. */
export function addScaled(sum: Float64Array, values: Float64Array, factor: number): void {
  for (let index = 0; index < sum.length; index++) sum[index] = (sum[index] ?? 0) + factor * (values[index] ?? 0);
}

/** As far as the first goes. */
export function product(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}
