import fc from 'fast-check';
import { pack, unpack } from 'msgpackr';
import { expect, test } from 'vitest';
import { firstChannels, speakerOutputs } from '../../shared/mixer/outputs.ts';
import { Performance } from '../../shared/offline/performance.ts';
import { RESTLESS, ROUGH, SHARED, accepted, logsFor, soundFolder } from '../support/changes.js';
import { RATE, peak, ring } from '../support/maths.js';
import { at, change, layoutOf, showOf } from '../support/shows.js';

const timing = { sampleRate: RATE, blockSize: 256 };
const outputs = speakerOutputs(layoutOf([...ring(6), ...ring(3, 50)]), firstChannels(9));
const bits = (floats) => Buffer.from(floats.slice().buffer);

/** Plays to a block, takes a checkpoint, and checks that a new engine goes on from it as the old one does. */
async function expectSameFrom(setup, blocks) {
  const original = await Performance.start(setup);
  for (let block = 0; block < blocks; block++) await original.next();
  const restored = await Performance.start({ ...setup, checkpoint: unpack(pack(original.checkpoint())) });
  let loudest = 0;
  for (let block = 0; block < 100; block++) {
    const [expected, found] = [await original.next(), await restored.next()];
    expect(found.sample).toBe(expected.sample);
    expect(bits(found.frame).equals(bits(expected.frame)) && bits(found.mix).equals(bits(expected.mix))).toBe(true);
    loudest = Math.max(loudest, peak(found.mix));
  }
  expect(loudest).toBeGreaterThan(0.1);
  await Promise.all([original.close(), restored.close()]);
}

test('a restored checkpoint gives the same bits, in the middle of glides, fades and limiting', async () => {
  const { folder } = soundFolder();
  const show = await showOf(
    { v: RESTLESS, loud: { signal: { type: 'file', path: 'short.wav' }, gain: 9, motion: at(10, 5, 1) } },
    { folder },
  );
  await fc.assert(
    fc.asyncProperty(logsFor(show.show, RATE), fc.integer({ min: 0, max: 180 }), (log, blocks) =>
      expectSameFrom({ show, timing, outputs, log }, blocks),
    ),
  );
});

test('so does one with every signal, mode and motion, notes, lanes, and emitters that came late', async () => {
  const { folder } = soundFolder();
  const show = await showOf({ v: RESTLESS, steady: { signal: { type: 'sine' } } }, { folder, ...SHARED });
  await fc.assert(
    fc.asyncProperty(logsFor(show.show, RATE / 2, ROUGH), fc.integer({ min: 30, max: 100 }), async (log, blocks) =>
      expectSameFrom({ show, timing, outputs, log: await accepted(show, log) }, blocks),
    ),
    { numRuns: 15, endOnFailure: true },
  );
});

test('so does one with a lane that is waiting for its parameter', async () => {
  const automation = { a: { type: 'lfo', address: '/voices/v/motion/x/speed', depth: 3 } };
  const log = [change(100, '/voices/v/motion', at(9, 0, 1)), change(9000, '/voices/v/motion', RESTLESS.motion)];
  await expectSameFrom({ show: await showOf({ v: RESTLESS }, { automation }), timing, outputs, log }, 9);
});

test('so does one taken deep into a stream, with sound in flight', async () => {
  const { folder } = soundFolder();
  const show = await showOf(
    { v: { signal: { type: 'file', path: 'long.wav' }, attenuation: 'off', motion: at(0, 0, 900) } },
    { folder },
  );
  await expectSameFrom({ show, timing, outputs }, Math.floor((27 * RATE) / 256));
});
