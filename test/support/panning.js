import { PRESENCE, SIGNAL, X, frameFloats, planeStart } from '../../shared/audio/frame.ts';
import { Kernels } from '../../shared/audio/kernels.ts';
import { loadVenue } from '../../shared/index.ts';
import { Mixer } from '../../shared/mixer/mixer.ts';
import { firstChannels, speakerOutputs } from '../../shared/mixer/outputs.ts';
import { panners } from '../../shared/mixer/panners/index.ts';
import { RATE, TAU, ring, times } from './maths.js';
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

/** Where a track's header has its panner's kind, and the first of its settings. */
const [KIND, SETTINGS] = [16, 18];
const BLOCK = 1024;

/** The path of `sweep`, as x, y and z. */
const SWEPT = [
  (around, down) => Math.cos(down) * Math.cos(around),
  (around, down) => Math.cos(down) * Math.sin(around),
  (_, down) => -Math.sin(down),
].map((axis) =>
  Float32Array.from({ length: 48 * BLOCK }, (_, n) => 4 * axis((9.3 * TAU * n) / RATE, (TAU * n) / RATE)),
);

/**
 * Makes a function that gives each speaker's gain during `sweep`, for a type of panner. It feeds one mixer with frames of
 * its own, which is many times quicker than a show for each.
 */
export function sweeper(places) {
  const kernels = new Kernels();
  const outputs = speakerOutputs(layoutOf(places), firstChannels(places.length));
  const mixer = new Mixer(kernels, outputs, { sampleRate: RATE, blockSize: BLOCK });
  const floats = frameFloats(1, BLOCK);
  const [address, job] = [kernels.heap.allocate(4 * floats), mixer.allocateJob()];
  const frame = kernels.heap.floats(address, floats);
  frame[PRESENCE] = 1;
  frame.fill(0.125, planeStart(0, SIGNAL, BLOCK));
  return (type, sense = 1) => {
    const spec = panners.schema.parse({ type });
    const { cells } = panners.of(spec).plan(spec);
    kernels.heap.words(address, floats)[KIND] = panners.indexOf(spec);
    frame.set(
      cells.flatMap((cell) => times(2, () => cell.value ?? cell)),
      SETTINGS,
    );
    const gains = places.map(() => new Float32Array(SWEPT[0].length));
    for (let start = 0; start < SWEPT[0].length; start += BLOCK) {
      SWEPT.forEach((path, axis) =>
        frame.set(
          path.subarray(start, start + BLOCK).map((metres) => (axis === 1 ? sense * metres : metres)),
          planeStart(0, X + axis, BLOCK),
        ),
      );
      mixer.setJob(job, { frame: address, emitters: 1, restart: !start });
      kernels.call.mixBlock(mixer.address, job);
      const { interleaved } = mixer.result(job);
      gains.forEach((gain, index) => {
        for (let n = 0; n < BLOCK; n++) gain[start + n] = 8 * interleaved[n * gains.length + index];
      });
    }
    return gains.map((gain) => gain.subarray(mixer.lookAhead));
  };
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
