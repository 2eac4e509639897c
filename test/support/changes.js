import fc from 'fast-check';
import { Director } from '../../shared/engine/casting/director.ts';
import { Library } from '../../shared/engine/context.ts';
import { Draft, withChanges } from '../../shared/show/changes.ts';
import { Refusal } from '../../shared/system/refusal.ts';
import { SHAPES, TAU } from './maths.js';
import { scratch } from './scratch.js';
import { wavBytes } from './wav.js';

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);

const VALUES = {
  gain: tenths(-30, -6),
  doppler: fc.constantFrom('off', 'symmetric'),
  attenuation: fc.constantFrom('off', 'inverse', 'inverse-square'),
  signal: fc.constantFrom(
    { type: 'sine', frequency: 150 },
    { type: 'file', path: 'short.wav' },
    { type: 'file', path: 'long.wav' },
  ),
  'signal/frequency': tenths(80, 200),
  'signal/loop': fc.constant(true),
  'motion/type': fc.constantFrom('fixed', 'bounce', 'rotation'),
  'motion/shape': fc.constantFrom(...SHAPES),
  'motion/x/speed': tenths(0, 20),
  'motion/y/speed': tenths(0, 20),
  'motion/x/bounds': fc.tuple(tenths(-4, 0), tenths(0, 4)),
  'motion/y/bounds/1': tenths(0, 4),
  'motion/azimuth': tenths(-180, 180),
  'motion/elevation': tenths(-90, 90),
  'motion/distance': tenths(0, 6),
  'motion/start/2': tenths(-3, 3),
  'motion/steps/0/rate': tenths(-3, 3),
  'motion/steps/0/axis': fc.constantFrom('x', 'y', 'z'),
  'motion/steps/0/angle': tenths(-180, 180),
  'motion/steps/1': fc.constant({ axis: 'y', rate: 1 }),
  'panner/spread': tenths(0, 1),
  'panner/centre': tenths(0.1, 1),
};

const lane = (address, rest) => ({ address: `/voices/v/${address}`, ...rest });
const circling = { type: 'rotation', start: [2, 0, 0], steps: [{ rate: 1 }] };

/** Low, smooth sounds in every mode and motion, with notes, lanes and emitters that come and go. A slash leaves the voice. */
export const SMOOTH = {
  ...VALUES,
  doppler: fc.constantFrom('off', 'symmetric', 'physical', 'equal-depth'),
  carson: fc.boolean(),
  signal: fc.oneof(VALUES.signal, fc.constant({ type: 'triangle', frequency: 150 })),
  motion: fc.constantFrom(
    { type: 'bounce', lock: 'speed', x: { ratio: 60 }, envelope: { attack: 0.3 } },
    { type: 'swarm', count: 2, x: { speed: 9 }, centre: circling },
    { type: 'knot', rate: 1 },
    { type: 'kepler', rate: 1, distance: 3 },
    { type: 'spiral', rate: 1, turns: 1 },
    {
      type: 'spline',
      points: [
        [0, 1],
        [0.2, 0, 2],
        [0.5, -2, 0, 1],
      ],
      loop: true,
    },
    { type: 'chord', chord: 'c', offset: [1, 1, 0] },
  ),
  'motion/count': fc.integer({ min: 1, max: 4 }),
  'motion/rate': tenths(-1, 1),
  'motion/lock': fc.constantFrom('off', 'speed'),
  'motion/steps/0/acceleration': tenths(-2, 2),
  chain: fc.constantFrom('c', null),
  notes: fc.constantFrom(
    null,
    { type: 'live', polyphony: 1, release: 0.05 },
    {
      type: 'list',
      list: [
        [0, 43, 0.2],
        [0.05, 50, 0.1],
        [0.1, 52, 0.02],
      ],
      loop: 0.15,
      polyphony: 2,
      release: 0.05,
    },
  ),
  'notes/polyphony': fc.integer({ min: 1, max: 3 }),
  note: fc.tuple(fc.integer({ min: 48, max: 52 }), fc.constantFrom(0, 127)),
  bend: tenths(-1, 1),
  sustain: fc.boolean(),
  '/automation/a': fc.constantFrom(
    null,
    lane('gain', { type: 'lfo', wave: 'square', depth: 1, frequency: 9 }),
    lane('signal/frequency', {
      type: 'curve',
      points: [
        [0, 90],
        [1, 180, 'exponential'],
      ],
    }),
    lane('motion/x/speed', { type: 'lfo', wave: 'random', depth: 9, frequency: 20 }),
    { type: 'lfo', address: '/chords/c/scale', depth: 1, frequency: 2 },
  ),
  '/automation/a/enabled': fc.boolean(),
  '/automation/b': fc.constantFrom(null, { type: 'lfo', address: '/automation/a/frequency', depth: 2 }),
  '/chains/c/steps/0/axis': fc.constantFrom('x', [1, 1, 0]),
  '/chains/c/steps/0/mirror': fc.boolean(),
  '/listener': fc.constantFrom({}, { motion: circling }, { steps: [{ rate: 1 }] }),
  '/speedOfSound': tenths(320, 360),
};

