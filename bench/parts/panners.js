import { csoundVoices } from '../csound.js';
import { periphonVoices, row } from '../measure.js';
import { showOf } from '../orbit-54.js';

/** Each with the multiple of Csound's voices that it must reach, if there is one. */
const PANNERS = [
  ['VBAP', { type: 'vbap' }, 5],
  ['VBAP with spread', { type: 'vbap', spread: 0.3 }],
  ['DBAP', { type: 'dbap' }, 3],
  ['DBAP with another rolloff', { type: 'dbap', rolloff: 4 }],
  ['LBAP', { type: 'lbap' }],
  ['Linear', { type: 'linear' }],
  ['Nearest', { type: 'nearest' }],
  ['Ambisonics of order 3', { type: 'ambisonic', order: 3 }, 8],
  ['Ambisonics of order 7', { type: 'ambisonic', order: 7 }],
  ['Direct', { type: 'direct' }],
];

export default function panners() {
  const yardstick = csoundVoices();
  for (const [name, panner, least] of PANNERS) {
    const show = showOf(256);
    for (const voice of Object.values(show.voices)) voice.panner = panner;
    const voices = periphonVoices(show, 6);
    const what = `${name}, voices a core (${(voices / yardstick).toFixed(1)} × Csound)`;
    row(what, voices.toFixed(0), least && `at least ${least} ×`, !least || voices >= least * yardstick);
  }
}
