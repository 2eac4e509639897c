import { RADIANS, type Vector, add, scale, subtract } from '../space/vector.js';
import type { Grid } from './sheet.js';

/** Strokes in a row of their grid. Each is three cells: its start and half its width, its end, and its light. */
export const STROKES_A_ROW = 256;

export interface Pen {
  /** Degrees. */
  width: number;
  /** Red, green and blue, in linear light. */
  light: readonly number[];
}

/** Lines and dots in the room, drawn with the trails' own ribbon. */
export class Strokes {
  #numbers: number[] = [];

  dot(place: Vector, pen: Pen): void {
    this.path([place, place], pen);
  }

  path(points: readonly Vector[], { width, light }: Pen): void {
    points.forEach((end, index) => {
      const start = points[index - 1];
      if (start) this.#numbers.push(...start, (width * RADIANS) / 2, ...end, 0, ...light, 0);
    });
  }

  /** A curve through `at(share)` in even steps. */
  curve(steps: number, at: (share: number) => Vector, pen: Pen): void {
    this.path(
      Array.from({ length: steps + 1 }, (_, step) => at(step / steps)),
      pen,
    );
  }

  /** A straight line, in steps short enough for any projection to bend. */
  line(from: Vector, to: Vector, pen: Pen): void {
    this.curve(32, (share) => add(from, scale(subtract(to, from), share)), pen);
  }

  /** The cells after the last stroke have no width, and are not drawn. */
  grid(name: string): Grid {
    const [width, height] = [3 * STROKES_A_ROW, Math.ceil(this.#numbers.length / (12 * STROKES_A_ROW)) || 1];
    const data = new Float32Array(4 * width * height);
    data.set(this.#numbers);
    return { name, width, height, data };
  }
}
