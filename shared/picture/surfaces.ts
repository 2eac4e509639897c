// The four ways of laying directions flat. A direction here is in a face's axes: x right, y up, z forward. Each is
// written twice: in GLSL for drawing, and in TypeScript for soft edges, calibrations and the rehearsal.
import type { Vector } from '../space/vector.js';

export type Point = readonly [x: number, y: number];

interface Surface {
  /** Not a number for a direction that has no place on it. */
  flatten(direction: Vector): Point;
  /** Of any length. */
  raise(point: Point): Vector;
  /**
   * The same two; `float coarseness(vec3 d)`, the most radians in a unit of the surface there; and
   * `vec4 around(vec3 centre, float radius)`, a rectangle that holds every direction within `radius` radians of `centre`.
   */
  glsl: string;
}

/** The range of the angle from z toward x, over a cap. */
export const SWEEP = /* glsl */ `
  vec2 sweep(float x, float z, float radius) {
    float reach = length(vec2(x, z));
    return reach > sin(radius) ? atan(x, z) + vec2(-1.0, 1.0) * asin(sin(radius) / reach) : vec2(-4.0, 4.0);
  }
  vec2 tangents(vec2 angles) { return tan(clamp(angles, -1.568, 1.568)); }
`;

const plane: Surface = {
  flatten: ([x, y, z]) => (z > 0 ? [x / z, y / z] : [NaN, NaN]),
  raise: ([x, y]) => [x, y, 1],
  glsl: /* glsl */ `
    vec2 flatten(vec3 d) { return d.xy / max(d.z, 1e-6); }
    vec3 raise(vec2 p) { return normalize(vec3(p, 1.0)); }
    float coarseness(vec3 d) { return max(d.z, 0.02); }
    vec4 around(vec3 c, float radius) {
      return vec4(tangents(sweep(c.x, c.z, radius)), tangents(sweep(c.y, c.z, radius))).xzyw;
    }`,
};

const disc: Surface = {
  flatten([x, y, z]) {
    const across = Math.sqrt(x * x + y * y);
    const angle = Math.atan2(across, z);
    return across ? [(x * angle) / across, (y * angle) / across] : [0, -angle];
  },
  raise([x, y]) {
    const angle = Math.sqrt(x * x + y * y);
    const shrink = angle ? Math.sin(angle) / angle : 1;
    return [x * shrink, y * shrink, Math.cos(angle)];
  },
  glsl: /* glsl */ `
    vec2 flatten(vec3 d) {
      float across = max(length(d.xy), 1e-9);
      return d.xy * atan(across, d.z) / across;
    }
    vec3 raise(vec2 p) {
      float angle = max(length(p), 1e-9);
      return vec3(p * sin(angle) / angle, cos(angle));
    }
    float coarseness(vec3 d) { return 1.0; }
    vec4 around(vec3 c, float radius) {
      float far = atan(length(c.xy), c.z) + radius;
      // Opposite the middle, one direction is the whole rim.
      float spread = far < 3.13 ? radius * far / sin(far) : 7.0;
      return flatten(c).xyxy + vec4(-spread, -spread, spread, spread);
    }`,
};

const globe: Surface = {
  flatten: ([x, y, z]) => [Math.atan2(x, z), Math.atan2(y, Math.sqrt(x * x + z * z))],
  raise: ([x, y]) => [Math.sin(x) * Math.cos(y), Math.sin(y), Math.cos(x) * Math.cos(y)],
  glsl: /* glsl */ `
    vec2 flatten(vec3 d) { return vec2(atan(d.x, d.z + 1e-20), atan(d.y, length(d.xz))); }
    vec3 raise(vec2 p) { return vec3(sin(p.x) * cos(p.y), sin(p.y), cos(p.x) * cos(p.y)); }
    float coarseness(vec3 d) { return 1.0; }
    vec4 around(vec3 c, float radius) {
      return vec4(sweep(c.x, c.z, radius), atan(c.y, length(c.xz)) + vec2(-radius, radius)).xzyw;
    }`,
};

const cylinder: Surface = {
  flatten: ([x, y, z]) => [Math.atan2(x, z), y / Math.sqrt(x * x + z * z)],
  raise: ([x, y]) => [Math.sin(x), y, Math.cos(x)],
  glsl: /* glsl */ `
    vec2 flatten(vec3 d) { return vec2(atan(d.x, d.z + 1e-20), d.y / max(length(d.xz), 1e-6)); }
    vec3 raise(vec2 p) { return normalize(vec3(sin(p.x), p.y, cos(p.x))); }
    float coarseness(vec3 d) { return max(length(d.xz), 0.02); }
    vec4 around(vec3 c, float radius) {
      return vec4(sweep(c.x, c.z, radius), tangents(atan(c.y, length(c.xz)) + vec2(-radius, radius))).xzyw;
    }`,
};

export const SURFACES = { plane, disc, globe, cylinder };
export type SurfaceName = keyof typeof SURFACES;
