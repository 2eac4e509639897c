import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RATE, TAU, amplitude, besselJ, decibels, partial, peak, steps, times, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, change, emitted, hear, plain, play, showOf } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

const sine = (frequency) => ({ type: 'sine', frequency });
const lastSecond = (samples) => samples.subarray(samples.length - RATE);
const levelAt = async (frequency, rest) =>
  decibels(partial(lastSecond((await hear({ signal: sine(frequency), ...rest }, 1.2)).sound), frequency));
/** A frequency over a corner, as the bilinear transform sees them. */
const warped = (frequency, corner) => Math.tan((Math.PI * frequency) / RATE) / Math.tan((Math.PI * corner) / RATE);
const correlation = (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0) / Math.sqrt(energy(a) * energy(b));
const energy = (samples) => samples.reduce((sum, value) => sum + value * value, 0);

function click() {
  const { folder, write } = scratch();
  write(
    'click.wav',
    wavBytes(100, (n) => Number(n === 50)),
  );
  return { folder, signal: { type: 'file', path: 'click.wav', loop: false } };
}

test.each([
  ['low-pass', () => 1],
  ['high-pass', (x) => x * x],
  ['band-pass', (x, q) => x / q],
  ['notch', (x) => Math.abs(1 - x * x)],
])('a %s has the response of its analogue model', async (mode, numerator) => {
  for (const frequency of [200, 1900, 9000]) {
    const x = warped(frequency, 2000);
    const expected = 2 * decibels(numerator(x, 3) / Math.hypot(1 - x * x, x / 3));
    expect(
      await levelAt(frequency, { effects: [{ type: 'filter', mode, frequency: 2000, q: 3, sections: 2 }] }),
    ).toBeCloseTo(expected, 1);
  }
});

test.each([
  ['bell', [0, 9, 0]],
  ['low-shelf', [9, 4.5, 0]],
  ['high-shelf', [0, 4.5, 9]],
])('a %s has its gain where it should', async (shape, gains) => {
  for (const [index, frequency] of [10, 1000, 22_000].entries()) {
    expect(await levelAt(frequency, { effects: [{ type: 'eq', shape, frequency: 1000, gain: 9 }] })).toBeCloseTo(
      gains[index],
      1,
    );
  }
});

test('a delay repeats on its sample, each echo less by the feedback', async () => {
  const { folder, signal } = click();
  const { sound } = await hear({ signal, effects: [{ type: 'delay', time: 0.125, feedback: -0.5, mix: 0.25 }] }, 1, {
    folder,
  });
  expect(
    worstError(sound, (n) => (n === 50 ? 0.75 : n % 6000 === 50 ? 0.25 * (-0.5) ** ((n - 6050) / 6000) : 0)),
  ).toBeLessThan(1e-6);
});

test.each([-24, -5, 0, 7, 24])(
  'a shift of %d semitones moves a tone by just that, and keeps its level',
  async (semitones) => {
    const signal = sine(880 / 2 ** (semitones / 12));
    const { sound } = await hear({ signal, effects: [{ type: 'pitch', semitones }] }, 1.2);
    expect(partial(lastSecond(sound), 880)).toBeCloseTo(1, 2);
    expect(peak(steps(lastSecond(sound)))).toBeLessThan((1.01 * TAU * 880) / RATE);
  },
);

test('a note waits for a delay that is longer than itself', async () => {
  const notes = { type: 'list', list: [[0, 69, 0.05]], release: 0.01 };
  const { sound } = await hear({ notes, effects: [{ type: 'delay', time: 0.25, feedback: 0, mix: 1 }] }, 0.4);
  const { sound: dry } = await hear({ notes }, 0.4);
  expect(worstError(sound, (n) => dry[n - RATE / 4] ?? 0)).toBeLessThan(1e-5);
});

test('resonances in a row do not overflow, and so silence the reverb for good', async () => {
  const effects = times(16, () => ({ type: 'filter', frequency: 1000, q: 40, sections: 4 }));
  const { sound } = await hear({ effects, reverb: 1 }, 0.4);
  expect(peak(sound.subarray(0.3 * RATE))).toBeGreaterThan(1);
});

test('distortion follows its curve', async () => {
  const { sound } = await hear({ signal: sine(20), effects: [{ type: 'distortion', drive: 12 }] }, 0.2);
  const driven = (n) => amplitude(12) * Math.sin((TAU * 20 * Math.max(0, n - 0.5)) / RATE);
  expect(worstError(sound, (n) => driven(n) / Math.hypot(1, driven(n)))).toBeLessThan(1e-4);
});

