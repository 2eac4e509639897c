import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadVenue } from '../../shared/index.ts';
import { RATE, TAU, peak, ring, steps, times, unitVector, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, layoutOf, plain, play, showOf } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

const level = (...azimuths) => azimuths.map((azimuth) => ({ azimuth, elevation: 0 }));
const THREE_RINGS = [...ring(12, 41), ...ring(30), ...ring(12, -32.5)];
const SPHERE = (await loadVenue('sphere')).layout
  .filter(({ direct }) => !direct)
  .map(({ azimuth, elevation }) => ({ azimuth, elevation }));

const SYMMETRIC = {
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
const sweep = (sense = 1) => ({
  type: 'rotation',
  start: [4, 0, 0],
  steps: [
    { axis: 'y', rate: 1 },
    { axis: 'z', rate: 9.3 * sense },
  ],
});

/** Plays a constant 1/2, so that each channel is half its speaker's gain. */
async function gainsOf(places, motion, { seconds = 1, panner } = {}) {
  const { folder, write } = scratch();
  write(
    'half.wav',
    wavBytes(10, () => 0.5),
  );
  const show = showOf({ v: plain({ signal: { type: 'file', path: 'half.wav' }, motion, panner }) }, { folder });
  const { channels, path } = await play(show, { layout: layoutOf(places) }, { seconds });
  return { gains: channels.map((channel) => channel.map((value) => 2 * value)), path };
}

function expectSound(gains) {
  const power = gains[0].map((_, n) => gains.reduce((sum, gain) => sum + gain[n] ** 2, 0));
  expect(worstError(power, () => 1)).toBeLessThan(1e-4);
  expect(gains.every((gain) => gain.every((value) => value >= 0))).toBe(true);
}

describe.each(Object.entries(SYMMETRIC))('on %s', (_, places) => {
  test('the power is 1 in every direction, and no gain jumps', async () => {
    const { gains } = await gainsOf(places, sweep());
    expectSound(gains);
    expect(peak(gains.map((gain) => peak(steps(gain))))).toBeLessThan(0.02);
  });

  test('left and right are alike', async () => {
    const [{ gains: left }, { gains: right }] = [await gainsOf(places, sweep()), await gainsOf(places, sweep(-1))];
    places.forEach((place, index) => {
      const image = unitVector({ ...place, azimuth: -place.azimuth });
      const twin = places.findIndex((other) => worstError(unitVector(other), (axis) => image[axis]) < 1e-9);
      expect(worstError(left[index], (n) => right[twin][n])).toBeLessThan(1e-4);
    });
  });
});

test('no direction is silent on a random layout, badly hung or not', async () => {
  const place = fc.record({
    azimuth: fc.integer({ min: -180, max: 180 }),
    elevation: fc.oneof(fc.integer({ min: -90, max: 90 }), fc.constant(0)),
  });
  const wobble = fc.tuple(
    fc.constantFrom(1e-7, 1e-5, 1e-3, 0.1, 2),
    fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 3, maxLength: 40 }),
  );
  const crooked = wobble.map(([size, errors]) =>
    ring(errors.length).map(({ azimuth }, index) => ({ azimuth, elevation: size * errors[index] })),
  );
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.array(place, { minLength: 1, maxLength: 30 }), crooked), async (places) => {
      const { gains } = await gainsOf(places, sweep());
      expectSound(gains);
      expect(peak(gains.map((gain) => peak(steps(gain))))).toBeLessThan(0.35);
    }),
    { numRuns: 60 },
  );
});

test.each([
  ['three rings', THREE_RINGS],
  ['the sphere', SPHERE],
])('on %s the speakers point at a source that turns 5,000 times a second', async (_, places) => {
  const motion = {
    type: 'rotation',
    start: [4, 0, 0],
    steps: [
      { axis: 'y', rate: 7 },
      { axis: 'z', rate: 5003 },
    ],
  };
  const { gains, path } = await gainsOf(places, motion, { seconds: 0.15 });
  const vectors = places.map(unitVector);
  const miss = gains[0].map((_, n) => {
    const aim = times(3, (axis) => vectors.reduce((sum, vector, index) => sum + vector[axis] * gains[index][n], 0));
    return Math.hypot(...aim.map((part, axis) => part / Math.hypot(...aim) - path[axis][n] / 4));
  });
  expect(peak(miss)).toBeLessThan(1e-5);
});

test('a source at a speaker plays from it alone, and between two from both', async () => {
  const gainsAt = async (azimuth) =>
    (await gainsOf(ring(8), at(azimuth), { seconds: 0.01 })).gains.map((gain) => gain[100]);
  expect(worstError(await gainsAt(90), (index) => Number(index === 2))).toBeLessThan(1e-6);
  expect(worstError(await gainsAt(-22.5), (index) => (index % 7 ? 0 : Math.SQRT1_2))).toBeLessThan(1e-6);
});

test('crossing the listener blends to all speakers at constant power', async () => {
  const motion = {
    type: 'bounce',
    shape: 'square',
    x: { speed: 2, bounds: [-0.25, 0.25] },
    z: { speed: 1, bounds: [-0.125, 0.125] },
  };
  const { gains } = await gainsOf(THREE_RINGS, motion, { seconds: 0.5 });
  expectSound(gains);
  expect(
    worstError(
      gains.map((gain) => gain[RATE / 4]),
      () => 54 ** -0.5,
    ),
  ).toBeLessThan(1e-5);
  expect(peak(gains.map((gain) => peak(steps(gain))))).toBeLessThan((TAU * 20) / RATE);
});

test('spread widens a source at constant power, up to all speakers alike', async () => {
  const loudest = [];
  for (const spread of [0, 0.3, 0.7, 1]) {
    const { gains } = await gainsOf(ring(16), at(0), { seconds: 0.01, panner: { type: 'vbap', spread } });
    expectSound(gains);
    loudest.push(gains[0][0]);
  }
  expect(steps(loudest).every((step) => step < 0)).toBe(true);
  expect(loudest.at(-1)).toBeCloseTo(0.25, 6);
});

test('a direct out and a gap in the channels stay silent', async () => {
  const layout = layoutOf([
    ...level(45, -45),
    { azimuth: 0, elevation: 0, direct: true },
    { channel: 6, azimuth: 180, elevation: 0 },
  ]);
  const { channels } = await play(showOf({ v: plain({ motion: sweep(), gain: -6 }) }), { layout }, { seconds: 0.3 });
  expect(channels.map((channel) => peak(channel) > 0)).toEqual([true, true, false, false, false, true]);
});

test('many voices sum as they would one by one', async () => {
  const voices = times(150, (index) => [
    `v${index}`,
    plain({ signal: { type: 'sine', frequency: 100 + index }, gain: -50, motion: at(45 * index) }),
  ]);
  const { channels } = await play(showOf(Object.fromEntries(voices)), { layout: layoutOf(ring(8)) }, { seconds: 0.05 });
  const expected = (n) =>
    times(19, (k) => 10 ** -2.5 * Math.sin((TAU * (103 + 8 * k) * n) / RATE)).reduce((sum, value) => sum + value);
  expect(worstError(channels[3], expected)).toBeLessThan(1e-6);
});
