import { describe, expect, test } from 'vitest';
import {
  RATE,
  TAU,
  besselJ,
  bounceAt,
  decibels,
  errorLevel,
  partial,
  peak,
  phasor,
  pitchOf,
  sum,
  times,
} from '../support/maths.js';
import { at, change, hear, swinging } from '../support/shows.js';

const C = 340;
const sine = (frequency) => ({ type: 'sine', frequency });
const settled = ({ sound }, samples) => sound.subarray(-samples);

/** One period of the sum over every time of emission, on a fine grid. Both the motion and the signal must repeat in it. */
function retardedSum(distanceAt, signalAt, period, points) {
  const heard = new Float64Array(points);
  const arrival = (index) => index + (points * distanceAt((index * period) / points)) / C / period;
  for (let index = 0, from = arrival(0); index < points; index++) {
    const to = arrival(index + 1);
    for (let point = Math.ceil(Math.min(from, to)); point < Math.max(from, to); point++) {
      const emission = ((index + (point - from) / (to - from)) * period) / points;
      heard[point % points] += signalAt(emission) / Math.max(1, distanceAt(emission));
    }
    from = to;
  }
  return heard;
}

describe('physical Doppler', () => {
  test.each([
    [1000, 100],
    [2000, 200],
    [300, 300],
  ])('of %d Hz at %d m/s has the spectrum that Kepler’s equation gives', async (carrier, speed) => {
    const [spacing, bound] = [670, speed / (Math.PI * 670)];
    const voice = { signal: sine(carrier), doppler: 'physical', motion: swinging(speed, bound) };
    const sound = settled(await hear(voice, 0.15), 4800);
    // The series cannot reach high orders, but the integral can.
    const bessel = (n, x) =>
      sum(times(512, (k) => Math.cos((TAU * n * k) / 512 - x * Math.sin((TAU * k) / 512)))) / 512;
    expect(bessel(3, 2)).toBeCloseTo(besselJ(3, 2), 12);
    const errors = times(61, (index) => [index - 30, carrier + (index - 30) * spacing])
      .filter(([, f]) => Math.abs(f) < 20_000)
      .map(([n, f]) => partial(sound, f) - Math.abs((carrier / f) * bessel(n, (Math.PI * f * bound) / C)));
    expect(decibels(Math.hypot(...errors))).toBeLessThan(-75);
  });

  test.each([
    ['sine', [150], -85],
    ['sine', [330], -85],
    ['sine', [200, 120, 90], -85],
    ['square', [200], -60],
    ['triangle', [340], -85],
    ['sine', [500], -55],
    ['sine', [340, 340, 340], -55],
    ['saw', [700], -55],
  ])('in %s motion at %j m/s is the retarded-time sum, in phase too', async (shape, speeds, floor) => {
    const lobe = { sine: Math.PI, square: 2 }[shape] ?? 4;
    const axes = speeds.map((speed, index) => {
      const bound = speed / (lobe * 100 * (index + 1));
      return { speed, bounds: [-bound, bound] };
    });
    const [x, y, z] = axes;
    const motion = { type: 'bounce', shape, x, y, z };
    const sound = settled(
      await hear({ signal: sine(500), doppler: 'physical', attenuation: 'inverse', motion }, 0.05),
      480,
    );
    const distance = (t) => Math.hypot(...axes.map((axis) => bounceAt(shape, axis, t)));
    const exact = retardedSum(distance, (t) => Math.sin(TAU * 500 * t), 0.01, 16_384);
    const errors = times(199, (k) => {
      const [found, expected] = [phasor(sound, 100 * (k + 1)), phasor(exact, k + 1, exact.length)];
      return Math.hypot(found[0] - expected[0], found[1] - expected[1]);
    });
    expect(decibels(Math.hypot(...errors))).toBeLessThan(floor);
  });

  test.each([16, 4096])('arrives on time from afar, in blocks of %d', async (blockSize) => {
    const timing = { sampleRate: RATE, blockSize };
    const { sound } = await hear({ doppler: 'physical', motion: at(0, 0, 100) }, 0.7, { timing });
    const flight = (100 * RATE) / C;
    expect(peak(sound.subarray(0, flight - 64))).toBe(0);
    expect(errorLevel(sound.subarray(14_200), (n) => Math.sin((TAU * (n + 14_200 - flight)) / 48))).toBeLessThan(-80);
  });

  test.each([24_100, 25_000, 30_000, 47_000, 90_000])('folds nothing back from %d Hz', async (shifted) => {
    const speed = C * (1 - 12_000 / shifted);
    const motion = { type: 'bounce', shape: 'square', x: { speed, bounds: [0, 100] } };
    const { sound } = await hear({ signal: sine(12_000), doppler: 'physical', motion }, 200 / speed);
    const approach = sound.subarray(Math.ceil(RATE * (100 / speed + 100 / C)) + 100, -100);
    expect(approach.length).toBeGreaterThan(1000);
    expect(decibels(peak(approach))).toBeLessThan(-75);
  });

  test.each([340, 589])('has no false tones as it recedes at %d m/s', async (speed) => {
    const voice = { signal: sine(17_000), doppler: 'physical', motion: swinging(speed, 100, 'square') };
    const { sound } = await hear(voice, 0.1);
    const expected = (n) => Math.sin((TAU * 17_000 * (n + 200)) / RATE / (1 + speed / C));
    expect(errorLevel(sound.subarray(200), expected)).toBeLessThan(-75);
  });
});