test('effects act at the source, before Doppler', async () => {
  const motion = { type: 'bounce', shape: 'square', x: { speed: 170, bounds: [0, 500] } };
  const effects = [{ type: 'filter', mode: 'band-pass', frequency: 2000, q: 20 }];
  const { sound } = await hear({ signal: sine(2000), doppler: 'symmetric', motion, effects }, 1.2);
  expect(partial(lastSecond(sound), 1000)).toBeCloseTo(1, 3);
});

test('flutter swings the level by its depth', async () => {
  const { sound } = await hear({ flutter: { frequency: 14, depth: 0.6 } }, 0.3);
  expect(
    worstError(sound, (n) => Math.sin((TAU * 1000 * n) / RATE) * (0.7 + 0.3 * Math.sin((TAU * 14 * n) / RATE))),
  ).toBeLessThan(1e-6);
});

test.each([
  [100, 2000],
  [100, 4000],
  [20, 8000],
  [0, 8000],
])('air takes from a sound %d m away at %d Hz as the square of the frequency', async (distance, frequency) => {
  const expected = -1.65e-9 * frequency ** 2 * distance;
  expect(Math.abs((await levelAt(frequency, { air: 1, motion: at(0, 0, distance) })) - expected)).toBeLessThan(
    0.001 - 0.15 * expected,
  );
});

describe('derived sources', () => {
  const sources = (rest, seconds = 1.2, settings) =>
    emitted(showOf({ v: plain({ motion: at(0, 30, 2), ...rest }) }, settings), seconds);

  test('fan out from left to right, and share the power', async () => {
    const emitters = await sources({ derive: { type: 'copies', count: 3, width: 180 } });
    expect(emitters.map(({ path: [x, y] }) => Math.round((360 / TAU) * Math.atan2(y[9], x[9])))).toEqual([60, 0, -60]);
    for (const { sound } of emitters) expect(peak(sound)).toBeCloseTo(3 ** -0.5, 5);
  });

  test('take the places of a swarm', async () => {
    const emitters = await sources(
      { derive: { type: 'copies', count: 2 }, motion: { type: 'swarm', count: 5, x: { speed: 9 } } },
      0.1,
    );
    expect(new Set(emitters.map(({ path }) => path[0][999])).size).toBe(5);
  });

  test.each([50, 200, 500, 800, 3200, 12_000])(
    'of bands divide the power at %d Hz by Butterworth edges',
    async (frequency) => {
      const emitters = await sources({
        signal: sine(frequency),
        derive: { type: 'bands', count: 4, low: 200, high: 3200 },
      });
      const under = (edge) => 1 / (1 + warped(frequency, edge) ** 8);
      const edges = [200, 800, 3200];
      const expected = times(
        4,
        (band) => (band ? 1 - under(edges[band - 1]) : 1) * (band < 3 ? under(edges[band]) : 1),
      );
      expect(
        worstError(
          emitters.map(({ sound }) => partial(lastSecond(sound), frequency) ** 2),
          (band) => expected[band],
        ),
      ).toBeLessThan(1e-4);
    },
  );

  test('of pitches and of delays are each what the list says', async () => {
    const pitches = await sources({ signal: sine(400), derive: { type: 'pitches', semitones: [-12, 12] } });
    [200, 800].forEach((frequency, index) =>
      expect(partial(lastSecond(pitches[index].sound), frequency)).toBeCloseTo(Math.SQRT1_2, 2),
    );
    const { folder, signal } = click();
    const delays = await sources({ signal, derive: { type: 'delays', times: [0.01, 0.5] } }, 0.6, { folder });
    expect(delays.map(({ sound }) => sound.findIndex((value) => value > 0.7))).toEqual([530, 24_050]);
  });
});

