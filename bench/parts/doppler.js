import { periphonVoices, row } from '../measure.js';
import { showOf } from '../orbit-54.js';

/** Each with the seconds to render, and the voices that it must reach, if there are any. */
const MODES = [
  ['off', 'sine', 48],
  ['symmetric', 'sine', 48],
  ['physical', 'sine', 6, 64],
  ['physical', 'saw', 6, 64],
  ['equal-depth', 'sine', 6],
];

export default function doppler() {
  for (const [mode, type, seconds, least] of MODES) {
    const show = showOf(64);
    for (const voice of Object.values(show.voices))
      Object.assign(voice, { doppler: mode, signal: { ...voice.signal, type } });
    const voices = periphonVoices(show, seconds);
    const what = `Doppler ${mode} of a ${type}, voices a core`;
    row(what, voices.toFixed(0), least && `at least ${least}`, !least || voices >= least);
  }
}
