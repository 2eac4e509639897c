import { Chart, shareOf, valueAt } from '../../drawing/chart.js';
import { heat } from '../../drawing/theme.js';
import { item } from '../../system/item.js';
import { AMBIX, type Excerpt, type Panel, RANGE, levelAxis, timeAxis } from '../panel.js';
import { Spectra, loudest } from '../spectra.js';

const COLUMNS = 1280;

/** The spectrum at the listener's place, as time passes. */
export function spectrogram(excerpt: Excerpt): Panel {
  const { sampleRate, frames, window } = excerpt;
  const usual = Math.min(frames / 16, Math.max(sampleRate / 5, frames / 600), sampleRate / 2.5);
  const longestWindow = window === undefined ? usual : Math.SQRT2 * window * sampleRate;
  const spectra = new Spectra({ sampleRate, frames, longestWindow, columns: COLUMNS });
  return {
    height: excerpt.voices.length === 1 ? 230 : 380,
    take: (sound) => spectra.take(sound, AMBIX.W, AMBIX.channels),
    reach: () => spectra.reach(RANGE.telling - 10),
    draw(drawing, box, frequencies) {
      const chart = new Chart(drawing, box, timeAxis(excerpt), frequencies);
      const scale = levelAxis(loudest(spectra.envelope()), 80);
      const [width, height] = [drawing.pixelsIn(box.width), drawing.pixelsIn(box.height)];
      const edges = Array.from({ length: height + 1 }, (_, row) => valueAt(frequencies, 1 - row / height));
      let levels = spectra.levels();
      drawing.image(box, (column, row) => {
        if (!row) {
          // In a narrow picture a pixel spans several columns, and must not lose what is in any of them.
          const [first, end] = [Math.floor((column * COLUMNS) / width), Math.floor(((column + 1) * COLUMNS) / width)];
          levels = spectra.levels(first);
          for (let next = first + 1; next < end; next++)
            levels = spectra.levels(next).map((level, bin) => Math.max(level, levels[bin] ?? level));
        }
        return heat(shareOf(scale, spectra.levelBetween(levels, item(edges, row + 1), item(edges, row))));
      });
      chart.head('Spectrogram', `windows of ${Math.round((1000 * spectra.size) / sampleRate)} ms`);
      chart.key(scale, heat);
    },
  };
}