describe('decorrelation', () => {
  const pair = (decorrelation, signal = { type: 'noise' }) =>
    emitted(showOf({ v: plain({ signal, derive: { type: 'copies', count: 2 }, decorrelation }) }), 1.2);

  test("by Kendall's method leaves the spectrum flat and the copies unlike", async () => {
    for (const frequency of [60, 333, 1500, 7001, 16_000]) {
      for (const { sound } of await pair({ type: 'kendall' }, sine(frequency)))
        expect(Math.abs(decibels(Math.SQRT2 * partial(lastSecond(sound), frequency)))).toBeLessThan(0.5);
    }
    const [a, b] = await pair({ type: 'kendall' });
    expect(Math.abs(correlation(a.sound, b.sound))).toBeLessThan(0.2);
    const [c, d] = await pair({ type: 'kendall', amount: 0 });
    expect(correlation(c.sound, d.sound)).toBeCloseTo(1, 5);
  });

  test.each([20, 45, 69])("by Zotter's method at %d° gives a correlation of J0(2φ)", async (depth) => {
    const [a, b] = await pair({ type: 'zotter', depth });
    expect(correlation(a.sound, b.sound)).toBeCloseTo(besselJ(0, (TAU * depth) / 180), 1);
    expect(energy(lastSecond(a.sound)) / RATE).toBeCloseTo(1 / 6, 2);
  });

  test('changes with no gap', async () => {
    const address = '/voices/v/decorrelation';
    const log = [change(12_000, `${address}/amount`, 0.95), change(24_000, `${address}/amount`, 0.9)];
    const { sound } = await hear({ signal: sine(100), decorrelation: { type: 'kendall' } }, 0.7, { log });
    for (let from = 4800; from < sound.length - 480; from += 240)
      expect(peak(sound.subarray(from, from + 480))).toBeGreaterThan(0.9);
  });
});

test('mute silences a voice, and solo all the others', async () => {
  const voices = { a: plain({ signal: sine(500) }), b: plain({ signal: sine(700) }) };
  const heard = async (...log) => {
    const [w] = (await play(showOf(voices), { ambix: 0 }, { seconds: 1.2, log })).channels;
    return [500, 700].map((frequency) => Math.round(1e4 * partial(lastSecond(w), frequency)) / 1e4);
  };
  expect(await heard(change(99, '/voices/a/mute', true))).toEqual([0, 1]);
  expect(await heard(change(99, '/voices/a/solo', true))).toEqual([1, 0]);
  expect(await heard(change(99, '/voices/a/solo', true), change(999, '/voices/a/solo', false))).toEqual([1, 1]);
});

test('random changes to effects never click', async () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const effect = fc.oneof(
    fc.record({
      type: fc.constant('filter'),
      mode: fc.constantFrom('low-pass', 'high-pass', 'notch'),
      frequency: number(50, 9000),
    }),
    fc.record({ type: fc.constant('eq'), frequency: number(50, 9000), gain: number(-12, 2) }),
    fc.record({ type: fc.constant('delay'), time: number(0, 0.2), feedback: fc.constant(0) }),
    fc.record({ type: fc.constant('pitch'), semitones: number(-5, 3) }),
    fc.record({ type: fc.constant('distortion'), drive: number(-6, 2) }),
  );
  const setting = fc.oneof(
    fc.tuple(fc.constant('effects'), fc.array(effect, { maxLength: 3 })),
    fc.tuple(fc.constant('decorrelation'), fc.constantFrom(null, { type: 'kendall' }, { type: 'zotter' })),
    fc.tuple(fc.constant('flutter'), fc.constantFrom(null, { wave: 'sine' })),
    fc.tuple(fc.constant('air'), fc.constantFrom(null, 1, 50)),
    fc.tuple(
      fc.constant('derive'),
      fc.constantFrom(null, { type: 'bands' }, { type: 'delays' }, { type: 'pitches', semitones: [0, 3] }),
    ),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(setting, { minLength: 8, maxLength: 8 }), async (settings) => {
      const log = settings.map(([key, value], index) => change(9600 + 5003 * index, `/voices/v/${key}`, value));
      const { sound } = await hear({ signal: sine(150) }, 1.4, { log });
      // A click is a step of the order of the sound itself; this allows a tenth of it.
      expect(peak(steps(sound))).toBeLessThan(0.1);
    }),
    { numRuns: 25 },
  );
});

test('sources that are derived in the middle of a note fade in', async () => {
  const notes = { type: 'list', list: [[0, 45, 1]] };
  const log = [change(9001, '/voices/v/derive', { type: 'copies', count: 3 })];
  const { sound } = await hear({ notes }, 0.4, { log });
  expect(peak(sound.subarray(-2400))).toBeGreaterThan(0.5);
  expect(peak(steps(sound))).toBeLessThan((2 * TAU * 110) / RATE);
});