/** The same with sounds that have edges of their own. */
export const ROUGH = {
  ...SMOOTH,
  'signal/type': fc.constantFrom('saw', 'square', 'impulse', 'noise', 'scan'),
  preset: fc.constantFrom('synth-4', 'bass-orbit', 'matrix-76'),
};

/** What a show needs for those. */
export const SHARED = { chains: { c: { steps: [{ rate: 1 }] } }, chords: { c: { motion: circling } } };

/** The entries of a log that the engine would take, as a master refuses the others. */
export async function accepted({ show, folder, voiceOrder }, log) {
  const director = new Director(new Library(folder), voiceOrder);
  (await director.direct(show)).commit();
  const kept = [];
  for (const entry of log) {
    try {
      const next = withChanges({ show }, entry.changes).show;
      (await director.direct(next)).commit();
      show = next;
      kept.push(entry);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return kept;
}

/** A folder with the sounds that the changes name: low tones that start and loop at 0. The long one streams. */
export function soundFolder() {
  const folder = scratch();
  folder.write(
    'short.wav',
    wavBytes(44_100, (n) => Math.sin((TAU * 120 * n) / 44_100), { rate: 44_100 }),
  );
  folder.write(
    'long.wav',
    wavBytes(20 * 8000, (n) => Math.sin((TAU * 170 * n) / 8000), { rate: 8000 }),
  );
  return folder;
}

/** Logs of changes to the voice `v`, on any samples up to `last`. Those that make no sense when they come are left out. */
export function logsFor(show, last, choices = VALUES) {
  const addressOf = (path) => (path.startsWith('/') ? path : `/voices/v/${path}`);
  const one = fc.oneof(
    ...Object.entries(choices).map(([path, values]) => values.map((value) => ({ address: addressOf(path), value }))),
  );
  const stamped = fc.array(fc.tuple(fc.integer({ min: 0, max: last }), one), {
    minLength: 20,
    maxLength: 60,
    size: 'max',
  });
  return stamped.map((list) => {
    const draft = new Draft(show);
    return list
      .sort(([a], [b]) => a - b)
      .flatMap(([sample, change]) => {
        try {
          draft.accept(draft.check(change));
          return [{ sample, changes: [change] }];
        } catch (error) {
          if (error instanceof Refusal) return [];
          throw error;
        }
      });
  });
}

export const RESTLESS = {
  signal: { type: 'sine', frequency: 150 },
  gain: -6,
  motion: {
    type: 'bounce',
    x: { speed: 9, bounds: [-2, 3] },
    y: { speed: 5, bounds: [-1, 1] },
    z: { speed: 2, bounds: [0, 2] },
  },
};
