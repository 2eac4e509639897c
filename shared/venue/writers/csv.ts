import { rounded } from '../formats/format.js';
import type { Speaker } from '../layout.js';
import { type LayoutWriter, decoderLost } from './writer.js';

/** A column with a `key` is written only where some speaker has that. */
const COLUMNS: { heading: string; key?: keyof Speaker; cell(speaker: Speaker): number | string }[] = [
  { heading: 'channel', cell: ({ channel }) => channel },
  { heading: 'azimuth', cell: ({ azimuth }) => rounded(azimuth, 4) },
  { heading: 'elevation', cell: ({ elevation }) => rounded(elevation, 4) },
  { heading: 'distance', cell: ({ distance }) => rounded(distance, 5) },
  { heading: 'direct', key: 'direct', cell: ({ direct }) => (direct ? 'yes' : '') },
  { heading: 'gain (dB)', key: 'gain', cell: ({ gain = 0 }) => rounded(gain, 4) },
  { heading: 'delay (ms)', key: 'delay', cell: ({ delay = 0 }) => rounded(1000 * delay, 4) },
];

export const csv: LayoutWriter = {
  extension: '.csv',
  write(layout) {
    const columns = COLUMNS.filter(({ key }) => !key || layout.speakers.some((speaker) => speaker[key]));
    const rows = layout.speakers.map((speaker) => columns.map((column) => column.cell(speaker)));
    const lines = [columns.map(({ heading }) => heading), ...rows].map((cells) => `${cells.join(',')}\n`);
    return { text: lines.join(''), losses: decoderLost(layout) };
  },
};
