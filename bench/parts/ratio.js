import { csoundVoices } from '../csound.js';
import { periphonVoices, row } from '../measure.js';
import { showOf } from '../orbit-54.js';

export default function ratio() {
  const [ours, theirs] = [periphonVoices(showOf(256), 12), csoundVoices()];
  row('Periphon, voices a core', ours.toFixed(0));
  row('Csound, voices a core', theirs.toFixed(0));
  row('Ratio', (ours / theirs).toFixed(1), 'at least 5', ours >= 5 * theirs);
}
