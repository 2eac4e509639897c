import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Performance } from '../../shared/offline/performance.ts';
import { withChanges } from '../../shared/show/changes.ts';
import { RESTLESS, SHARED, SMOOTH, accepted, logsFor, soundFolder } from '../support/changes.js';
import { RATE, TAU, amplitude, partial, peak, steps, worstError } from '../support/maths.js';
import { at, change, emitted, hear, plain, play, showOf } from '../support/shows.js';

describe('a stamped change', () => {
  test('starts on its sample, wherever that is in a block', async () => {
    const { sound: before } = await hear({}, 0.2);
    for (const sample of [1000, 1001, 1023, 1024]) {
      const { sound } = await hear({}, 0.2, { log: [change(sample, '/voices/v/gain', -20)] });
      expect(worstError(sound.subarray(0, sample + 1), (n) => before[n])).toBeLessThan(1e-7);
      const eased = (u) => 3 * u ** 2 - 2 * u ** 3;
      expect(
        worstError(sound, (n) => before[n] * amplitude(-20 * eased(Math.min(1, Math.max(0, (n - sample) / 2400))))),
      ).toBeLessThan(1e-6);
    }
  });

  test('of speed and bounds ends in the new modulation', async () => {
    const motion = { type: 'bounce', x: { speed: 10, bounds: [-1, 1] } };
    const log = [
      change(777, '/voices/v/motion/x/speed', 50 * Math.PI),
      change(999, '/voices/v/motion/x/bounds', [-0.5, 0.5]),
    ];
    const { path } = await hear({ motion }, 1.5, { log });
    expect(partial(path[0].subarray(RATE / 2).map(Math.abs), 100)).toBeCloseTo(0.25, 5);
  });

  test('of azimuth takes the shorter way round', async () => {
    const {
      path: [x, y],
    } = await hear({ motion: at(170) }, 0.2, { log: [change(0, '/voices/v/motion/azimuth', -170)] });
    expect(x.every((value) => value < -4.9)).toBe(true);
    expect(y.at(-1)).toBeCloseTo(5 * Math.sin((-170 * TAU) / 360), 5);
  });

  test('of pitch on a far source does not swing wide', async () => {
    const voice = { signal: { type: 'sine', frequency: 200 }, doppler: 'symmetric', motion: at(0, 0, 300) };
    const { sound } = await hear(voice, 2.5, { log: [change(RATE, '/voices/v/signal/frequency', 300)] });
    expect(peak(steps(sound))).toBeLessThan((1.001 * TAU * 300) / RATE);
    expect(partial(sound.subarray(1.5 * RATE), 300)).toBeCloseTo(1, 5);
  });

  test('of Doppler mode keeps a file in its place', async () => {
    const { folder } = soundFolder();
    const voice = { signal: { type: 'file', path: 'long.wav' }, doppler: 'symmetric', motion: at(0) };
    const { sound } = await hear(voice, 0.5, { folder, log: [change(5000, '/voices/v/doppler', 'off')] });
    expect(worstError(sound.subarray(9600), (n) => Math.sin((TAU * 170 * (n + 9600)) / RATE))).toBeLessThan(1e-4);
  });
});

test('random changes never make the position jump or the sound click', async () => {
  const { folder } = soundFolder();
  const show = await showOf({ v: RESTLESS }, { folder });
  await fc.assert(
    fc.asyncProperty(logsFor(show.show, RATE), async (log) => {
      const {
        channels: [sound],
        path,
      } = await play(show, { ambix: 0 }, { seconds: 1.4, log });
      // The fastest thing here is half a turn at 6 m in 50 ms; a jump would be thousands of metres a second.
      expect(RATE * peak(path.map((axis) => peak(steps(axis))))).toBeLessThan(700);
      expect(peak(steps(sound))).toBeLessThan((1.6 * amplitude(-6) * TAU * 200) / RATE);
    }),
    { numRuns: 40 },
  );
});

