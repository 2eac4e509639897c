import { expect, test } from 'vitest';
import { SIGNAL, planeStart } from '../../shared/audio/frame.ts';
import { Kernels } from '../../shared/audio/kernels.ts';
import { Engine } from '../../shared/engine/engine.ts';
import { RATE, TAU, decibels, errorLevel, peak, steps, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, hear, plain, showOf } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

const ragged = (n) => Math.fround(((n * 7919) % 2001) / 1000 - 1);

function hearFile(bytes, seconds, signal = {}, voice = {}) {
  const { folder, write } = scratch();
  write('sound.wav', bytes);
  return hear({ signal: { type: 'file', path: 'sound.wav', ...signal }, ...voice }, seconds, { folder }).then(
    ({ sound }) => sound,
  );
}

const tone = (frequency, rate, seconds = 1) =>
  wavBytes(seconds * rate, (n) => Math.sin((TAU * frequency * n) / rate), { rate });

test.each([1, 100, 5000, 700_001])('a file of %d frames at the same rate loops bit for bit', async (frames) => {
  const sound = await hearFile(wavBytes(frames, ragged), frames > RATE ? 31 : 0.5);
  expect(worstError(sound, (n) => ragged(n % frames))).toBe(0);
});

test.each([5000, 700_001])('a file of %d frames that does not loop ends in silence', async (frames) => {
  const sound = await hearFile(wavBytes(frames, ragged), frames > RATE ? 31 : 0.5, { loop: false });
  expect(worstError(sound, (n) => (n < frames ? ragged(n) : 0))).toBe(0);
});

test.each([
  [8000, 3001],
  [22_050, 9001],
  [44_100, 19_001],
  [88_200, 15_001],
  [96_000, 20_001],
  [192_000, 1001],
  [768_000, 10_001],
])('at %d Hz, a tone of %d Hz keeps its pitch, level and phase, also across the loop', async (rate, frequency) => {
  const sound = await hearFile(tone(frequency, rate), 1.5);
  expect(errorLevel(sound.subarray(RATE / 2), (n) => Math.sin(TAU * frequency * (n / RATE + 0.5)))).toBeLessThan(-90);
});

test('what a file holds above our Nyquist frequency does not fold back', async () => {
  const sound = await hearFile(tone(30_000, 96_000), 0.5);
  expect(decibels(peak(sound.subarray(1000)))).toBeLessThan(-90);
});

test('nor does what Doppler shifts above it', async () => {
  const motion = { type: 'bounce', shape: 'square', x: { speed: 300, bounds: [0, 150] } };
  const sound = await hearFile(tone(18_000, RATE), 1, {}, { doppler: 'symmetric', motion });
  expect(peak(sound.subarray(0.1 * RATE, 0.4 * RATE))).toBeCloseTo(1, 2);
  expect(decibels(peak(sound.subarray(0.6 * RATE, 0.9 * RATE)))).toBeLessThan(-90);
});

test('a stream keeps enough of its past for the furthest source', async () => {
  const sound = await hearFile(tone(997, 8000, 20), 45, {}, { doppler: 'symmetric', motion: at(0, 0, 1000) });
  expect(errorLevel(sound.subarray(4 * RATE), (n) => Math.sin(TAU * 997 * (4 + n / RATE - 1000 / 340)))).toBeLessThan(
    -90,
  );
});

test('a voice plays the mean of the channels, or the one named', async () => {
  const stereo = wavBytes(100, (_, channel) => [0.5, -0.25][channel], { channels: 2 });
  expect([(await hearFile(stereo, 0.01))[50], (await hearFile(stereo, 0.01, { channel: 2 }))[50]]).toEqual([
    0.125, -0.25,
  ]);
  await expect(hearFile(stereo, 0.01, { channel: 3 })).rejects.toThrow(/no channel 3, only 2/);
});

test('samples that are not numbers play as 0', async () => {
  const sound = await hearFile(
    wavBytes(4, (n) => [NaN, Infinity, 0.5, -Infinity][n]),
    0.001,
  );
  expect([...sound.subarray(0, 4)]).toEqual([0, 0, 0.5, 0]);
});

test('a late disk is a mute with no click, and the stream comes back in its place', async () => {
  const { folder, write } = scratch();
  write('long.wav', tone(100, RATE, 14));
  const kernels = new Kernels();
  const show = await showOf({ v: plain({ signal: { type: 'file', path: 'long.wav' } }) }, { folder });
  const engine = await Engine.start(kernels, show, { sampleRate: RATE, blockSize: 480 });
  const [frame, [tape], sound] = [engine.frame, engine.tapes.streams, new Float32Array(5 * RATE)];
  for (let sample = 0; sample < sound.length; sample += 480) {
    if (sample >= 4 * RATE && tape.runningLow) await tape.refill();
    kernels.call.renderBlock(engine.address, frame);
    sound.set(kernels.heap.floats(frame + 4 * planeStart(0, SIGNAL, 480), 480), sample);
  }
  expect(tape.wasLate()).toBe(true);
  expect(peak(sound.subarray(3.5 * RATE, 4 * RATE))).toBe(0);
  expect(peak(steps(sound))).toBeLessThan((1.2 * TAU * 100) / RATE);
  expect(worstError(sound.subarray(4.5 * RATE), (n) => Math.sin((TAU * 100 * n) / RATE))).toBeLessThan(1e-6);
  await engine.close();
});
