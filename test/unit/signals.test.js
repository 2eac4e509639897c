import { describe, expect, test } from 'vitest';
import { RATE, TAU, bounceAt, errorLevel, partial, peak, phasor, power, sum, times } from '../support/maths.js';
import { at, hear, plain, play, showOf, swinging } from '../support/shows.js';

/** The cosine's and the sine's amplitude in harmonic k, at a pitch that is some share of the sample rate. */
const SERIES = {
  saw: (k) => [0, (2 * (-1) ** (k + 1)) / (Math.PI * k)],
  square: (k) => [0, k % 2 ? 4 / (Math.PI * k) : 0],
  triangle: (k) => [0, k % 2 ? (8 * (-1) ** ((k - 1) / 2)) / (Math.PI * k) ** 2 : 0],
  impulse: (_k, share) => [(2 * share) / 0.91, 0],
};

/** The power off the harmonics, against that of the harmonics, in decibels. */
function aliasLevel(sound, frequency, rate) {
  const harmonics = times(Math.ceil(rate / 2 / frequency) - 1, (k) => partial(sound, (k + 1) * frequency, rate));
  const wanted = sum(harmonics.map((size) => size ** 2 / 2));
  return 10 * Math.log10(Math.abs(power(sound) - (sum(sound) / sound.length) ** 2 - wanted) / wanted);
}

describe.each(Object.keys(SERIES))('%s', (type) => {
  test('has its Fourier series up to 0.41 of the sample rate', async () => {
    const { sound } = await hear({ signal: { type, frequency: 370 } }, 0.1);
    for (let k = 1; 370 * k < 0.41 * RATE; k++) {
      const [found, expected] = [phasor(sound, 370 * k), SERIES[type](k, 370 / RATE)];
      expect(Math.hypot(found[0] - expected[0], found[1] - expected[1])).toBeLessThan(2e-5);
    }
  });

  test.each([48_000, 44_100, 96_000])('has aliases 80 dB down, summed over the whole band, at %d Hz', async (rate) => {
    for (const frequency of [170, 1130, 4730, 8030, 12_070, 17_990]) {
      const timing = { sampleRate: rate, blockSize: 256 };
      const { sound } = await hear({ signal: { type, frequency } }, 0.1, { timing });
      expect(aliasLevel(sound, frequency, rate)).toBeLessThan(-80);
    }
  });

  test('is the same while its pitch is automated as while it is steady', async () => {
    const voice = { signal: { type, frequency: 733 } };
    const automation = { a: { type: 'lfo', address: '/voices/v/signal/frequency', depth: 1e-6 } };
    const [steady, moved] = [await hear(voice, 0.1), await hear(voice, 0.1, { automation })];
    expect(errorLevel(moved.sound, (n) => steady.sound[n])).toBeLessThan(-90);
  });

  test('is delayed exactly by symmetric Doppler', async () => {
    const motion = swinging(20, 0.5);
    const { sound } = await hear({ signal: { type, frequency: 5000 }, doppler: 'symmetric', motion }, 0.1);
    const expected = (n) => {
      const angle = TAU * 5000 * (n / RATE - Math.abs(bounceAt('sine', motion.x, n / RATE)) / 340);
      const harmonic = (k, [cos, sin]) => cos * Math.cos(k * angle) + sin * Math.sin(k * angle);
      return sum([1, 2, 3].map((k) => harmonic(k, SERIES[type](k, 5000 / RATE))));
    };
    // The fourth harmonic is in the filters' transition, so it is left out of both.
    const error = sound.slice(240).map((value, n) => value - expected(n + 240));
    const window = (n) => Math.sin((Math.PI * n) / error.length) ** 4;
    const windowed = error.map((value, n) => value * window(n));
    for (const frequency of times(40, (index) => 4500 + 300 * index))
      expect(partial(windowed, frequency)).toBeLessThan(1e-5);
  });
});

test.each(['sine', ...Object.keys(SERIES)])('a %s has no tone at 0 Hz, or above half the sample rate', async (type) => {
  expect(peak((await hear({ signal: { type, frequency: 0 } }, 0.05)).sound)).toBeLessThan(1e-6);
  const timing = { sampleRate: 32_000, blockSize: 256 };
  const { sound } = await hear({ signal: { type, frequency: 21_000 } }, 0.1, { timing });
  expect(partial(sound, 11_000, 32_000)).toBeLessThan(1e-4);
});

describe('noise', () => {
  const noise = (seed) => plain({ signal: { type: 'noise', seed } });
  const correlation = (a, b, lag = 0) => sum(a.slice(lag).map((value, n) => value * b[n])) / a.length / power(a);

  test('is white and uniform, whatever the block size', async () => {
    const { sound } = await hear(noise(7), 1);
    expect(peak(sound)).toBeCloseTo(1, 3);
    expect(power(sound)).toBeCloseTo(1 / 3, 2);
    for (const lag of [1, 2, 3, 4, 256]) expect(Math.abs(correlation(sound, sound, lag))).toBeLessThan(0.02);
    const small = await hear(noise(7), 0.1, { timing: { sampleRate: RATE, blockSize: 16 } });
    expect(small.sound).toEqual(sound.slice(0, 4800));
  });

  test('is shared by voices only if they share a seed', async () => {
    const powerOf = async (a, b) =>
      power((await play(showOf({ a: noise(a), b: noise(b) }), { ambix: 0 }, { seconds: 1 })).channels[0]);
    expect(await powerOf(1, 1)).toBeCloseTo(4 / 3, 1);
    expect(await powerOf(1, 2)).toBeCloseTo(2 / 3, 1);
    expect(await powerOf()).toBeCloseTo(2 / 3, 1);
  });
});

describe('scan', () => {
  const signal = { type: 'scan' };

  test.each([0.01, 1])('is the distance at full scale, with bounds of %d m', async (bound) => {
    const sine = await hear({ signal, motion: swinging(200 * Math.PI * bound, bound) }, 0.6);
    // Two high-passes at 4 Hz each lead the phase.
    const expected = (n) => -Math.cos((TAU * 200 * n) / RATE + 2 * Math.atan(4 / 200));
    expect(errorLevel(sine.sound.subarray(RATE / 2), expected)).toBeLessThan(-70);
    const { sound } = await hear({ signal, motion: swinging(400 * bound, bound, 'square') }, 0.6);
    for (const k of [1, 3, 5])
      expect(partial(sound.subarray(RATE / 2), 200 * k)).toBeCloseTo(8 / (Math.PI * k) ** 2, 2);
  });

  test('has no offset after Doppler and attenuation', async () => {
    const motion = swinging(100 * Math.PI, 2);
    const { sound } = await hear({ signal, motion, doppler: 'physical', attenuation: 'inverse' }, 0.6);
    expect(Math.abs(sum(sound.subarray(RATE / 2)) / 4800)).toBeLessThan(1e-4);
    expect(power(sound)).toBeGreaterThan(0.05);
  });

  test.each([at(0, 0, 0), at(30), swinging(0, 1), swinging(9, 0)])('is silent at rest in %j', async (motion) => {
    expect(peak((await hear({ signal, motion }, 0.1)).sound)).toBeLessThan(1e-4);
  });
});
