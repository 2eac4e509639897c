import { loadVenue } from '../../shared/index.ts';
import { ring } from './maths.js';
import { scratch } from './scratch.js';
import { layoutOf, plain, play, showOf } from './shows.js';
import { wavBytes } from './wav.js';

export const level = (...azimuths) => azimuths.map((azimuth) => ({ azimuth, elevation: 0 }));
export const THREE_RINGS = [...ring(12, 41), ...ring(30), ...ring(12, -32.5)];
export const SPHERE = (await loadVenue('sphere')).layout
  .filter(({ direct }) => !direct)
  .map(({ azimuth, elevation }) => ({ azimuth, elevation }));

export const SYMMETRIC = {
  'one speaker': level(0),
  'an opposite pair': level(90, -90),
  stereo: level(30, -30),
  'an arc': level(-40, 0, 40),
  '5.0': level(30, -30, 0, 110, -110),
  'a ring of 7': ring(7),
  'a ring overhead': ring(6, 50),
  'a cube': [...ring(4, 35.26, 45), ...ring(4, -35.26, 45)],
  'two rings, one above the other': [...ring(8, 30), ...ring(8, -30)],
  'a dome': [...ring(12, 10), ...ring(8, 45, 22.5), { azimuth: 0, elevation: 90 }],
  'a wall': [-20, 0, 20].flatMap((elevation) => [-45, -15, 15, 45].map((azimuth) => ({ azimuth, elevation }))),
  'coincident speakers': level(0, 0, 120, -120),
  'three rings': THREE_RINGS,
  'the sphere': SPHERE,
};

/** Passes over both poles and all round. */
export const sweep = (sense = 1) => ({
  type: 'rotation',
  start: [4, 0, 0],
  steps: [
    { axis: 'y', rate: 1 },
    { axis: 'z', rate: 9.3 * sense },
  ],
});

/** Plays a constant 1/8, from which each speaker's gain follows. */
export async function gainsOf(places, motion, { seconds = 1, panner, log, decoder } = {}) {
  const { folder, write } = scratch();
  write(
    'eighth.wav',
    wavBytes(10, () => 0.125),
  );
  const show = showOf({ v: plain({ signal: { type: 'file', path: 'eighth.wav' }, motion, panner }) }, { folder });
  const { channels, path } = await play(show, { layout: layoutOf(places), decoder }, { seconds, log });
  return { gains: channels.map((channel) => channel.map((value) => 8 * value)), path };
}

/** The sum of the squared gains at each sample. */
export function powersOf(gains) {
  const powers = new Float64Array(gains[0].length);
  for (const gain of gains) for (let n = 0; n < gain.length; n++) powers[n] += gain[n] ** 2;
  return powers;
}

/** The largest change of any gain from one sample to the next. */
export function largestStep(gains) {
  let largest = 0;
  for (const gain of gains)
    for (let n = 1; n < gain.length; n++) largest = Math.max(largest, Math.abs(gain[n] - gain[n - 1]));
  return largest;
}

/** Each speaker's gain for a sound that stays in one place. */
export async function gainsAt(places, motion, panner) {
  return (await gainsOf(places, motion, { seconds: 0.005, panner })).gains.map((gain) => gain[100]);
}
