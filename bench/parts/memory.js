import { renderUsage, row } from '../measure.js';
import { showOf } from '../orbit-54.js';

export default function memory() {
  const [short, long] = [20, 200].map((seconds) => renderUsage(showOf(256), seconds).megabytes);
  row('Peak memory over 20 s, MB', short.toFixed(0), 'under 300', short < 300);
  row('Peak memory over 200 s, MB', long.toFixed(0), 'at most a tenth more', long < 1.1 * short);
}
