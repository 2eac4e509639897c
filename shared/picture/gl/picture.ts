import {
  type BufferGeometry,
  NoBlending,
  PlaneGeometry,
  type ShaderMaterialParameters,
  type WebGLRenderer,
} from 'three';
import { item } from '../../system/item.js';
import type { Moment } from '../feed.js';
import { within } from '../lens.js';
import { pinningOf } from '../pins.js';
import { type Scene, type Seat, type View, sheetsOf } from '../scene.js';
import type { Grid } from '../sheet.js';
import { Strokes } from '../strokes.js';
import { loudness } from '../tracer.js';
import type { Trails } from '../trails.js';
import { outputFragment, outputVertex } from './output-shaders.js';
import { Painter } from './painter.js';
import { ADDING, Passes } from './pass.js';
import { Textures, checkSize } from './textures.js';

/** Cells a side of a view that a mesh bends. */
const BENT_CELLS = 96;

const THIRD = 1 / 3;
/** By columns. Each eye of an anaglyph gets some of every colour, so that no voice is seen by one alone. */
const FILTERS = {
  none: { passed: [1, 1, 1], channels: [1, 0, 0, 0, 1, 0, 0, 0, 1] },
  red: { passed: [1, 0, 0], channels: [THIRD, 0, 0, THIRD, 0, 0, THIRD, 0, 0] },
  cyan: { passed: [0, 1, 1], channels: [0, THIRD, THIRD, 0, 2 * THIRD, 0, 0, 0, 2 * THIRD] },
};

export interface Frame extends Moment {
  trails: Trails;
  /** The peak of each of the scene's speakers. */
  levels?: readonly number[];
  seat?: Seat;
}

/** A view's rectangle as the pins bend it, in the clip space of its cell. */
function geometryOf(scene: Scene, { area }: View): BufferGeometry {
  const cells = scene.mesh ? BENT_CELLS : 1;
  const geometry = new PlaneGeometry(1, 1, cells, cells).deleteAttribute('normal');
  const [positions, places, pinned] = [
    geometry.getAttribute('position'),
    geometry.getAttribute('uv'),
    pinningOf(scene),
  ];
  for (let node = 0; node < places.count; node++) {
    const [x, y, depth] = pinned(within(area, [places.getX(node), places.getY(node)]));
    positions.setXYZ(node, 2 * x - 1, 2 * y - 1, depth);
  }
  return geometry;
}

function maskSides({ masks }: Scene): Grid {
  const cells = masks.flatMap(({ points, feather }) =>
    points.flatMap(([x, y], index) => {
      const [nextX, nextY] = item(points, (index + 1) % points.length);
      return [x, 1 - y, nextX, 1 - nextY, feather, Number(index === points.length - 1), 0, 0];
    }),
  );
  return { name: 'the masks', width: 2, height: cells.length / 8, data: Float32Array.from(cells) };
}

function litSpeakers({ speakers }: Scene, levels: readonly number[]): Grid {
  const strokes = new Strokes();
  speakers.forEach((place, index) => {
    const share = loudness(levels[index] ?? 0) ** 2;
    strokes.dot(place, { width: 1 + 2.5 * share, light: [0.8, 0.9, 1].map((part) => part * (0.03 + share ** 2)) });
  });
  return strokes.grid('the speakers');
}

/** Draws a projector's output. It touches no DOM, so a browser and headless-gl draw the same. */
export class Picture {
  #passes = new Passes();
  #textures;
  #painter;
  #shown?: { scene: Scene; geometries: BufferGeometry[]; masks: Grid };

  /** With `blending`, the output is laid over what the canvas has, and otherwise replaces it. */
  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly blending?: ShaderMaterialParameters,
  ) {
    this.#textures = new Textures(renderer);
    this.#painter = new Painter(renderer, this.#textures, this.#passes);
  }

  /** Throws a `Refusal` if the scene is more than this GL can hold. */
  draw(scene: Scene, { trails, sample, fade, levels = [], seat }: Frame): void {
    const { renderer } = this;
    const { geometries, masks } = this.#prepare(scene);
    const marks = scene.speakers.length ? [...scene.marks, litSpeakers(scene, levels)] : scene.marks;
    this.#textures.keepSheets([...sheetsOf(scene), masks]);
    this.#textures.keepRings(trails.rings);
    renderer.setRenderTarget(null);
    renderer.setClearColor(0, 1);
    if (!this.blending) renderer.clear();
    if (!fade) return;
    const stretches = scene.showsTrails ? trails.at(sample) : [];
    const subject = { stretches, pointsPerSecond: trails.pointsPerSecond, marks, seat };
    scene.views.forEach((view, index) => {
      const source = this.#painter.paint(scene, view, subject);
      const { uniforms, pass } = this.#outputOf(scene, view, masks);
      renderer.setRenderTarget(null);
      renderer.setViewport(...uniforms.cell);
      pass.run(renderer, { ...uniforms, source, fade }, [{ uniforms: {}, geometry: geometries[index] }]);
    });
    renderer.setViewport(0, 0, ...scene.size);
  }

  dispose(): void {
    this.#textures.keepSheets([]);
    this.#textures.keepRings([]);
    this.#painter.keep([]);
    this.#passes.dispose();
    for (const geometry of this.#shown?.geometries ?? []) geometry.dispose();
  }

  #prepare(scene: Scene): { geometries: BufferGeometry[]; masks: Grid } {
    if (this.#shown?.scene === scene) return this.#shown;
    const gl = this.renderer.getContext() as WebGL2RenderingContext;
    checkSize(gl, 'the picture', scene.size);
    for (const { source } of scene.views) checkSize(gl, "a warp's source picture", source);
    for (const { name, width, height } of sheetsOf(scene)) checkSize(gl, name, [width, height]);
    for (const geometry of this.#shown?.geometries ?? []) geometry.dispose();
    this.#painter.keep(scene.views.map(({ source }) => source));
    const geometries = scene.views.map((view) => geometryOf(scene, view));
    this.#shown = { scene, geometries, masks: maskSides(scene) };
    return this.#shown;
  }

  #outputOf({ size, color, grey = -1 }: Scene, view: View, masks: Grid) {
    const { warp, edges, dimmers = [], lifts = [], filter = 'none', cell } = view;
    const defines = {
      WARP: !!warp,
      EDGES: !!edges,
      MASKS: masks.height > 0,
      DIMMERS: dimmers.length,
      LIFTS: lifts.length,
    };
    const pass = this.#passes.get(JSON.stringify([defines, filter]), () => ({
      vertexShader: outputVertex,
      fragmentShader: outputFragment,
      defines,
      ...(this.blending ?? (filter === 'cyan' ? ADDING : { blending: NoBlending })),
    }));
    const [[dimmer0, dimmer1], [lift0, lift1]] = [dimmers, lifts];
    const sheets = Object.entries({ warp, edges, dimmer0, dimmer1, lift0, lift1, masks }).map(
      ([name, sheet]) => [name, sheet?.height ? this.#textures.ofSheet(sheet) : null] as const,
    );
    const [left = 0, bottom = 0, right = 0, top = 0] = cell.map((edge, index) =>
      Math.round(edge * item(size, index % 2)),
    );
    const uniforms = {
      ...Object.fromEntries(sheets),
      ...FILTERS[filter],
      ...color,
      grey,
      maskSides: masks.height,
      cell: [left, bottom, right - left, top - bottom] as const,
    };
    return { uniforms, pass };
  }
}
