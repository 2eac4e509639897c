import { type Axis, Chart, roundStep } from '../../drawing/chart.js';
import { type Point, circle } from '../../drawing/drawing.js';
import { COLORS } from '../../drawing/theme.js';
import { item } from '../../system/item.js';
import type { Excerpt, Panel } from '../panel.js';
import { Trace } from '../trace.js';

const SIDE = 236;
/** Shared among the voices. */
const MOST_POINTS = 14_400;
const LABELS = ['x, front (m)', 'y, left (m)', 'z, up (m)'];
/** The axis across and the axis up. y runs to the left, as it does for the listener. */
const VIEWS = [
  { heading: 'Orbit from above', across: 1, up: 0 },
  { heading: 'From behind', across: 1, up: 2 },
  { heading: 'From the right', across: 0, up: 2 },
];

function lengthOf(points: readonly Point[]): number {
  return points.reduce((sum, [x, y], index) => {
    const [fromX, fromY] = points[index - 1] ?? [x, y];
    return sum + Math.hypot(x - fromX, y - fromY);
  }, 0);
}

function drawTrace(chart: Chart, stretches: Point[][], color: string): void {
  // The longer the path, the finer its line, so that a dense figure keeps its weave.
  const crowding = Math.max(1, stretches.reduce((sum, points) => sum + lengthOf(points), 0) / (12 * SIDE));
  const stroke = { color, width: Math.max(0.6, 1.6 / crowding ** 0.4), opacity: Math.max(0.3, crowding ** -0.4) };
  for (const points of stretches) chart.drawing.line(points, stroke);
  const start = stretches[0]?.[0];
  if (start) chart.drawing.area(circle(start, 3.5), { color });
}

/** Each voice's path, from three sides at one scale. */
export function orbit({ voices, tracks, frames }: Excerpt): Panel {
  const traces = voices.map((voice) => ({ ...voice, trace: new Trace(frames, MOST_POINTS / voices.length) }));
  return {
    height: SIDE,
    take(_, trajectory) {
      for (const { index, trace } of traces)
        for (let at = 3 * index; at < trajectory.length; at += 3 * tracks)
          trace.add(trajectory[at] ?? 0, trajectory[at + 1] ?? 0, trajectory[at + 2] ?? 0);
    },
    draw(drawing, box) {
      const extent = 1.08 * (Math.max(0, ...traces.map(({ trace }) => trace.extent)) || 1);
      const step = roundStep(extent / 3.5);
      const ticks = [-3, -2, -1, 0, 1, 2, 3].map((by) => by * step).filter((tick) => Math.abs(tick) <= extent);
      const axis = (index: number, sign = 1): Axis => ({
        from: -sign * extent,
        to: sign * extent,
        label: item(LABELS, index),
        ticks,
      });
      VIEWS.forEach(({ heading, across, up }, index) => {
        const square = { ...box, left: box.left + (index * (box.width - SIDE)) / 2, width: SIDE };
        const chart = new Chart(drawing, square, axis(across, across === 1 ? -1 : 1), axis(up));
        chart.head(heading, index === 2 && traces.some(({ trace }) => trace.thinned) ? 'in glimpses' : '');
        for (const { trace, color } of traces) {
          const flat = trace.stretches.map((points) => points.map((at) => chart.point(item(at, across), item(at, up))));
          drawTrace(chart, flat, color);
        }
        drawing.line(circle(chart.point(0, 0), 4), { color: COLORS.ink, width: 1.2 });
      });
    },
  };
}
