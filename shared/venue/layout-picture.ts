// A layout as a map of the sphere, with its triangles and its coverage, and as a plan and a section.
import { type Axis, Chart, multiplesBetween, numberText, roundStep, valueAt } from '../drawing/chart.js';
import { type Drawing, type Point, circle } from '../drawing/drawing.js';
import { textWidth } from '../drawing/font.js';
import { COLORS, LABEL, PAGE, ramp, titledPage } from '../drawing/theme.js';
import { edgesOf } from '../space/faces.js';
import { type Vector, add, bearing, direction, scale } from '../space/vector.js';
import { item } from '../system/item.js';
import { type Coverage, positionOf } from './layout-coverage.js';
import type { Speaker } from './layout.js';

const MAP = { left: 80, top: PAGE.header + 34, width: 856, height: 428 };
const PLANS = { top: MAP.top + MAP.height + 84, side: 388 };
const ARC_STEPS = 48;
const WORST_BLUR = 90;
const DIRECT = '#ffb347';
const COMPASS: Record<number, string> = { 0: 'front', 90: 'left', [-90]: 'right', 180: 'back', [-180]: 'back' };
const VIEWS = [
  { heading: 'From above', across: 1, up: 0, labels: ['y, left', 'x, front'] },
  { heading: 'From the right', across: 0, up: 2, labels: ['x, front', 'z, up'] },
];

const blurShade = ramp('#2c9c8c', '#1d6470', '#1e3a5c', '#2c2148', '#3c1626');

/** Each side of a triangle once, as its two corners. */
function sidesOf({ triangulation }: Coverage): [number, number][] {
  return triangulation.triangles.flatMap((triangle) => edgesOf(triangle)).filter(([from, to]) => from < to);
}

/** A great arc on the map, in pieces where it leaves by an edge. */
function arcOf(chart: Chart, from: Vector, to: Vector): Point[][] {
  const pieces: Point[][] = [];
  const behind = [from, to].every(([x, y]) => x < 1e-6 && Math.abs(y) < 1e-6);
  for (let step = 0; step <= ARC_STEPS; step++) {
    // At a pole itself the azimuth means nothing.
    const share = Math.min(0.999, Math.max(0.001, step / ARC_STEPS));
    const { azimuth, elevation } = bearing(add(scale(from, 1 - share), scale(to, share)));
    const point = chart.point(behind ? 180 : azimuth, elevation);
    const [piece, last] = [pieces.at(-1), pieces.at(-1)?.at(-1)];
    const leap = last ? Math.abs(last[0] - point[0]) / chart.box.width : 0;
    if (last && leap > 0.75) {
      const edge = (side: number): Point => [chart.point(180 * side, 0)[0], (last[1] + point[1]) / 2];
      piece?.push(edge(-Math.sign(azimuth)));
      pieces.push([edge(Math.sign(azimuth)), point]);
    } else if (piece && leap < 0.25) piece.push(point);
    else pieces.push([point]);
  }
  return pieces.filter((piece) => piece.length > 1);
}

/** Numbers each speaker for which there is room, and draws the others as dots. */
function drawSpeakers(drawing: Drawing, marks: readonly { speaker: Speaker; at: Point }[]): void {
  const lettering = { color: COLORS.ground, size: 10, bold: true, anchor: 'middle' } as const;
  const radius = Math.max(9, ...marks.map(({ speaker }) => textWidth(String(speaker.channel), lettering) / 2 + 1.5));
  const colorOf = ({ direct }: Speaker) => (direct ? DIRECT : COLORS.ink);
  const numbered: (typeof marks)[number][] = [];
  for (const mark of marks) {
    const crowded = numbered.some(({ at }) => Math.hypot(at[0] - mark.at[0], at[1] - mark.at[1]) < 2 * radius);
    if (crowded) drawing.area(circle(mark.at, 3), { color: colorOf(mark.speaker) });
    else numbered.push(mark);
  }
  for (const { speaker, at } of numbered) {
    drawing.area(circle(at, radius + 1), { color: COLORS.ground });
    drawing.area(circle(at, radius), { color: colorOf(speaker) });
    drawing.text(at, String(speaker.channel), lettering);
  }
}

