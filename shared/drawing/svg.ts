import { xmlTag } from '../files/xml.js';
import type { Drawing, Point, Shape } from './drawing.js';
import { baselineDrop } from './font.js';
import { encodePixels } from './png.js';
import { COLORS } from './theme.js';

const short = (value: number) => Number(value.toFixed(2));
const listed = (points: readonly Point[]) => points.map((point) => point.map(short).join(',')).join(' ');

function tagOf(shape: Shape): string {
  if (shape.kind === 'image') {
    const { left: x, top: y, width, height } = shape.box;
    const href = `data:image/png;base64,${encodePixels(shape.pixels).toString('base64')}`;
    return xmlTag('image', { x, y, width, height, preserveAspectRatio: 'none', 'xlink:href': href });
  }
  const { color, opacity } = shape;
  if (shape.kind === 'area') return xmlTag('polygon', { points: listed(shape.points), fill: color, opacity });
  if (shape.kind === 'line') {
    const points = listed(shape.points);
    return xmlTag('polyline', { points, fill: 'none', stroke: color, 'stroke-width': shape.width, opacity });
  }
  const [x, y] = shape.at;
  const lettering = {
    x: short(x),
    y: short(y + baselineDrop(shape)),
    fill: color,
    opacity,
    'font-size': shape.size,
    'font-weight': shape.bold ? 600 : undefined,
    'text-anchor': shape.anchor,
    transform: shape.upright ? `rotate(-90 ${short(x)} ${short(y)})` : undefined,
  };
  return xmlTag('text', lettering, shape.text);
}

export function toSvg(drawing: Drawing): string {
  const { width, height } = drawing;
  const page = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width: drawing.pixelsIn(width),
    height: drawing.pixelsIn(height),
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'Inter, Helvetica, Arial, sans-serif',
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  };
  const ground = xmlTag('rect', { width, height, fill: COLORS.ground });
  return `${xmlTag('svg', page, [xmlTag('title', {}, drawing.title), ground, ...drawing.shapes.map(tagOf)])}\n`;
}
