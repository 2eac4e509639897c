import { PNG } from 'pngjs';
import { type Box, type Drawing, type Pixels, type Point, rgbOf } from './drawing.js';
import { textOutlines } from './font.js';
import { Mask } from './mask.js';
import { COLORS } from './theme.js';

export function encodePixels({ width, height, data }: Pixels, opaque = false): Buffer {
  const png = Object.assign(new PNG(), { width, height, data: Buffer.from(data.buffer) });
  return PNG.sync.write(png, { colorType: opaque ? 2 : 6, filterType: 4, deflateLevel: 6, deflateStrategy: 0 });
}

function paste(page: Pixels, { width, height, data }: Pixels, { left, top }: Box, density: number): void {
  const corner = Math.round(top * density) * page.width + Math.round(left * density);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [from, to] = [4 * (row * width + column), 4 * (corner + row * page.width + column)];
      if (data[from + 3]) for (let part = 0; part < 3; part++) page.data[to + part] = data[from + part] ?? 0;
    }
  }
}

export function toPng(drawing: Drawing): Buffer {
  const { density } = drawing;
  const [width, height] = [drawing.pixelsIn(drawing.width), drawing.pixelsIn(drawing.height)];
  const data = new Uint8Array(4 * width * height);
  Buffer.from(data.buffer).fill(Buffer.from([...rgbOf(COLORS.ground), 255]));
  const mask = new Mask(width, height);
  const scaled = (points: readonly Point[]) => points.map(([x, y]): Point => [x * density, y * density]);
  for (const shape of drawing.shapes) {
    if (shape.kind === 'image') {
      paste({ width, height, data }, shape.pixels, shape.box, density);
      continue;
    }
    if (shape.kind === 'line') mask.stroke(scaled(shape.points), (shape.width ?? 1) * density);
    else mask.fill((shape.kind === 'text' ? textOutlines(shape.at, shape.text, shape) : [shape.points]).map(scaled));
    const [color, opacity] = [rgbOf(shape.color), shape.opacity ?? 1];
    mask.drain((pixel, share) => {
      for (let part = 0; part < 3; part++) {
        const under = data[4 * pixel + part] ?? 0;
        data[4 * pixel + part] = under + share * opacity * ((color[part] ?? 0) - under) + 0.5;
      }
    });
  }
  return encodePixels({ width, height, data }, true);
}
