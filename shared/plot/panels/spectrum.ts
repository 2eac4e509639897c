import { type Axis, Chart, valueAt } from '../../drawing/chart.js';
import type { Point } from '../../drawing/drawing.js';
import { COLORS, LABEL } from '../../drawing/theme.js';
import { AMBIX, type Excerpt, type Panel, RANGE, levelAxis } from '../panel.js';
import { Spectra, loudest } from '../spectra.js';

const MOST_LABELS = 12;
/** A label's room, and the decibels below the top of the chart within which a partial gets one. */
const LABELLED = { width: 36, range: 60 };

export function meanSpectrum({ sampleRate, frames }: Excerpt): Spectra {
  return new Spectra({ sampleRate, frames, longestWindow: 1.4 * sampleRate, columns: 1 });
}

/** Leaves room above the strongest partial for its label. */
export const spectrumAxis = (spectra: readonly Spectra[]): Axis =>
  levelAxis(Math.max(...spectra.map((spectrum) => loudest(spectrum.levels()))) + 10);

function labelPartials(chart: Chart, spectrum: Spectra): void {
  const { x, y, box, drawing } = chart;
  const shown = spectrum.peaks().filter(({ frequency }) => frequency >= x.from && frequency <= x.to);
  const [labelled, stronger]: [number[], Point[]] = [[], []];
  for (const { frequency, level } of shown) {
    if (labelled.length === MOST_LABELS || level < y.to - LABELLED.range) break;
    const [at, top] = chart.point(frequency, level);
    const crossed = stronger.some(([other, height]) => Math.abs(other - at) < LABELLED.width / 2 && height < top - 2);
    stronger.push([at, top]);
    if (crossed || labelled.some((other) => Math.abs(other - at) < LABELLED.width)) continue;
    labelled.push(at);
    const text = String(Number(frequency.toFixed(frequency < 1000 ? 1 : 0)));
    const inside = Math.min(Math.max(at, box.left + 16), box.left + box.width - 16);
    drawing.text([inside, top - 8], text, { ...LABEL, color: COLORS.ink, size: 11, anchor: 'middle' });
  }
}

export function drawSpectrum(chart: Chart, spectrum: Spectra, color: string): void {
  const { x, y, box, drawing } = chart;
  const levels = spectrum.levels();
  const steps = drawing.pixelsIn(box.width);
  const curve = Array.from({ length: steps }, (_, step): Point => {
    const level = spectrum.levelBetween(levels, valueAt(x, step / steps), valueAt(x, (step + 1) / steps));
    return chart.point(valueAt(x, (step + 0.5) / steps), level);
  });
  drawing.area([chart.point(x.from, y.from), ...curve, chart.point(x.to, y.from)], { color, opacity: 0.22 });
  drawing.line(curve, { color, width: 1.1 });
  labelPartials(chart, spectrum);
}

/** The mean spectrum at the listener's place. */
export function spectrum(excerpt: Excerpt): Panel {
  const mean = meanSpectrum(excerpt);
  return {
    height: 190,
    take: (sound) => mean.take(sound, AMBIX.W, AMBIX.channels),
    reach: () => mean.reach(RANGE.telling),
    draw(drawing, box, frequencies) {
      const chart = new Chart(drawing, box, frequencies, { ...spectrumAxis([mean]), label: 'level (dB)' });
      chart.head('Spectrum', 'at the listener (W)');
      drawSpectrum(chart, mean, excerpt.color);
    },
  };
}
