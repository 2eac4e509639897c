// The lines and lettering of the layers and the test patterns.
import { textOutlines, textWidth } from '../drawing/font.js';
import type { Show } from '../show/schema.js';
import { RADIANS, type Vector, add, bearing, direction, gap, scale, subtract, unit } from '../space/vector.js';
import { item } from '../system/item.js';
import type { Speaker } from '../venue/layout.js';
import { type Axes, axesOf } from './lens.js';
import { lightOf, looksOf } from './looks.js';
import type { Beam } from './overlaps.js';
import { type Pen, Strokes } from './strokes.js';
import type { Point } from './surfaces.js';

const WHITE = [1, 1, 1];
const AXIS_LIGHT = [0.08, 0.22, 0.2];
const DIRECTIONS = { front: [0, 0], left: [90, 0], back: [180, 0], right: [-90, 0], up: [0, 90], down: [0, -90] };

/** A voice's bounds on each axis, and its colour. */
export interface Box {
  sides: number[][];
  color: string;
}

const steps = (from: number, to: number, step: number) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
const dimmed = (light: readonly number[], factor: number) => light.map((part) => part * factor);

export const placeOfSpeaker = (speaker: Speaker): Vector => scale(direction(speaker), Math.max(0.1, speaker.distance));

export function boxesOf(show: Show, voiceOrder: readonly string[]): Box[] {
  return looksOf(show, voiceOrder).flatMap(({ color }, index) => {
    const motion = show.voices[voiceOrder[index] ?? '']?.motion;
    if (motion?.type !== 'bounce') return [];
    return { color, sides: [motion.x, motion.y, motion.z].map(({ speed, bounds }) => (speed ? bounds : [0, 0])) };
  });
}

/** Marks on a sphere round the listener. */
export class Marks extends Strokes {
  /** In stereo, they are seen at `radius`. */
  constructor(private readonly radius: number) {
    super();
  }

  /** Meridians and parallels every 10°, named every 30°. */
  degrees(): this {
    const pen = (angle: number): Pen =>
      angle % 90
        ? { width: angle % 30 ? 0.08 : 0.16, light: dimmed(WHITE, 0.4) }
        : { width: 0.25, light: [0.1, 1, 0.8] };
    for (const azimuth of steps(-170, 180, 10)) this.#meridian(azimuth, azimuth % 30 ? 80 : 90, pen(azimuth));
    for (const elevation of steps(-80, 80, 10)) this.#parallel(elevation, pen(elevation));
    for (const azimuth of steps(-150, 180, 30)) {
      for (const elevation of steps(-60, 60, 30)) {
        const aside = azimuth - 5;
        this.#label(`${azimuth}°`, aside, elevation + 2.2, Math.abs(elevation) > 45 ? 2 : 2.8, WHITE);
        if (elevation && !(azimuth % 90))
          this.#label(`${elevation}°`, azimuth + 5, elevation - 2.2, 2.4, [1, 0.6, 0.1]);
      }
    }
    return this;
  }

  axes(): this {
    const pen = { width: 0.12, light: AXIS_LIGHT };
    for (const azimuth of steps(-90, 180, 90)) this.#meridian(azimuth, 90, pen);
    this.#parallel(0, pen);
    for (const [name, [azimuth = 0, elevation = 0]] of Object.entries(DIRECTIONS))
      this.#write(name, axesOf({ azimuth, elevation, roll: 0 }), 3, dimmed(AXIS_LIGHT, 2), [6, 3]);
    return this;
  }

