import { item } from '../system/item.js';
import type { Point } from './drawing.js';

/** Scanlines to a pixel, for the edges of areas. */
const SCANLINES = 8;
/** A line is stamped in pieces of this many pixels, so that a diagonal does not visit its whole box. */
const PIECE = 12;

/** How much of each pixel one shape covers. */
export class Mask {
  #cover: Float32Array;
  #touched: number[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.#cover = new Float32Array(width * height);
  }

  /** Covers what the contours wind around. */
  fill(contours: readonly (readonly Point[])[]): void {
    const crossings = new Map<number, { x: number; turn: number }[]>();
    for (const contour of contours) {
      contour.forEach(([x0, y0], index) => {
        const [x1, y1] = item(contour, (index + 1) % contour.length);
        const end = Math.min(this.height, Math.max(y0, y1)) * SCANLINES - 0.5;
        for (let scan = Math.ceil(Math.max(0, Math.min(y0, y1)) * SCANLINES - 0.5); scan < end; scan++) {
          const list = crossings.get(scan) ?? [];
          list.push({ x: x0 + ((x1 - x0) * ((scan + 0.5) / SCANLINES - y0)) / (y1 - y0), turn: Math.sign(y1 - y0) });
          crossings.set(scan, list);
        }
      });
    }
    for (const [scan, list] of crossings) {
      let [winding, from] = [0, 0];
      for (const { x, turn } of list.sort((a, b) => a.x - b.x)) {
        if (winding) this.#span(Math.floor(scan / SCANLINES), Math.max(0, from), Math.min(this.width, x));
        [winding, from] = [winding + turn, x];
      }
    }
  }

  /** Covers what is within half of `width` of the line. */
  stroke(points: readonly Point[], width: number): void {
    points.forEach(([x1, y1], index) => {
      const [x0, y0] = item(points, Math.max(0, index - 1));
      const pieces = Math.max(1, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / PIECE));
      const [dx, dy] = [(x1 - x0) / pieces, (y1 - y0) / pieces];
      for (let piece = 0; piece < pieces; piece++) this.#stamp([x0 + piece * dx, y0 + piece * dy], [dx, dy], width);
    });
  }

  /** Hands over each covered pixel's index and share, and leaves the mask empty. */
  drain(take: (pixel: number, share: number) => void): void {
    for (const pixel of this.#touched) {
      take(pixel, Math.min(1, this.#cover[pixel] ?? 0));
      this.#cover[pixel] = 0;
    }
    this.#touched = [];
  }

  #raise(pixel: number, share: number): void {
    const before = this.#cover[pixel] ?? 0;
    if (share <= before) return;
    if (!before) this.#touched.push(pixel);
    this.#cover[pixel] = share;
  }

  #span(row: number, from: number, to: number): void {
    for (let column = Math.floor(from); column < to; column++) {
      const pixel = row * this.width + column;
      this.#raise(pixel, (this.#cover[pixel] ?? 0) + (Math.min(to, column + 1) - Math.max(from, column)) / SCANLINES);
    }
  }

  #stamp([x, y]: Point, [dx, dy]: Point, width: number): void {
    const reach = width / 2 + 0.5;
    const squared = dx * dx + dy * dy || 1;
    const [right, bottom] = [
      Math.min(this.width, x + Math.max(0, dx) + reach),
      Math.min(this.height, y + Math.max(0, dy) + reach),
    ];
    for (let row = Math.max(0, Math.floor(y + Math.min(0, dy) - reach)); row < bottom; row++) {
      for (let column = Math.max(0, Math.floor(x + Math.min(0, dx) - reach)); column < right; column++) {
        const px = column + 0.5 - x;
        const py = row + 0.5 - y;
        const along = Math.max(0, Math.min(1, (px * dx + py * dy) / squared));
        const away = Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2);
        this.#raise(row * this.width + column, Math.min(1, width, reach - away));
      }
    }
  }
}
