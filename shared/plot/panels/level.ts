import { Chart, numberText, valueAt } from '../../drawing/chart.js';
import { COLORS } from '../../drawing/theme.js';
import { AMBIX, type Excerpt, type Panel, levelAxis, timeAxis } from '../panel.js';
import { SILENCE, decibelsOf } from '../spectra.js';

const MOST_COLUMNS = 860;
/** A column is long enough to hold a cycle of a low note. */
const SHORTEST_SECONDS = 0.025;

/** The peak and RMS levels at the listener's place, as time passes. */
export function level(excerpt: Excerpt): Panel {
  const { frames, sampleRate, color } = excerpt;
  const count = Math.max(1, Math.min(MOST_COLUMNS, Math.floor(frames / sampleRate / SHORTEST_SECONDS)));
  const columns = Array.from({ length: count }, () => ({ peak: 0, energy: 0, samples: 0 }));
  let received = 0;
  return {
    height: 140,
    take(sound) {
      for (let at = AMBIX.W; at < sound.length; at += AMBIX.channels) {
        const column = columns[Math.floor((received++ / frames) * count)];
        const power = (sound[at] ?? 0) ** 2;
        if (!column) return;
        column.peak = Math.max(column.peak, power);
        column.energy += power;
        column.samples++;
      }
    },
    draw(drawing, box) {
      const peaks = columns.map(({ peak }) => decibelsOf(peak));
      const means = columns.map(({ energy, samples }) => decibelsOf(energy / samples));
      const highest = Math.max(...peaks);
      const levels = { ...levelAxis(highest < -30 ? highest : Math.max(0, highest), 60), label: 'level (dB)' };
      const chart = new Chart(drawing, box, timeAxis(excerpt), levels);
      const curve = (values: number[]) =>
        values.flatMap((value, index) =>
          [index, index + 1].map((edge) => chart.point(valueAt(chart.x, edge / count), value)),
        );
      const floor = [chart.point(chart.x.to, SILENCE), chart.point(chart.x.from, SILENCE)];
      drawing.area([...curve(peaks), ...floor], { color: highest > 0 ? COLORS.fault : color, opacity: 0.3 });
      drawing.area([...curve(means), ...floor], { color, opacity: 0.75 });
      const remark = `RMS under peak; the highest peak is ${numberText(Number(highest.toFixed(1)))} dB`;
      chart.head('Level', highest > SILENCE ? remark : 'silence');
    },
  };
}
