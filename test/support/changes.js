import fc from 'fast-check';
import { Draft } from '../../shared/show/changes.ts';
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
export function logsFor(show, last) {
  const one = fc.oneof(
    ...Object.entries(VALUES).map(([path, values]) => values.map((value) => ({ address: `/voices/v/${path}`, value }))),
  );
  const stamped = fc.array(fc.tuple(fc.integer({ min: 0, max: last }), one), { minLength: 20, maxLength: 60 });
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