  /** A ring round each speaker, with its channel over it. */
  speakers(layout: readonly Speaker[]): this {
    for (const speaker of layout) {
      const axes = axesOf({ ...speaker, roll: 0 });
      const ring = (share: number) => [2.4 * Math.cos(2 * Math.PI * share), 2.4 * Math.sin(2 * Math.PI * share)];
      this.curve(32, (share) => this.#beside(axes, ring(share)), { width: 0.2, light: [0.1, 1, 0.8] });
      this.#write(String(speaker.channel), axes, 3.2, WHITE, [0, 4.6]);
    }
    return this;
  }

  /** The projector's name across the middle of a view, in a frame just inside its edges. */
  name(text: string, beam: Beam): this {
    const at = (x: number, y: number) => beam.directionAt([x, y]);
    const middle = at(0.5, 0.5) ?? beam.view.lens.faces[0]?.axes[2] ?? [1, 0, 0];
    const [across, upward] = [at(0.51, 0.5), at(0.5, 0.51)];
    const level = axesOf({ ...bearing(middle), roll: 0 });
    const toward = (near: Vector | undefined, otherwise: Vector) => (near ? unit(subtract(near, middle)) : otherwise);
    const degrees = (near?: Vector) => Math.min(120, near ? (100 * gap(near, middle)) / RADIANS : 60);
    const size = Math.min(
      (0.6 * degrees(across)) / textWidth(text, { size: 1, bold: true, color: '' }),
      degrees(upward) / 4,
    );
    this.#write(text, [toward(across, level[0]), toward(upward, level[1]), middle], size, WHITE);

    const round = !beam.view.warp && beam.view.lens.faces[0]?.rim;
    const edge = steps(0, 256, 1).map((step) => {
      const [x, y] = [Math.cos((step * Math.PI) / 128), Math.sin((step * Math.PI) / 128)];
      const [left = 0, bottom = 0, right = 1, top = 1] = round ? (beam.view.lens.faces[0]?.area ?? []) : [];
      const reach = 0.49 / (round ? 1 : Math.max(Math.abs(x), Math.abs(y)));
      return at(0.5 + reach * x * (right - left), 0.5 + reach * y * (top - bottom));
    });
    edge.forEach((to, index) => {
      const from = edge[index - 1];
      const pen = { width: degrees(across) / 300, light: [0.1, 1, 0.8] };
      if (from && to && gap(from, to) < 0.3) this.path([scale(from, this.radius), scale(to, this.radius)], pen);
    });
    return this;
  }

  boxes(boxes: readonly Box[]): this {
    for (const { sides, color } of boxes) {
      const corner = (bits: number): Vector => [
        sides[0]?.[bits & 1] ?? 0,
        sides[1]?.[(bits >> 1) & 1] ?? 0,
        sides[2]?.[bits >> 2] ?? 0,
      ];
      const edges = steps(0, 7, 1).flatMap((bits) =>
        [1, 2, 4].filter((axis) => !(bits & axis)).map((axis) => [corner(bits), corner(bits | axis)] as const),
      );
      // A flat box has each of its edges twice.
      for (const [from, to] of new Map(edges.map((ends) => [String(ends), ends])).values())
        if (gap(from, to)) this.line(from, to, { width: 0.1, light: dimmed(lightOf(color), 0.25) });
    }
    return this;
  }

  #at(azimuth: number, elevation: number): Vector {
    return scale(direction({ azimuth, elevation }), this.radius);
  }

  #meridian(azimuth: number, top: number, pen: Pen): void {
    this.curve(36, (share) => this.#at(azimuth, top * (2 * share - 1)), pen);
  }

  #parallel(elevation: number, pen: Pen): void {
    this.curve(360, (share) => this.#at(360 * share, elevation), pen);
  }

  #beside([right, up, forward]: Axes, [x = 0, y = 0]: readonly number[]): Vector {
    return scale(unit(add(forward, add(scale(right, x * RADIANS), scale(up, y * RADIANS)))), this.radius);
  }

  #label(text: string, azimuth: number, elevation: number, size: number, light: readonly number[]): void {
    this.#write(text, axesOf({ azimuth, elevation, roll: 0 }), size, light);
  }

  /** Letters are filled with level strokes that just touch. */
  #write(text: string, axes: Axes, size: number, light: readonly number[], [right, up] = [0, 0]): void {
    const outlines = textOutlines([right, -up], text, { size, bold: true, anchor: 'middle', color: '' });
    const pitch = Math.min(size / 24, 0.15);
    for (let y = -up - size; y < size - up; y += pitch)
      for (const span of spansAt(outlines, y))
        this.path(
          span.map((x) => this.#beside(axes, [x, -y])),
          { width: pitch, light },
        );
  }
}

/** Where a level line is inside some outlines, which may overlap. */
function spansAt(outlines: readonly (readonly Point[])[], y: number): number[][] {
  const crossings = outlines.flatMap((outline) =>
    outline.flatMap(([fromX, fromY], index) => {
      const [toX, toY] = item(outline, (index + 1) % outline.length);
      if (fromY > y === toY > y) return [];
      return { x: fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY), turn: Math.sign(toY - fromY) };
    }),
  );
  const spans: number[][] = [];
  let winding = 0;
  for (const { x, turn } of crossings.sort((a, b) => a.x - b.x)) {
    if (!winding) spans.push([x]);
    winding += turn;
    if (!winding) spans.at(-1)?.push(x);
  }
  return spans.filter(([from = 0, to = 0]) => to - from > 1e-3);
}
