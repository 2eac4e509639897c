import {
  DataTexture,
  ExternalTexture,
  FloatType,
  HalfFloatType,
  LinearFilter,
  RGBAFormat,
  type Texture,
  UnsignedByteType,
  type WebGLRenderer,
} from 'three';
import { Refusal } from '../../system/refusal.js';
import type { Size } from '../lens.js';
import { type PositionRing, ROW } from '../position-ring.js';
import type { Sheet } from '../sheet.js';

/** Refuses what this GL cannot hold. */
export function checkSize(gl: WebGL2RenderingContext, what: string, size: Size): void {
  const limits = [gl.MAX_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE].map((name) => gl.getParameter(name) as number);
  const most = Math.min(...limits);
  if (Math.max(...size) > most)
    throw new Refusal(`${what} is ${size.join(' × ')} pixels, and this machine's OpenGL allows ${most} a side`);
}

export function textureOf({ data, width, height }: Sheet): Texture {
  const type =
    data instanceof Float32Array ? FloatType : data instanceof Uint16Array ? HalfFloatType : UnsignedByteType;
  const texture = new DataTexture(data, width, height, RGBAFormat, type);
  if (type !== FloatType) texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

/** The GL's copies of sheets and rings. Of a ring, only the points that are new are uploaded. */
export class Textures {
  #sheets = new Map<Sheet, Texture>();
  #rings = new Map<PositionRing, ExternalTexture>();
  #gl;

  constructor(private readonly renderer: WebGLRenderer) {
    this.#gl = renderer.getContext() as WebGL2RenderingContext;
  }

  ofSheet(sheet: Sheet): Texture {
    const texture = this.#sheets.get(sheet) ?? textureOf(sheet);
    this.#sheets.set(sheet, texture);
    return texture;
  }

  ofRing(ring: PositionRing): Texture {
    const gl = this.#gl;
    const known = this.#rings.get(ring);
    const texture = known ?? new ExternalTexture(gl.createTexture());
    const { capacity, texels } = ring;
    const { from, to } = ring.takeChanged();
    if (known && from >= to) return known;
    const { state } = this.renderer;
    state.activeTexture(gl.TEXTURE0);
    state.bindTexture(gl.TEXTURE_2D, texture.sourceTexture as WebGLTexture);
    if (!known) {
      this.#rings.set(ring, texture);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, ROW, capacity / ROW, 0, gl.RGBA, gl.FLOAT, texels);
      return texture;
    }
    for (let point = from; point < to;) {
      const [at, column] = [point % capacity, point % ROW];
      const length = Math.min(to - point, ROW - column);
      const part = texels.subarray(4 * at, 4 * (at + length));
      gl.texSubImage2D(gl.TEXTURE_2D, 0, column, (at - column) / ROW, length, 1, gl.RGBA, gl.FLOAT, part);
      point += length;
    }
    return texture;
  }

  keepSheets(kept: readonly Sheet[]): void {
    for (const [sheet, texture] of this.#sheets) {
      if (kept.includes(sheet)) continue;
      texture.dispose();
      this.#sheets.delete(sheet);
    }
  }

  keepRings(rings: readonly (PositionRing | undefined)[]): void {
    const kept = new Set(rings);
    for (const [ring, texture] of this.#rings) {
      if (kept.has(ring)) continue;
      this.#gl.deleteTexture(texture.sourceTexture);
      this.#rings.delete(ring);
    }
  }
}
