import { SOURCE_GAMMA } from '../looks.js';
import type { SurfaceName } from '../surfaces.js';
import { COVERING, onFace } from './ribbon.js';

/** Light is as it was up to the knee, and above it nears white's level with its hue kept. */
const ROLL_OFF = /* glsl */ `
  const float KNEE = 0.5;
  float peakOf(vec3 light) { return max(max(light.r, light.g), max(light.b, 1e-6)); }
  vec3 rolledOff(vec3 light) {
    float peak = peakOf(light);
    return peak < KNEE ? light : light / peak * (1.0 - (1.0 - KNEE) * exp((KNEE - peak) / (1.0 - KNEE)));
  }
  vec3 beforeRollOff(vec3 light) {
    float peak = peakOf(light);
    return peak < KNEE ? light : light / peak * (KNEE - (1.0 - KNEE) * log(max(1.0 - peak, 1e-3) / (1.0 - KNEE)));
  }
`;

export const backdropVertex = /* glsl */ `
  void main() { gl_Position = vec4(${COVERING}, 0.0, 1.0); }
`;

/** The background's light, with how much of each pixel is inside the picture. */
export const backdropFragment = (surface: SurfaceName): string => /* glsl */ `
  ${onFace(surface)}
  ${ROLL_OFF}
  uniform sampler2D image;
  // Its brightness, and 1 for a dome master.
  uniform vec2 background;
  out vec4 result;

  void main() {
    vec2 point = onSurface(gl_FragCoord.xy);
    result = vec4(0.0, 0.0, 0.0, clamp((rim - length(point)) / max(unit().x, unit().y) + 0.5, 0.0, 1.0));
    if (background.x == 0.0) return;
    vec3 d = raise(point) * toFace;
    float level = max(length(d.xy), 1e-9);
    float fromZenith = atan(level, d.z) / 3.14159265;
    vec2 place = background.y == 1.0
      ? 0.5 - d.yx / level * fromZenith
      : vec2(0.5 - atan(d.y, d.x + 1e-20) / 6.2831853, 1.0 - fromZenith);
    if (background.y == 1.0 && d.z < 0.0) return;
    result.rgb = beforeRollOff(background.x * pow(textureLod(image, place, 0.0).rgb, vec3(${SOURCE_GAMMA})));
  }
`;

export const outputVertex = /* glsl */ `
  in vec3 position;
  in vec2 uv;
  out vec2 place;

  void main() {
    place = uv;
    gl_Position = vec4(position.xy * position.z, 0.0, position.z);
  }
`;

/** A view's light on its way out: warp, roll-off, soft edges, colour, black level, masks and gamma. */
export const outputFragment = /* glsl */ `
  precision highp float;
  precision highp int;
  uniform sampler2D source, dimmer0, dimmer1, lift0, lift1;
  uniform highp sampler2D warp, edges, masks;
  uniform int maskSides;
  // The eye's part of the output: its corner and its size, in pixels.
  uniform vec4 cell;
  uniform mat3 channels;
  uniform vec3 gain, passed;
  uniform float gamma, black, grey, fade;
  in vec2 place;
  out vec4 result;
  ${ROLL_OFF}

  // Not every GPU filters floats.
  vec4 between(highp sampler2D grid) {
    vec2 last = vec2(textureSize(grid, 0) - 1);
    vec2 at = clamp(place, 0.0, 1.0) * last;
    vec2 node = min(floor(at), last - 1.0);
    ivec2 low = ivec2(node);
    vec2 share = at - node;
    return mix(
      mix(texelFetch(grid, low, 0), texelFetch(grid, low + ivec2(1, 0), 0), share.x),
      mix(texelFetch(grid, low + ivec2(0, 1), 0), texelFetch(grid, low + 1, 0), share.x),
      share.y
    );
  }

  // Each side is two cells: its ends, and then its polygon's feather and whether it is the last.
  float unmasked() {
    vec2 pixel = gl_FragCoord.xy - cell.xy;
    float open = 1.0, nearest = 1e9, outside = 1.0;
    for (int side = 0; side < maskSides; side++) {
      vec4 ends = texelFetch(masks, ivec2(0, side), 0) * cell.zwzw;
      vec2 polygon = texelFetch(masks, ivec2(1, side), 0).xy;
      vec2 along = ends.zw - ends.xy, offset = pixel - ends.xy;
      nearest = min(nearest, length(offset - along * clamp(dot(offset, along) / max(dot(along, along), 1e-9), 0.0, 1.0)));
      if ((ends.y > pixel.y) != (ends.w > pixel.y) && offset.x < along.x * offset.y / along.y) outside = -outside;
      if (polygon.y == 0.0) continue;
      open *= smoothstep(-0.5, 0.5 + polygon.x * cell.w, outside * nearest);
      nearest = 1e9;
      outside = 1.0;
    }
    return open;
  }

  void main() {
    vec2 inside = min(place, 1.0 - place) / max(fwidth(place), 1e-9) + 0.5;
    float cover = min(min(inside.x, inside.y), 1.0);
    vec2 at = place;
    float signal = fade;
    #ifdef WARP
      vec4 bent = between(warp);
      at = bent.xy / max(bent.w, 1e-6);
      signal *= bent.z / max(bent.w, 1e-6);
      cover *= step(0.5, bent.w);
    #endif
    vec4 texel = textureLod(source, at, 0.0);
    vec3 light = grey < 0.0 ? channels * rolledOff(texel.rgb) : vec3(pow(grey, gamma));
    light *= gain * texel.a * cover;
    vec3 raised = vec3(black);
    #ifdef EDGES
      vec4 edge = between(edges);
      light *= edge.x;
      raised *= edge.y;
    #endif
    #if DIMMERS > 0
      light *= textureLod(dimmer0, place, 0.0).rgb;
    #endif
    #if DIMMERS > 1
      light *= textureLod(dimmer1, place, 0.0).rgb;
    #endif
    #if LIFTS > 0
      raised = mix(raised, vec3(1.0), textureLod(lift0, place, 0.0).rgb);
    #endif
    #if LIFTS > 1
      raised = mix(raised, vec3(1.0), textureLod(lift1, place, 0.0).rgb);
    #endif
    light = mix(light, vec3(1.0), min(raised, 1.0));
    #ifdef MASKS
      light *= unmasked();
    #endif
    result = vec4(passed * signal * pow(max(light, 0.0), vec3(1.0 / gamma)), 1.0);
  }
`;
