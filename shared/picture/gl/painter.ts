import { HalfFloatType, NoBlending, RepeatWrapping, type Texture, WebGLRenderTarget, type WebGLRenderer } from 'three';
import { RADIANS } from '../../space/vector.js';
import { type Face, type Size, within } from '../lens.js';
import { type Look, lightOf } from '../looks.js';
import type { Scene, Seat, View } from '../scene.js';
import type { Grid } from '../sheet.js';
import type { Stretch } from '../trails.js';
import { backdropFragment, backdropVertex } from './output-shaders.js';
import { ADDING, type Draw, type Passes } from './pass.js';
import { ribbonFragment } from './ribbon.js';
import type { Textures } from './textures.js';
import { markVertex, trailVertex } from './trail-shaders.js';

/** A step that turns further than this between two samples is a jump. A thinned stream's steps are longer. */
const LONGEST_STEP = { degrees: 10, thinnedDegrees: 60, thinnedBelow: 8000 };
const COLOR_BY = { voice: 0, speed: 1, pitch: 2 };
const EYE_SIDE = { both: 0, left: 1, right: -1 };

/** What is on every face of one frame. */
export interface Subject {
  stretches: readonly Stretch[];
  pointsPerSecond: number;
  marks: readonly Grid[];
  seat?: Seat;
}

/** Draws a view's source picture, in linear light. */
export class Painter {
  #targets = new Map<string, WebGLRenderTarget>();
  #colors = new WeakMap<Look, number[]>();

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly textures: Textures,
    private readonly passes: Passes,
  ) {}

  /** The result lasts until the next view of that size is painted. */
  paint({ background, stereo }: Scene, { lens, source, eye }: View, subject: Subject): Texture {
    const { renderer, textures, passes } = this;
    const { surface } = lens;
    const ribbons = (kind: string, vertex: typeof trailVertex) =>
      passes.get(`${kind} ${surface}`, () => ({
        vertexShader: vertex(surface),
        fragmentShader: ribbonFragment(surface),
        ...ADDING,
      }));
    const backdrop = passes.get(`backdrop ${surface}`, () => ({
      vertexShader: backdropVertex,
      fragmentShader: backdropFragment(surface),
      blending: NoBlending,
    }));
    const { seat, pointsPerSecond } = subject;
    const thinned = pointsPerSecond < LONGEST_STEP.thinnedBelow;
    const image = background && textures.ofSheet(background.image);
    if (image) image.wrapS = RepeatWrapping;
    const common = {
      target: source,
      seat: [...(seat?.position ?? [0, 0, 0]), seat?.dome ?? 0],
      eye: [(EYE_SIDE[eye] * stereo.separation) / 2, 1 / (stereo.screen ?? Infinity)],
      pointsPerSecond,
      longestChord: 2 * Math.sin(((thinned ? LONGEST_STEP.thinnedDegrees : LONGEST_STEP.degrees) * RADIANS) / 2),
      image: image ?? null,
      background: [background?.brightness ?? 0, Number(background?.projection === 'fisheye')],
    };
    const trails = subject.stretches.map((stretch) => this.#drawOf(stretch));
    const marks = subject.marks.map((grid) => ({
      uniforms: { strokes: textures.ofSheet(grid) },
      triangles: (grid.width / 3) * grid.height,
    }));

    const target = this.#targetOf(source);
    target.scissorTest = false;
    renderer.setRenderTarget(target);
    this.#clear(0);
    for (const face of lens.faces) {
      const uniforms = { ...common, ...this.#aimAt(face, target) };
      if (!target.scissor.z || !target.scissor.w) continue;
      renderer.setRenderTarget(target);
      if (background || face.rim) backdrop.run(renderer, uniforms, [{ uniforms: {} }]);
      else this.#clear(1);
      ribbons('marks', markVertex).run(renderer, uniforms, marks);
      ribbons('trails', trailVertex).run(renderer, uniforms, trails);
    }
    return target.texture;
  }

  /** Frees the pictures of every other size. */
  keep(sizes: readonly Size[]): void {
    for (const [key, target] of this.#targets) {
      if (sizes.some((size) => String(size) === key)) continue;
      target.dispose();
      this.#targets.delete(key);
    }
  }

  /** To black. The alpha says how much of a pixel is inside the picture. */
  #clear(alpha: number): void {
    this.renderer.setClearColor(0, alpha);
    this.renderer.clear();
  }

  #targetOf(size: Size): WebGLRenderTarget {
    const target =
      this.#targets.get(String(size)) ?? new WebGLRenderTarget(...size, { type: HalfFloatType, depthBuffer: false });
    this.#targets.set(String(size), target);
    return target;
  }

  /** Confines drawing to a face, and returns its uniforms. */
  #aimAt({ axes, window, area, rim = 1e9 }: Face, target: WebGLRenderTarget): Draw['uniforms'] {
    const { width, height } = target;
    const whole = [0, 0, width, height] as const;
    const pixels = [...within(whole, [area[0], area[1]]), ...within(whole, [area[2], area[3]])];
    const [left = 0, bottom = 0, right = 0, top = 0] = pixels.map((edge, index) =>
      Math.min(index % 2 ? height : width, Math.max(0, Math.round(edge))),
    );
    target.scissor.set(left, bottom, right - left, top - bottom);
    target.scissorTest = true;
    return { toFace: [0, 1, 2].flatMap((column) => axes.map((axis) => axis[column])), window, pixels, rim };
  }

  #drawOf({ ring, look, head, steps, idle, lifetime }: Stretch): Draw {
    const color = this.#colors.get(look) ?? lightOf(look.color);
    this.#colors.set(look, color);
    return {
      triangles: steps + 1,
      uniforms: {
        ring: this.textures.ofRing(ring),
        span: [ring.capacity, head % ring.capacity, steps, idle],
        style: [lifetime, look.follow, look.reach, COLOR_BY[look.colorBy]],
        halfWidths: [(look.width * RADIANS) / 2, (look.dot * RADIANS) / 2],
        color,
      },
    };
  }
}