function drawMap(drawing: Drawing, coverage: Coverage): void {
  const degrees = (value: number) => `${numberText(value)}°`;
  const azimuths: Axis = { from: 187, to: -187, label: 'azimuth', ticks: multiplesBetween(-180, 180, 45) };
  const elevations: Axis = { from: -96, to: 96, label: 'elevation', ticks: multiplesBetween(-90, 90, 30) };
  const format = (azimuth: number) => `${degrees(azimuth)} ${COMPASS[azimuth] ?? ''}`.trim();
  const chart = new Chart(drawing, MAP, { ...azimuths, format }, { ...elevations, format: degrees });
  const [width, height] = [drawing.pixelsIn(MAP.width), drawing.pixelsIn(MAP.height)];
  drawing.image(MAP, (column, row) => {
    const [azimuth, elevation] = [
      valueAt(azimuths, (column + 0.5) / width),
      valueAt(elevations, 1 - (row + 0.5) / height),
    ];
    if (Math.abs(azimuth) > 180 || Math.abs(elevation) > 90) return undefined;
    return blurShade(coverage.blur(direction({ azimuth, elevation })) / WORST_BLUR);
  });
  const { corners } = coverage.triangulation;
  const gaps = corners.map((_, corner) => coverage.inGap(corner));
  for (const [from, to] of sidesOf(coverage)) {
    const stroke = { color: COLORS.ink, opacity: gaps[from] || gaps[to] ? 0.16 : 0.7 };
    for (const piece of arcOf(chart, item(corners, from).position, item(corners, to).position))
      drawing.line(piece, stroke);
  }
  drawSpeakers(
    drawing,
    coverage.speakers.map((speaker) => ({ speaker, at: chart.point(speaker.azimuth, speaker.elevation) })),
  );
  chart.head('Triangles and coverage', 'shaded by the angle from a sound to the speakers that play it');
  chart.key({ from: 0, to: WORST_BLUR, ticks: [0, 15, 30, 45, 60, 75, 90], format: degrees }, blurShade);
}

function drawPlans(drawing: Drawing, layout: readonly Speaker[], coverage: Coverage, unit: string): void {
  const extent = 1.12 * (Math.max(...layout.flatMap(positionOf).map(Math.abs)) || 1);
  const ticks = multiplesBetween(-extent, extent, roundStep(extent / 4));
  VIEWS.forEach(({ heading, across, up, labels }, index) => {
    const box = {
      left: MAP.left + index * (MAP.width - PLANS.side),
      top: PLANS.top,
      width: PLANS.side,
      height: PLANS.side,
    };
    const axis = (to: number, label = ''): Axis => ({ from: -to, to, label: label + unit, ticks });
    const chart = new Chart(drawing, box, axis(across === 1 ? -extent : extent, labels[0]), axis(extent, labels[1]));
    const place = (speaker: Speaker) => chart.point(item(positionOf(speaker), across), item(positionOf(speaker), up));
    for (const side of sidesOf(coverage)) {
      const ends = side.flatMap((corner) => coverage.speakerAt(corner) ?? []);
      if (ends.length === 2) drawing.line(ends.map(place), { color: COLORS.accent, opacity: 0.35 });
    }
    drawing.line(circle(chart.point(0, 0), 4), { color: COLORS.ink, width: 1.2 });
    // Those nearest to the eye get their numbers first.
    const nearness = (speaker: Speaker) => (index ? -positionOf(speaker)[1] : positionOf(speaker)[2]);
    const nearestFirst = [...layout].sort((a, b) => nearness(b) - nearness(a));
    drawSpeakers(
      drawing,
      nearestFirst.map((speaker) => ({ speaker, at: place(speaker) })),
    );
    chart.head(heading);
    if (layout.some(({ direct }) => direct))
      drawing.text([box.left + box.width, box.top - 14], 'direct outs', { ...LABEL, color: DIRECT, anchor: 'end' });
  });
}

export interface LayoutCaption {
  title: string;
  subtitle: string;
  /** The distances are not metres. */
  normalised?: boolean;
}

export function drawLayout(layout: readonly Speaker[], coverage: Coverage, caption: LayoutCaption): Drawing {
  const drawing = titledPage(caption.title, caption.subtitle, PLANS.top + PLANS.side + 54 - PAGE.header);
  drawMap(drawing, coverage);
  drawPlans(drawing, layout, coverage, caption.normalised ? '' : ' (m)');
  return drawing;
}
