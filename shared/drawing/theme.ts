// The colours and lettering that every picture shares with the operator's page.
import { item } from '../system/item.js';
import { Drawing, type Lettering, type Rgb, rgbOf } from './drawing.js';
import { fitted } from './font.js';

export const COLORS = {
  ground: '#07090c',
  panel: '#0e1217',
  grid: '#232b35',
  ink: '#dde4ec',
  dim: '#8a96a5',
  accent: '#5fd4c4',
  fault: '#ff5d5d',
};

export const HEADING: Lettering = { color: COLORS.ink, size: 14, bold: true };
export const LABEL: Lettering = { color: COLORS.dim, size: 12 };

/** A page's measures, in the drawing's units. */
export const PAGE = { width: 1000, margin: 24, header: 76, pixels: 1500 };

/** An empty page, with `height` of room under its title. */
export function titledPage(title: string, subtitle: string, height: number, pixels = PAGE.pixels): Drawing {
  const drawing = new Drawing(title, PAGE.width, PAGE.header + height, pixels / PAGE.width);
  const write = (y: number, text: string, lettering: Lettering) =>
    drawing.text([PAGE.margin, y], fitted(text, lettering, PAGE.width - 2 * PAGE.margin), lettering);
  write(30, title, { ...HEADING, size: 22 });
  write(56, subtitle, { ...LABEL, size: 13 });
  return drawing;
}

/** The colour for a share from 0 to 1, along evenly spaced colours. */
export function ramp(...stops: string[]): (share: number) => Rgb {
  const colors = stops.map(rgbOf);
  const shades = Array.from({ length: 256 }, (_, index): Rgb => {
    const place = (index / 255) * (colors.length - 1);
    const [low, high] = [item(colors, Math.floor(place)), item(colors, Math.ceil(place))];
    const mix = (part: 0 | 1 | 2) => Math.round(low[part] + (place % 1) * (high[part] - low[part]));
    return [mix(0), mix(1), mix(2)];
  });
  return (share) => item(shades, Math.round(255 * Math.min(1, Math.max(0, share || 0))));
}

/** Grows steadily lighter, so that it reads in grey too. */
export const heat = ramp(COLORS.panel, '#1b1a4a', '#4d1f7c', '#932b80', '#d9466b', '#fb8a5a', '#fed58f', '#fffde8');
