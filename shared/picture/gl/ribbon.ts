// A ribbon from one direction to another. The vertex shader only finds a triangle that covers it; each pixel then measures
// its own direction against the ribbon, so the shape is the same in every projection and on both sides of any seam.
import { SURFACES, SWEEP, type SurfaceName } from '../surfaces.js';

/** What every shader that draws on a face has. */
export const onFace = (surface: SurfaceName): string => /* glsl */ `
  precision highp float;
  precision highp int;
  uniform mat3 toFace;
  uniform vec4 window;
  uniform float rim;
  // The face's rectangle in the target, in pixels.
  uniform vec4 pixels;
  ${SWEEP}
  ${SURFACES[surface].glsl}

  vec2 unit() { return (window.zw - window.xy) / (pixels.zw - pixels.xy); }
  vec2 onSurface(vec2 pixel) { return window.xy + (pixel - pixels.xy) * unit(); }
`;

/** Corners of a triangle that covers the square from −1 to 1. */
export const COVERING = 'vec2(gl_VertexID % 3 == 1 ? 3.0 : -1.0, gl_VertexID % 3 == 2 ? 3.0 : -1.0)';

const varyings = (way: 'in' | 'out') => /* glsl */ `
  flat ${way} vec3 middle;
  flat ${way} vec3 heading;
  // Half its length, half its width, and half the width of its soft edge. A dot has no length.
  flat ${way} vec3 shape;
  flat ${way} vec3 light;
`;

export const ribbonVertex = (surface: SurfaceName): string => /* glsl */ `
  ${onFace(surface)}
  uniform vec2 target;
  // The seat, and the radius of its dome or 0.
  uniform vec4 seat;
  // How far the eye is to the left, and one over the distance at which the eyes agree.
  uniform vec2 eye;
  ${varyings('out')}

  const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

  // The head is taken to face each point, so there is depth all the way round, and it vanishes smoothly overhead.
  vec3 seen(vec3 position) {
    float away = max(length(position), 1e-9);
    vec3 toward = position / away;
    vec3 leftward = vec3(-toward.y, toward.x, 0.0);
    vec3 ray = (seat.w > 0.0 ? seat.w * toward : position) - seat.xyz;
    return toFace * normalize(ray - leftward * eye.x * (1.0 - away * eye.y));
  }

  // Radians in a pixel.
  float grain(vec3 toward) { return max(unit().x, unit().y) * coarseness(toward); }
  vec2 pixelOf(vec2 point) { return pixels.xy + (point - window.xy) / unit(); }
  vec4 boxOf(vec3 centre, float radius) {
    vec4 box = around(centre, radius);
    return vec4(pixelOf(box.xy), pixelOf(box.zw));
  }
  float margin(vec4 box, vec2 centre) { return length(max(centre - box.xy, box.zw - centre)); }

  vec4 ribbon(vec3 a, vec3 b, float halfWidth, vec3 color) {
    float chord = distance(a, b);
    middle = normalize(a + b);
    heading = chord > 0.0 ? normalize(b - a - middle * dot(b - a, middle)) : vec3(0.0);
    float fine = grain(middle);
    if (chord == 0.0) halfWidth = max(halfWidth, 1.2 * fine);
    float soft = fine + (chord > 0.0 ? 0.5 : 0.2) * halfWidth;
    shape = vec3(0.5 * chord, halfWidth, soft);
    light = color;

    float radius = min(1.1 * (halfWidth + soft), 1.0);
    float extent = min(0.55 * chord + radius, 1.57);
    if (rim + extent < 3.14 && middle.z < cos(rim + extent)) return NOWHERE;
    vec4 box = clamp(boxOf(middle, extent), pixels.xyxy, pixels.zwzw);
    vec2 size = box.zw - box.xy;
    if (!(size.x > 0.0 && size.y > 0.0)) return NOWHERE;
    vec2 corner = ${COVERING};
    vec2 pixel = 0.5 * (box.xy + box.zw) + corner * (0.5 * size + 0.1);

    // A long step is usually covered with fewer pixels by a strip along it.
    if (chord > 4.0 * radius) {
      vec2 from = pixelOf(flatten(a));
      vec2 to = pixelOf(flatten(b));
      vec2 centre = 0.5 * (from + to);
      float pad = max(margin(boxOf(a, radius), from), margin(boxOf(b, radius), to));
      pad += 2.0 * distance(pixelOf(flatten(middle)), centre);
      float span = distance(from, to);
      if (span > 1.0 && 2.0 * pad * (span + 2.0 * pad) < size.x * size.y) {
        vec2 along = (to - from) / span;
        pixel = centre + corner.x * (0.5 * span + pad) * along + corner.y * pad * vec2(-along.y, along.x);
      }
    }
    return vec4(2.0 * pixel / target - 1.0, 0.0, 1.0);
  }
`;

export const ribbonFragment = (surface: SurfaceName): string => /* glsl */ `
  ${onFace(surface)}
  ${varyings('in')}
  out vec4 result;

  // The soft ends of two steps in a row add up to 1, so a ribbon has no joints.
  float band(float at, float reach) {
    return smoothstep(-shape.z, shape.z, at + reach) - smoothstep(-shape.z, shape.z, at - reach);
  }

  void main() {
    vec3 offset = raise(onSurface(gl_FragCoord.xy)) - middle;
    float cover = shape.x > 0.0
      ? band(dot(offset, heading), shape.x) * band(dot(offset, cross(middle, heading)), shape.y)
      : 1.0 - smoothstep(-shape.z, shape.z, length(offset) - shape.y);
    result = vec4(dot(offset, middle) > -1.0 ? light * cover : vec3(0.0), 0.0);
  }
`;