test('nor do they with every motion and mode, notes, lanes, and emitters that come and go', async () => {
  const { folder } = soundFolder();
  const show = await showOf({ v: RESTLESS }, { folder, ...SHARED });
  await fc.assert(
    fc.asyncProperty(logsFor(show.show, RATE, SMOOTH), async (log) => {
      for (const { sound, path } of await emitted(show, 1.3, { log: await accepted(show, log) })) {
        // A note may start anywhere, but only in silence.
        const stepWhileHeard = (axis) =>
          peak(axis.map((value, n) => (Math.abs(sound[n - 1]) > 1e-4 ? value - axis[n - 1] : 0)));
        expect(RATE * peak(path.map(stepWhileHeard))).toBeLessThan(700);
        expect(peak(steps(sound))).toBeLessThan((1.6 * amplitude(-6) * TAU * 200) / RATE);
      }
    }),
    { numRuns: 20, endOnFailure: true },
  );
});

test('what has faded out is freed', async () => {
  const { folder } = soundFolder();
  const show = await showOf({ v: RESTLESS }, { folder });
  const [log] = fc.sample(logsFor(show.show, RATE), 1);
  const performance = await Performance.start({
    show,
    timing: { sampleRate: RATE, blockSize: 256 },
    log: [...log, change(RATE, '/voices/v', RESTLESS)],
  });
  const atStart = performance.kernels.heap.blocksInUse;
  while ((await performance.next()).sample < 2 * RATE);
  // The sinc tables stay.
  await expect.poll(() => performance.kernels.heap.blocksInUse).toBe(atStart + 1);
  await performance.close();
});

describe('an address', async () => {
  const { show } = await showOf({
    lead: plain({ motion: { type: 'bounce' } }),
    spun: plain({ motion: { type: 'rotation' } }),
  });
  const after = (address, value) => withChanges({ show }, [{ address, value }]).show;

  test('is the path in the show file', () => {
    expect(after('/voices/lead/motion/x/speed', 157).voices.lead.motion.x.speed).toBe(157);
    expect(after('/voices/lead/motion/y/bounds/1', 3).voices.lead.motion.y.bounds).toEqual([-1, 3]);
    expect(after('/voices/spun/motion/steps/1/rate', 2).voices.spun.motion.steps[1]).toEqual({
      axis: 'z',
      angle: 0,
      rate: 2,
      acceleration: 0,
      mirror: false,
    });
    expect(after('/voices/lead/motion', '{"type": "fixed", "azimuth": 9}').voices.lead.motion.azimuth).toBe(9);
    expect(after('/voices/lead/motion/type', 'fixed').voices.lead.motion).toEqual(at(0, 0, 1));
    expect(after('/speedOfSound', 1480)).toEqual({ ...show, speedOfSound: 1480 });
  });

  test.each([
    ['/voices/leed/gain', 0, /no voice "leed"; did you mean "lead"/],
    ['/voices/lead/gian', 0, /did you mean "gain"/],
    ['/voices/lead/gain', 'loud', /expected a number from -200 to 60 dB, found "loud"/],
    ['/voices/lead/gain', NaN, /found NaN/],
    ['/voices/lead/gain', undefined, /no value/],
    ['/voices/lead/motion/azimuth', 0, /no "azimuth" here/],
    ['/voices/lead/motion/x/bounds', [1, 2], /bounds\/0: expected a number from -1000 to 0 m/],
    ['/voices/lead/signal/type', 'file', /path: this is required/],
    ['/voices/spun/motion/steps/7/rate', 1, /no "7" here/],
    ['/voices/__proto__/gain', 0, /no voice/],
    ['/voices/lead/constructor', 0, /no "constructor" here/],
    ['/voices', {}, /cannot change/],
    ['gain', 0, /starts with a slash/],
  ])('%s with %j is refused', (address, value, cause) => {
    expect(() => after(address, value)).toThrow(cause);
  });
});
