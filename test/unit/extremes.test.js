import fc from 'fast-check';
import { expect, test } from 'vitest';
import { descend } from '../../shared/schema/node.ts';
import { withChanges } from '../../shared/show/changes.ts';
import { showValidator } from '../../shared/show/schema.ts';
import { SHARED, accepted, soundFolder } from '../support/changes.js';
import { SHAPES, peak } from '../support/maths.js';
import { play, showOf } from '../support/shows.js';

const axis = { speed: 90, ratio: 9 };
const bounce = (type, lock, shape) => ({ type, lock, shape, x: axis, y: axis, z: { speed: 9 }, envelope: {} });

const voices = fc.record({
  signal: fc.constantFrom(
    ...['sine', 'saw', 'square', 'triangle', 'impulse', 'noise', 'scan'].map((type) => ({ type })),
    { type: 'file', path: 'short.wav' },
  ),
  motion: fc.oneof(
    fc
      .tuple(fc.constantFrom('bounce', 'swarm'), fc.constantFrom('off', 'bounds', 'speed'), fc.constantFrom(...SHAPES))
      .map((parts) => bounce(...parts)),
    fc.constantFrom(
      ...['fixed', 'knot', 'kepler', 'spiral'].map((type) => ({ type })),
      { type: 'rotation', steps: [{ axis: [1, 1, 0], oscillate: { wave: 'saw', depth: 9 } }] },
      { type: 'spline', points: [[0, 1], [0.01, 0, 2], [0.05]], loop: true },
      { type: 'chord', chord: 'c', offset: [1, 1, 1] },
    ),
  ),
  notes: fc.constantFrom(undefined, { type: 'list', list: [[0], [0.02]], loop: 0.05, polyphony: 1 }),
  doppler: fc.constantFrom('off', 'symmetric', 'physical', 'equal-depth'),
  carson: fc.boolean(),
});

/** The paths of the numbers that shape the sound, but for those that only make more of it. */
const numbersIn = (value, path = []) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, member]) => numbersIn(member, [...path, key]))
    : typeof value === 'number' && !/^(version|count|polyphony|gain)$/.test(path.at(-1)) && !path.includes('trail')
      ? [path]
      : [];

const picks = fc.array(fc.tuple(fc.nat(), fc.nat(5), fc.nat(3000)), { minLength: 12, maxLength: 12 });
const timings = fc.record({
  sampleRate: fc.constantFrom(8000, 44_100, 192_000),
  blockSize: fc.constantFrom(16, 4096),
});

test('the ends of every range give finite sound and positions, from the start or live', async () => {
  const { folder } = soundFolder();
  const automation = { a: { type: 'lfo', address: '/voices/v/gain', depth: 0, enabled: false } };
  let played = 0;
  await fc.assert(
    fc.asyncProperty(voices, picks, picks, timings, async (voice, early, late, timing) => {
      const unpitched = ['noise', 'scan'].includes(voice.signal.type) && !voice.notes;
      fc.pre(!(unpitched && 'lock' in voice.motion));
      const loaded = await showOf({ v: voice }, { folder, automation, ...SHARED });
      const paths = numbersIn({ ...loaded.show, automation: {} });
      const entryOf = ([index, end, sample]) => {
        const path = paths[index % paths.length];
        const { minimum, maximum } = descend(showValidator.json, loaded.show, path).node;
        const address = `/${path.join('/')}`;
        const value = [minimum, maximum, 0, 1e-300, Number.MIN_VALUE][end];
        const lane = { type: 'lfo', address, depth: 1e9, frequency: sample, wave: 'square' };
        return {
          sample,
          changes: [value === undefined ? { address: '/automation/a', value: lane } : { address, value }],
        };
      };
      const first = (await accepted(loaded, early.map(entryOf))).flatMap(({ changes }) => changes);
      const show = { ...loaded, show: withChanges(loaded, first).show };
      const log = await accepted(
        show,
        late.map(entryOf).sort((a, b) => a.sample - b.sample),
      );
      const seconds = 8000 / timing.sampleRate;
      const { channels, path } = await play(show, { ambix: 1, timing }, { seconds, log });
      expect(peak(path.map(peak))).toBeLessThan(2e5);
      expect(peak(channels.map(peak))).toBeLessThan(1e4);
      played += log.length;
    }),
    { numRuns: 30, endOnFailure: true },
  );
  expect(played).toBeGreaterThan(5 * 30);
});
