// Labelled axes around a box, and where a value falls in it.
import { type Box, type Drawing, type Point, type Rgb, cornersOf } from './drawing.js';
import { COLORS, HEADING, LABEL } from './theme.js';

/** From the left to the right, or from the bottom to the top. `from` may be the greater. */
export interface Axis {
  from: number;
  to: number;
  label?: string;
  logarithmic?: boolean;
  ticks?: readonly number[];
  /** A tick's text. */
  format?: (value: number) => string;
}

/** The least room between ticks, across and up. */
const TICK_ROOM = { x: 56, y: 30 };

export function numberText(value: number): string {
  return String(Number(value.toPrecision(10))).replace('-', '−');
}

/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least * (1 - 1e-9)) ?? 10);
}

export function multiplesBetween(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

export function shareOf({ from, to, logarithmic }: Axis, value: number): number {
  return logarithmic ? Math.log(value / from) / Math.log(to / from) : (value - from) / (to - from);
}

export function valueAt({ from, to, logarithmic }: Axis, share: number): number {
  return logarithmic ? from * (to / from) ** share : from + share * (to - from);
}

function ticksOf(axis: Axis, most: number): readonly number[] {
  if (axis.ticks) return axis.ticks;
  const [low, high] = [Math.min(axis.from, axis.to), Math.max(axis.from, axis.to)];
  if (!axis.logarithmic || high < 10 * low) return multiplesBetween(low, high, roundStep((high - low) / most));
  const decades = multiplesBetween(Math.floor(Math.log10(low)), Math.log10(high), 1);
  const ticks = (multiples: number[]) =>
    decades.flatMap((decade) => multiples.map((by) => by * 10 ** decade)).filter((at) => at >= low && at <= high);
  return ticks([1, 2, 5]).length <= 1.3 * most ? ticks([1, 2, 5]) : ticks([1]);
}

export class Chart {
  /** Draws the ground, the grid and the axes' text, which goes outside the box. */
  constructor(
    readonly drawing: Drawing,
    readonly box: Box,
    readonly x: Axis,
    readonly y: Axis,
  ) {
    const { left, top, width, height } = box;
    const rule = (from: Point, to: Point) => drawing.line([from, to], { color: COLORS.grid });
    drawing.area(cornersOf(box), { color: COLORS.panel });
    for (const tick of ticksOf(x, width / TICK_ROOM.x)) {
      const [at] = this.point(tick, y.from);
      rule([at, top], [at, top + height + 4]);
      drawing.text([at, top + height + 14], (x.format ?? numberText)(tick), { ...LABEL, anchor: 'middle' });
    }
    for (const tick of ticksOf(y, height / TICK_ROOM.y)) {
      const [, at] = this.point(x.from, tick);
      rule([left - 4, at], [left + width, at]);
      drawing.text([left - 8, at], (y.format ?? numberText)(tick), { ...LABEL, anchor: 'end' });
    }
    if (x.label) drawing.text([left + width / 2, top + height + 33], x.label, { ...LABEL, anchor: 'middle' });
    if (y.label) drawing.text([left - 48, top + height / 2], y.label, { ...LABEL, anchor: 'middle', upright: true });
  }

  /** Where a pair of values is drawn. One that is out of range lies on the edge. */
  point(x: number, y: number): Point {
    const { left, top, width, height } = this.box;
    const held = (axis: Axis, value: number) => Math.min(1, Math.max(0, shareOf(axis, value) || 0));
    return [left + width * held(this.x, x), top + height * (1 - held(this.y, y))];
  }

  /** Writes above the box: a heading on the left, and a remark on the right. */
  head(heading: string, remark?: string): void {
    const { left, top, width } = this.box;
    this.drawing.text([left, top - 14], heading, HEADING);
    if (remark) this.drawing.text([left + width, top - 14], remark, { ...LABEL, anchor: 'end' });
  }

  /** A bar to the right of the box that says which value each colour stands for. */
  key(axis: Axis, shade: (share: number) => Rgb): void {
    const { drawing } = this;
    const bar = { ...this.box, left: this.box.left + this.box.width + 10, width: 8 };
    drawing.image(bar, (_, row) => shade(1 - row / drawing.pixelsIn(bar.height)));
    for (const tick of ticksOf(axis, bar.height / TICK_ROOM.y)) {
      const at: Point = [bar.left + 13, bar.top + bar.height * (1 - shareOf(axis, tick))];
      drawing.text(at, (axis.format ?? numberText)(tick), LABEL);
    }
    if (axis.label) drawing.text([bar.left, bar.top - 14], axis.label, LABEL);
  }
}
