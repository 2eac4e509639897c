// What every panner must do, over the whole sphere.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { panners } from '../../shared/mixer/panners/index.ts';
import { RATE, peak, ring, unitVector, worstError } from '../support/maths.js';
import { SYMMETRIC, THREE_RINGS, gainsOf, largestStep, level, powersOf, sweep, sweeper } from '../support/panning.js';
import { at, change } from '../support/shows.js';

/** The range of the power in decibels, and the largest step of a gain during a sweep. */
const CONSTANT = { power: [-0.001, 0.001], step: 0.02 };
const LIMITS = {
  vbap: CONSTANT,
  dbap: CONSTANT,
  lbap: CONSTANT,
  nearest: { ...CONSTANT, step: 1.001 },
  linear: { ...CONSTANT, power: [-11, 0.001] },
  ambisonic: { ...CONSTANT, power: [-9, 9] },
};
const TYPES = Object.keys(LIMITS);

function expectPower(gains, [least, most]) {
  const powers = powersOf(gains);
  expect(10 * Math.log10(powers.reduce((a, b) => Math.min(a, b)))).toBeGreaterThan(least);
  expect(10 * Math.log10(peak(powers))).toBeLessThan(most);
}

test('every panner that follows a position is swept here', () => {
  expect([...TYPES, 'direct']).toEqual(
    expect.arrayContaining(panners.modules.map(({ schema }) => schema.shape.type.value)),
  );
});

describe.each(Object.entries(SYMMETRIC))('on %s', (_, places) => {
  const swept = sweeper(places);

  test.each(TYPES)('%s keeps the power, never jumps, and treats left and right alike', (type) => {
    const [left, right] = [swept(type), swept(type, -1)];
    expectPower(left, LIMITS[type].power);
    expect(largestStep(left)).toBeLessThan(LIMITS[type].step);
    if (type !== 'ambisonic') expect(left.every((gain) => gain.every((value) => value >= 0))).toBe(true);
    places.forEach((place, index) => {
      const image = unitVector({ ...place, azimuth: -place.azimuth });
      const twin = right[places.findIndex((other) => worstError(unitVector(other), (axis) => image[axis]) < 1e-9)];
      let unlike = 0;
      for (let n = 0; n < twin.length; n++) if (!(Math.abs(left[index][n] - twin[n]) < 1e-4)) unlike++;
      // On the median plane and at a pole two speakers can tie, and one of them has to play.
      expect(unlike).toBeLessThanOrEqual(type === 'nearest' ? 4 : 0);
    });
  });
});

test('no panner leaves a direction silent on a random layout, badly hung or not', () => {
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
  fc.assert(
    fc.property(fc.oneof(fc.array(place, { minLength: 1, maxLength: 30 }), crooked), (places) => {
      const swept = sweeper(places);
      for (const [type, { power, step }] of Object.entries(LIMITS)) {
        const gains = swept(type);
        expectPower(gains, power);
        expect(largestStep(gains)).toBeLessThan(Math.max(0.35, step));
      }
    }),
    { numRuns: 40 },
  );
});

describe.each(TYPES)('%s', (type) => {
  const panner = { type };
  const limits = LIMITS[type];

  test('puts nothing in a direct out or a gap in the channels', async () => {
    const places = [
      ...level(45, -45),
      { azimuth: 0, elevation: 0, direct: true },
      { channel: 6, azimuth: 180, elevation: 0 },
    ];
    const { gains } = await gainsOf(places, sweep(), { seconds: 0.3, panner: { type, spread: 0.2 } });
    expect(gains.map((gain) => peak(gain) > 0)).toEqual([true, true, false, false, false, true]);
  });

  test('crosses the listener with no jump, and spreads at its own power', async () => {
    const through = (speed) => ({ speed, bounds: [-speed / 8, speed / 8] });
    const motion = { type: 'bounce', shape: 'square', x: through(2), z: through(1) };
    for (const spread of [0, 0.4]) {
      const { gains } = await gainsOf(THREE_RINGS, motion, { seconds: 0.3, panner: { type, spread } });
      expectPower(gains, limits.power);
      expect(largestStep(gains)).toBeLessThan(0.003);
    }
  });

  test('cross-fades in and out when it is changed live', async () => {
    const other = { type: 'direct', channel: 5 };
    const log = [change(1000, '/voices/v/panner', panner), change(RATE / 4, '/voices/v/panner', other)];
    const [{ gains }, { gains: own }] = [
      await gainsOf(ring(8), at(20), { seconds: 0.5, panner: other, log }),
      await gainsOf(ring(8), at(20), { seconds: 0.01, panner }),
    ];
    expect(largestStep(gains)).toBeLessThan(0.001);
    expect(gains.map((gain) => gain[RATE / 5])).toEqual(own.map((gain) => expect.closeTo(gain[100], 6)));
    for (const n of [500, RATE / 2 - 1])
      expect(gains.map((gain) => gain[n])).toEqual(ring(8).map((_, index) => expect.closeTo(Number(index === 4), 6)));
  });
});
