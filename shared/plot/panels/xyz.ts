import { Chart } from '../../drawing/chart.js';
import { HEADING } from '../../drawing/theme.js';
import { AMBIX, type Excerpt, type Panel, RANGE } from '../panel.js';
import { drawSpectrum, meanSpectrum, spectrumAxis } from './spectrum.js';

const ROWS = [
  { channel: AMBIX.X, name: 'X', color: '#ffb347' },
  { channel: AMBIX.Y, name: 'Y', color: '#69f0ae' },
  { channel: AMBIX.Z, name: 'Z', color: '#4fc3f7' },
];
const [HEIGHT, GAP] = [110, 14];

/** The mean spectra of the first-order channels, where a rotation puts the sidebands that W never has. */
export function xyz(excerpt: Excerpt): Panel {
  const rows = ROWS.map((row) => ({ ...row, mean: meanSpectrum(excerpt) }));
  return {
    height: rows.length * (HEIGHT + GAP) - GAP,
    take: (sound) => rows.forEach(({ mean, channel }) => mean.take(sound, channel, AMBIX.channels)),
    reach: () => Math.max(...rows.map(({ mean }) => mean.reach(RANGE.telling))),
    draw(drawing, box, frequencies) {
      const levels = spectrumAxis(rows.map(({ mean }) => mean));
      const ticks = [10, 40, 70].map((below) => levels.to - below);
      rows.forEach(({ mean, name, color }, index) => {
        const row = { ...box, top: box.top + index * (HEIGHT + GAP), height: HEIGHT };
        const across = index === rows.length - 1 ? frequencies : { ...frequencies, label: '', format: () => '' };
        const chart = new Chart(drawing, row, across, { ...levels, ticks, label: index === 1 ? 'level (dB)' : '' });
        if (!index)
          chart.head('Spectra by direction', 'the Ambisonic channels: X is to the front, Y to the left and Z up');
        drawSpectrum(chart, mean, color);
        drawing.text([row.left + row.width + 12, row.top + HEIGHT / 2], name, { ...HEADING, color });
      });
    },
  };
}
