// A picture as a list of shapes, which `svg.ts` and `png.ts` both draw. x runs to the right and y down.
export type Point = readonly [x: number, y: number];
export type Rgb = readonly [red: number, green: number, blue: number];

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Paint {
  /** `#rrggbb`. */
  color: string;
  opacity?: number;
}

export interface Stroke extends Paint {
  width?: number;
}

export interface Lettering extends Paint {
  size: number;
  bold?: boolean;
  /** Which part of the text is at its point. Its capitals are centred on that height. */
  anchor?: 'start' | 'middle' | 'end';
  /** Reads upwards. */
  upright?: boolean;
}

/** Red, green, blue and alpha bytes, row by row from the top. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

export type Shape =
  | ({ kind: 'line'; points: readonly Point[] } & Stroke)
  | ({ kind: 'area'; points: readonly Point[] } & Paint)
  | ({ kind: 'text'; at: Point; text: string } & Lettering)
  | { kind: 'image'; box: Box; pixels: Pixels };

export function rgbOf(color: string): Rgb {
  const part = (index: number) => parseInt(color.slice(1 + 2 * index, 3 + 2 * index), 16);
  return [part(0), part(1), part(2)];
}

export function cornersOf({ left, top, width, height }: Box): Point[] {
  return [
    [left, top],
    [left + width, top],
    [left + width, top + height],
    [left, top + height],
  ];
}

/** A closed ring of points. */
export function circle([x, y]: Point, radius: number): Point[] {
  const count = radius < 20 ? 24 : 96;
  return Array.from({ length: count + 1 }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

export class Drawing {
  readonly shapes: Shape[] = [];

  constructor(
    readonly title: string,
    readonly width: number,
    readonly height: number,
    /** Pixels to a unit of the drawing. */
    readonly density: number,
  ) {}

  line(points: readonly Point[], stroke: Stroke): void {
    this.shapes.push({ kind: 'line', points, ...stroke });
  }

  area(points: readonly Point[], paint: Paint): void {
    this.shapes.push({ kind: 'area', points, ...paint });
  }

  text(at: Point, text: string, lettering: Lettering): void {
    if (text) this.shapes.push({ kind: 'text', at, text, ...lettering });
  }

  /** How many pixels an image has across a length. */
  pixelsIn(length: number): number {
    return Math.max(1, Math.round(length * this.density));
  }

  /** Fills a box with the colour that `shade` gives each pixel, by its column and row. It leaves the rest clear. */
  image(box: Box, shade: (column: number, row: number) => Rgb | undefined): void {
    const [width, height] = [this.pixelsIn(box.width), this.pixelsIn(box.height)];
    const data = new Uint8Array(4 * width * height);
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < height; row++) {
        const color = shade(column, row);
        if (!color) continue;
        data.set(color, 4 * (row * width + column));
        data[4 * (row * width + column) + 3] = 255;
      }
    }
    this.shapes.push({ kind: 'image', box, pixels: { width, height, data } });
  }
}
