import { describe, expect, test } from 'vitest';
import { SIGNAL, planeStart } from '../../shared/audio/frame.ts';
import { Performance } from '../../shared/offline/performance.ts';
import { RATE, TAU, amplitude, besselJ, bounceAt, errorLevel, partial, peak, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, hear, plain, showOf, swinging } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

/** A sine heard from a source in this motion, at sample `from + n`. */
function delayedSine(frequency, { x }, from = 0) {
  return (n) =>
    Math.sin(
      TAU *
        ((((from + n) * frequency) % RATE) / RATE -
          (frequency * Math.abs(bounceAt('sine', x, (from + n) / RATE))) / 340),
    );
}

function sources(frequency, fileRate = RATE) {
  const { folder, write } = scratch();
  write(
    'tone.wav',
    wavBytes(fileRate, (n) => Math.sin((TAU * frequency * n) / fileRate), { rate: fileRate }),
  );
  return { folder, sine: { type: 'sine', frequency }, file: { type: 'file', path: 'tone.wav' } };
}

describe.each([
  ['sine', -120],
  ['file', -95],
])('Doppler FM of a %s', (kind, floor) => {
  test('has the Bessel spectrum', async () => {
    const [carrier, spacing, speed] = [2003, 100, 120];
    const bound = speed / (Math.PI * spacing);
    const { folder, [kind]: signal } = sources(carrier);
    const { sound } = await hear({ signal, doppler: 'symmetric', motion: swinging(speed, bound) }, 2, { folder });
    for (let order = -15; order <= 15; order++) {
      const expected = Math.abs(besselJ(order, (Math.PI * carrier * bound) / 340));
      expect(Math.abs(partial(sound.subarray(RATE), carrier + order * spacing) - expected)).toBeLessThan(
        amplitude(floor),
      );
    }
  });

  test.each([
    [1e-6, 1e-3],
    [0.001, 1],
    [0.02, 30],
    [1, 200],
    [30, 200],
    [1000, 200],
  ])('is exact with bounds of %d m at %d m/s', async (bound, speed) => {
    const { folder, [kind]: signal } = sources(8009, 44_100);
    const motion = swinging(speed, bound);
    const { sound } = await hear({ signal, doppler: 'symmetric', motion }, 8, { folder });
    expect(errorLevel(sound.subarray(7 * RATE), delayedSine(8009, motion, 7 * RATE))).toBeLessThan(floor);
  });

  test('is as exact after a long time', async () => {
    const { folder, [kind]: signal } = sources(5003, 44_100);
    const motion = swinging(157, 0.7);
    const show = await showOf({ v: plain({ signal, doppler: 'symmetric', motion }) }, { folder });
    const performance = await Performance.start({ show, timing: { sampleRate: RATE, blockSize: 4096 } });
    let block;
    do block = await performance.next();
    while (block.sample < (kind === 'sine' ? 7200 : 600) * RATE);
    const start = planeStart(0, SIGNAL, 4096);
    expect(errorLevel(block.frame.subarray(start, start + 4096), delayedSine(5003, motion, block.sample))).toBeLessThan(
      floor,
    );
    await performance.close();
  });
});

test('a far sound is silent until it arrives, at the speed that the show gives', async () => {
  const { sound } = await hear({ doppler: 'symmetric', motion: at(0, 0, 33.3) }, 0.3, { speedOfSound: 300 });
  expect(worstError(sound, (n) => Math.sin(TAU * 1000 * Math.max(0, n / RATE - 0.111)))).toBeLessThan(1e-6);
});

test.each([
  ['off', 0],
  ['inverse', 1],
  ['inverse-square', 2],
])('attenuation %s holds at every sample, with the gain', async (attenuation, power) => {
  const motion = swinging(300, 6);
  const { sound } = await hear({ attenuation, gain: -7, motion }, 0.2);
  const gain = (n) => amplitude(-7) / Math.max(1, Math.abs(bounceAt('sine', motion.x, n / RATE))) ** power;
  expect(worstError(sound, (n) => gain(n) * Math.sin((TAU * 1000 * n) / RATE))).toBeLessThan(1e-6);
  expect(peak(sound)).toBeGreaterThan(0.4);
});
