import { periphonVoices, row, scratchFile } from '../measure.js';
import { showOf } from '../orbit-54.js';
import { wavBytes } from '../../test/support/wav.js';

export default function signals() {
  const path = scratchFile(
    'tone.wav',
    wavBytes(44_100, (n) => Math.sin(n / 10), { rate: 44_100 }),
  );
  for (const type of ['sine', 'saw', 'square', 'triangle', 'impulse', 'noise', 'scan', 'file']) {
    const show = showOf(64);
    for (const voice of Object.values(show.voices))
      voice.signal = type === 'file' ? { type, path } : type === 'noise' ? { type } : { ...voice.signal, type };
    row(`Signal ${type}, voices a core`, periphonVoices(show, type === 'sine' ? 48 : 6).toFixed(0));
  }
}
