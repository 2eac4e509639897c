import { periphonVoices, row } from '../measure.js';
import { showOf } from '../orbit-54.js';

export default function scaling() {
  const counts = [256, 512, 1024];
  const rates = counts.map((count) => periphonVoices(showOf(count), 3072 / count));
  counts.forEach((count, index) => {
    const target = index ? 'three quarters of the first' : '';
    row(`Voices a core, in a show of ${count}`, rates[index].toFixed(0), target, rates[index] > 0.75 * rates[0]);
  });
}
