import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameFloats } from '../../shared/audio/frame.ts';
import { Kernels } from '../../shared/audio/kernels.ts';
import { Mixer } from '../../shared/mixer/mixer.ts';
import { firstChannels, speakerOutputs } from '../../shared/mixer/outputs.ts';
import { panners } from '../../shared/mixer/panners/index.ts';
import { RATE, TAU, amplitude, partial, peak, ring, steps, worstError } from '../support/maths.js';
import { at, change, layoutOf, plain, play, showOf } from '../support/shows.js';
import { venueOf } from '../support/venues.js';

const layout = layoutOf(ring(4));
const unlimited = { venue: { ...(await venueOf({ layout })), ceiling: Infinity } };
const tone = (frequency, gain, azimuth = 0) =>
  plain({ signal: { type: 'sine', frequency }, gain, motion: at(azimuth) });

test('levels under full scale pass untouched and on time', async () => {
  const show = showOf({ v: tone(997, -0.01) });
  const [
    {
      channels: [limited],
    },
    {
      channels: [bare],
    },
  ] = [await play(show, { layout }, { seconds: 0.2 }), await play(show, unlimited, { seconds: 0.2 })];
  expect(worstError(limited, (n) => bare[n])).toBe(0);
  expect(worstError(limited, (n) => amplitude(-0.01) * Math.sin((TAU * 997 * n) / RATE))).toBeLessThan(1e-6);
});

test.each([30, 1000])(
  'an overload at %d Hz is turned down, not clipped, on its own speaker only',
  async (frequency) => {
    const { channels } = await play(
      showOf({ loud: tone(frequency, 18), quiet: tone(500, -6, 180) }),
      { layout },
      { seconds: 2 },
    );
    const settled = channels[0].subarray(RATE);
    expect(peak(channels[0])).toBeLessThanOrEqual(1);
    expect(partial(settled, frequency)).toBeGreaterThan(0.97);
    expect(partial(settled, 3 * frequency)).toBeLessThan(amplitude(-60));
    expect(worstError(channels[2], (n) => amplitude(-6) * Math.sin((TAU * 500 * n) / RATE))).toBeLessThan(1e-6);
  },
);

test('it comes in and lets go with no click, and returns to exactly 1', async () => {
  const log = [change(RATE / 4, '/voices/v/gain', 30), change(RATE / 2, '/voices/v/gain', -6)];
  const [
    {
      channels: [limited],
    },
    {
      channels: [bare],
    },
  ] = await Promise.all(
    [{ layout }, unlimited].map((target) => play(showOf({ v: tone(200, -6) }), target, { seconds: 2.5, log })),
  );
  expect(peak(steps(limited))).toBeLessThan((1.2 * TAU * 200) / RATE);
  expect(worstError(limited.subarray(2 * RATE), (n) => bare[n + 2 * RATE])).toBe(0);
});

test("the venue's ceiling holds", async () => {
  const venue = await venueOf({ blockSize: 64, layout, ceiling: -12, banks: { front: { channels: 1 } } });
  const { channels } = await play(showOf({ v: tone(440, 0, 45) }), { venue }, { seconds: 0.3 });
  expect(channels.map(peak)).toEqual([expect.closeTo(amplitude(-12), 6), 0, 0, 0]);
});

test('whatever bits a frame holds, the speakers get finite samples under full scale', () => {
  const kernels = new Kernels();
  const mixer = new Mixer(kernels, speakerOutputs(layout, firstChannels(4)), { sampleRate: RATE, blockSize: 16 });
  const floats = frameFloats(2, 16);
  const [frame, job] = [kernels.heap.allocate(4 * floats), mixer.allocateJob()];
  mixer.setJob(job, { frame, emitters: 2, restart: false });
  const value = fc.oneof(fc.float(), fc.float({ min: -2, max: 2 }), fc.constantFrom(NaN, Infinity, -Infinity, 0));
  const kind = fc.nat(panners.modules.length - 1);
  let sounded = false;
  fc.assert(
    fc.property(fc.array(value, { minLength: floats, maxLength: floats }), kind, (values, panner) => {
      kernels.heap.floats(frame, floats).set(values);
      // The first track names a real panner, so that its numbers reach a kernel.
      kernels.heap.words(frame, 17)[16] = panner;
      kernels.call.mixBlock(mixer.address, job);
      const loudest = peak(mixer.result(job).interleaved);
      sounded ||= loudest > 0;
      expect(loudest).toBeLessThanOrEqual(1);
    }),
    { numRuns: 1500 },
  );
  expect(sounded).toBe(true);
});
