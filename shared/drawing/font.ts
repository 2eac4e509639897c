// The outlines of Inter, which ships with Periphon, so that text needs no font of the system's.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Font, type Glyph, create } from 'fontkitten';
import { item } from '../system/item.js';
import type { Lettering, Point } from './drawing.js';

const SCRIPTS = ['latin', 'latin-ext', 'greek', 'cyrillic', 'cyrillic-ext', 'vietnamese'];
const CURVE_STEPS = 5;
const fonts = new Map<string, Font>();

function fontOf(script: string, bold = false): Font {
  const name = `@fontsource/inter/files/inter-${script}-${bold ? 600 : 400}-normal.woff`;
  const font = fonts.get(name) ?? (create(readFileSync(createRequire(import.meta.url).resolve(name))) as Font);
  fonts.set(name, font);
  return font;
}

/** A character that the font lacks gets its mark for one. */
function glyphsOf(text: string, bold?: boolean): Glyph[] {
  return [...text.normalize().replace(/\s/g, ' ')].map((character) => {
    const code = character.codePointAt(0) ?? 0;
    const script = SCRIPTS.find((name) => fontOf(name, bold).hasGlyphForCodePoint(code));
    return fontOf(script ?? 'latin', bold).glyphForCodePoint(code);
  });
}

function onCurve(controls: readonly Point[], share: number): Point {
  if (controls.length === 1) return item(controls, 0);
  const between = controls.slice(1).map(([x, y], index): Point => {
    const [fromX, fromY] = item(controls, index);
    return [fromX + share * (x - fromX), fromY + share * (y - fromY)];
  });
  return onCurve(between, share);
}

function contoursOf(glyph: Glyph): Point[][] {
  const contours: Point[][] = [];
  for (const { command, args } of glyph.path.commands) {
    const points = args.flatMap((x, index): Point[] => (index % 2 ? [] : [[x, item(args, index + 1)]]));
    const contour = contours.at(-1);
    if (command === 'moveTo' || !contour) contours.push(points);
    else if (points.length < 2) contour.push(...points);
    else {
      const controls = [item(contour, contour.length - 1), ...points];
      for (let step = 1; step <= CURVE_STEPS; step++) contour.push(onCurve(controls, step / CURVE_STEPS));
    }
  }
  return contours;
}

export function textWidth(text: string, { size, bold }: Lettering): number {
  const units = glyphsOf(text, bold).reduce((sum, glyph) => sum + glyph.advanceWidth, 0);
  return (units * size) / fontOf('latin').unitsPerEm;
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function fitted(text: string, lettering: Lettering, width: number): string {
  if (textWidth(text, lettering) <= width) return text;
  const characters = [...text].slice(0, 400);
  while (characters.length && textWidth(`${characters.join('')}…`, lettering) > width) characters.pop();
  return `${characters.join('')}…`;
}

/** How far the baseline is below the middle of the capitals. */
export function baselineDrop({ size }: Lettering): number {
  const { capHeight, unitsPerEm } = fontOf('latin');
  return (size * capHeight) / unitsPerEm / 2;
}

export function textOutlines([atX, atY]: Point, text: string, lettering: Lettering): Point[][] {
  const scale = lettering.size / fontOf('latin').unitsPerEm;
  const drop = baselineDrop(lettering);
  let pen = -textWidth(text, lettering) * { start: 0, middle: 0.5, end: 1 }[lettering.anchor ?? 'start'];
  return glyphsOf(text, lettering.bold).flatMap((glyph) => {
    const start = pen;
    pen += glyph.advanceWidth * scale;
    return contoursOf(glyph).map((contour) =>
      contour.map(([x, y]): Point => {
        const [along, down] = [start + x * scale, drop - y * scale];
        return lettering.upright ? [atX + down, atY - along] : [atX + along, atY + down];
      }),
    );
  });
}
