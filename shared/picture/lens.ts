/** A projection as the scene needs it. It is plain data, so that a render node can send it to its page. */
export interface Lens {
  /**
   * GLSL that defines two functions, with `uniforms` declared:
   * `vec3 project(vec3 position)` gives clip-space x and y, and a z above 0 if the position can be drawn;
   * `float coverage(vec2 clip)` is 0 outside the picture and 1 inside.
   */
  glsl: string;
  /** Floats, and vectors of 2, 3 or 16. */
  uniforms: Record<string, number | number[]>;
  /** A step between samples that turns further than this, in degrees, is drawn as a point: its line would not be straight. */
  longestStep: number;
}

export type Size = readonly [width: number, height: number];

export interface Projection<Spec> {
  lens(spec: Spec, size: Size): Lens;
}
