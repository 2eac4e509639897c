import { RADIANS, type Vector, add, cross, direction, dot, scale, unit } from '../space/vector.js';
import { type Point, SURFACES, type SurfaceName } from './surfaces.js';

export type Size = readonly [width: number, height: number];
export type Rectangle = readonly [left: number, bottom: number, right: number, top: number];
export type Axes = readonly [right: Vector, up: Vector, forward: Vector];

export const WHOLE: Rectangle = [0, 0, 1, 1];

/** A part of a picture that has no seam in it. */
export interface Face {
  axes: Axes;
  /** The part of the surface that it shows. */
  window: Rectangle;
  /** Where it is in the picture, in shares from the bottom left. */
  area: Rectangle;
  /** The surface is black beyond this distance from its middle. */
  rim?: number;
}

/** A projection as plain data, which a render node can send to its page. */
export interface Lens {
  surface: SurfaceName;
  faces: Face[];
}

export interface Projection<Spec> {
  lens(spec: Spec, size: Size): Lens;
}

/** Degrees: left, then up, then clockwise. */
export interface Aim {
  azimuth: number;
  elevation: number;
  roll: number;
}

export function axesOf({ azimuth, elevation, roll }: Aim): Axes {
  const [forward, level] = [direction({ azimuth, elevation }), direction({ azimuth: azimuth - 90, elevation: 0 })];
  const upright = cross(level, forward);
  const [cos, sin] = [Math.cos(roll * RADIANS), Math.sin(roll * RADIANS)];
  return [add(scale(level, cos), scale(upright, -sin)), add(scale(upright, cos), scale(level, sin)), forward];
}

/** The point at these shares of a rectangle. */
export function within([left, bottom, right, top]: Rectangle, [x, y]: Point): Point {
  return [left + x * (right - left), bottom + y * (top - bottom)];
}

/** The shares of a rectangle at which a point is. */
export function sharesOf([left, bottom, right, top]: Rectangle, [x, y]: Point): Point {
  return [(x - left) / (right - left), (y - bottom) / (top - bottom)];
}

const ROUNDING = 1e-9;
export const isInside = ([x, y]: Point): boolean =>
  x >= -ROUNDING && x <= 1 + ROUNDING && y >= -ROUNDING && y <= 1 + ROUNDING;

const passesRim = ({ rim = Infinity }: Face, [x, y]: Point) => x * x + y * y > rim * rim + ROUNDING;

/** Where a direction is in the picture, in shares from the bottom left, if it is there. */
export function placeOf({ surface, faces }: Lens, toward: Vector): Point | undefined {
  for (const face of faces) {
    const [right, up, forward] = face.axes;
    const point = SURFACES[surface].flatten([dot(toward, right), dot(toward, up), dot(toward, forward)]);
    const shares = sharesOf(face.window, point);
    if (isInside(shares) && !passesRim(face, point)) return within(face.area, shares);
  }
  return undefined;
}

/** The unit vector that a place in the picture shows, if it shows one. */
export function directionAt({ surface, faces }: Lens, place: Point): Vector | undefined {
  for (const face of faces) {
    const shares = sharesOf(face.area, place);
    const point = within(face.window, shares);
    if (!isInside(shares) || passesRim(face, point)) continue;
    const [[x, y, z], [right, up, forward]] = [SURFACES[surface].raise(point), face.axes];
    return unit(add(add(scale(right, x), scale(up, y)), scale(forward, z)));
  }
  return undefined;
}

/** The lens whose whole picture is a part of another's. */
export function cropped(lens: Lens, part: Rectangle): Lens {
  const faces = lens.faces.map(({ area: [left, bottom, right, top], ...face }) => ({
    ...face,
    area: [...sharesOf(part, [left, bottom]), ...sharesOf(part, [right, top])] as const,
  }));
  return { ...lens, faces };
}
