import { expect, test } from 'vitest';
import { RATE, TAU, peak, ring, steps, times, unitVector, worstError } from '../support/maths.js';
import { SPHERE, THREE_RINGS, gainsOf, powersOf } from '../support/panning.js';
import { at, layoutOf, plain, play, showOf } from '../support/shows.js';

function expectSound(gains) {
  expect(worstError(powersOf(gains), () => 1)).toBeLessThan(1e-4);
  expect(gains.every((gain) => gain.every((value) => value >= 0))).toBe(true);
}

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