test('equal-depth shifts the pitch as far up as down', async () => {
  const [speed, bound] = [170, 17];
  const { sound, path } = await hear({ doppler: 'equal-depth', motion: swinging(speed, bound, 'square') }, 0.3);
  expect(pitchOf(sound.subarray(200, 7000))).toBeCloseTo(1000 * (1 - speed / (C + speed)), 1);
  expect(pitchOf(sound.subarray(7400, 14_200))).toBeCloseTo(1000 * (1 + speed / (C + speed)), 1);
  const expected = (t) => (t < 0.1 ? speed * t : bound - ((speed * C) / (2 * speed + C)) * (t - 0.1));
  expect(errorLevel(path[0], (n) => expected(n / RATE))).toBeLessThan(-110);
});

describe('the Carson filter', () => {
  const motion = swinging(100 * Math.PI * 0.5, 0.5);

  test.each([
    ['symmetric', (v) => v / C],
    ['physical', (v) => v / (C - v)],
  ])(
    'under %s Doppler is a Butterworth low-pass at the pitch, the depth and the modulation',
    async (doppler, shift) => {
      const voice = { signal: sine(1030), doppler, motion };
      const [open, filtered] = [await hear(voice, 0.2), await hear({ ...voice, carson: true }, 0.2)];
      const warped = (frequency) => Math.tan((Math.PI * frequency) / RATE);
      const cutOff = 1030 * (1 + shift(motion.x.speed)) + 100;
      for (let frequency = 530; frequency < 2500; frequency += 100) {
        const gain = 1 / Math.hypot(1, (warped(frequency) / warped(cutOff)) ** 8);
        expect(partial(settled(filtered, 4800), frequency)).toBeCloseTo(
          gain * partial(settled(open, 4800), frequency),
          4,
        );
      }
    },
  );

  test('rings out when it is switched off', async () => {
    const voice = { signal: sine(40), carson: true, motion: swinging(1, 1) };
    const { sound } = await hear(voice, 0.6, { log: [change(9600, '/voices/v/carson', false)] });
    const corners = sound.slice(2).map((value, n) => value - 2 * sound[n + 1] + sound[n]);
    expect(peak(corners)).toBeLessThan(2 * ((TAU * 40) / RATE) ** 2);
  });
});
