/** x front, y left, z up, in metres from the listener. */
export type Vector = readonly [x: number, y: number, z: number];

/** Azimuth is 0 in front and 90 on the left; elevation is 90 overhead. Both are degrees. */
export interface Bearing {
  azimuth: number;
  elevation: number;
}

export const RADIANS = Math.PI / 180;

export function direction({ azimuth, elevation }: Bearing): Vector {
  const flat = Math.cos(elevation * RADIANS);
  return [flat * Math.cos(azimuth * RADIANS), flat * Math.sin(azimuth * RADIANS), Math.sin(elevation * RADIANS)];
}

export function bearing([x, y, z]: Vector): Bearing {
  return { azimuth: Math.atan2(y, x) / RADIANS, elevation: Math.atan2(z, Math.hypot(x, y)) / RADIANS };
}

/** An azimuth in (−180, 180]. */
export function wrapAzimuth(degrees: number): number {
  return degrees - 360 * Math.ceil(degrees / 360 - 0.5) + 0;
}

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): Vector => scale(a, 1 / length(a));
export const gap = (a: Vector, b: Vector): number => length(subtract(a, b));
export const mean = (vectors: readonly Vector[]): Vector => scale(vectors.reduce(add), 1 / vectors.length);

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}
