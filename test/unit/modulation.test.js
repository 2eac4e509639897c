import { describe, expect, test } from 'vitest';
import { modulationOf } from '../../shared/engine/motions/modulation.ts';
import { shipped } from '../../shared/files/locate.ts';
import { loadShow } from '../../shared/index.ts';
import { withChanges } from '../../shared/show/changes.ts';
import {
  RATE,
  SHAPES,
  TAU,
  besselJ,
  bounceAt,
  partial,
  pathError,
  peak,
  pitchOf,
  steps,
  within,
} from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { hear, plain, play, showOf, swinging } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

/** McGee's bandwidth, and f_m, Δf and the index for each of his axes: right, up and front. */
const COOKBOOK = {
  'bass-orbit': [1544.64, [223.37, 293.42, 1.31], [167.61, 275.22, 1.64], [281.34, 281.46, 1]],
  'synth-4': [5678, [73.62, 797.98, 10.84], [36.92, 285.7, 7.74], [153.02, 2548.74, 16.66]],
  'synth-bass': [1418.53, [125, 257.79, 2.06], [262.75, 257.79, 0.98], [126.05, 257.79, 2.05]],
  'scan-bass-1': [1647.41, [42.52, 407.33, 9.58], [84.68, 611.29, 7.22], [68.8, 81.03, 1.18]],
  'electric-guitar': [1628.11, [85.89, 419.39, 4.88], [86.07, 415.75, 4.83], [86.57, 424.86, 4.91]],
  'harmonic-synth': [925.88, [213.59, 101.98, 0.48], [214.58, 125.89, 0.59], [215.02, 187.65, 0.87]],
  'airy-synth': [765.71, [177.43, 112.05, 0.63], [168.12, 122.42, 0.73], [161.13, 121.08, 0.75]],
  'vocal-chant': [2552.81, [79.43, 459.09, 5.78], [78.93, 917.66, 11.63], [77.65, 616.35, 7.94]],
  'spatial-drums': [20_000, [2.87, Infinity, Infinity], [2.54, 608.1, 239.78], [0, 0, 0]],
  'flying-bell': [891.21, [11.17, 72.08, 6.45], [13.23, 94.94, 7.17], [1.72, 415.61, 241.54]],
  // Under equal depth only the depths of 47.02 and 252.90 Hz are his. He averages the two speeds for f_m, and divides by
  // c − v at 340 m/s; the rest is from f_m = v·c/(k·B·(v + c)) and Δf = f·v/(c + v).
  'spatial-drums-2': [187.82, [2.04, 50.96, 24.92], [7.86, 47.02, 5.98], [5.08, 50.96, 10.03]],
  'bell-hit-120-bpm': [513.7, [0, 0, 0], [0, 0, 0], [3.95, 252.9, 64.03]],
};

/** To the printed digits, and the rounding of the speeds that they come from. */
const expectPrinted = (found, printed) =>
  expect(found === printed ? 0 : Math.abs(found - printed)).toBeLessThanOrEqual(0.0051 + 3e-4 * printed);

/** Lobes a second: the rate at which the distance rises through a level. */
const lobeRate = (axis, level) => pitchOf(axis.map((value) => Math.abs(value) - level));
const cycleRate = (axis, [low, high]) => pitchOf(axis.map((value) => value - (low + high) / 2 - (high - low) / 4));

test.each(Object.entries(COOKBOOK))('%s has the cookbook’s read-outs, and moves so', async (name, printed) => {
  const loaded = await loadShow(name);
  const { motion, signal, doppler } = loaded.show.voices[name];
  const found = modulationOf(motion, { pitch: signal.frequency, doppler, speedOfSound: 340 });
  const [bandwidth, right, up, front] = printed;
  expectPrinted(found.bandwidth, bandwidth);
  const slowest = Math.min(...[right, up, front].map(([frequency]) => frequency || Infinity));
  const { channels, path } = await play(loaded, { ambix: 0 }, { seconds: 4.1 / slowest });
  expect(peak(channels[0])).toSatisfy((level) => level > 0.05 && level < 1);
  Object.entries({ x: front, y: right, z: up }).forEach(([axis, figures], index) => {
    const { frequency, depth, index: modulationIndex, bounds } = found[axis];
    [frequency, depth, modulationIndex].forEach((figure, at) => expectPrinted(figure, figures[at]));
    expectPrinted(frequency ? 2 * cycleRate(path[index], bounds) : peak(path[index]), figures[0]);
    expect(RATE * peak(steps(path[index]))).toBeCloseTo(motion[axis].speed, -1);
  });
});

describe('a preset', () => {
  test.each(shipped('preset'))('%s in a show is the one of that name', async (name) => {
    const [{ show }, own] = [await showOf({ v: { preset: name } }), await loadShow(name)];
    expect(show.voices.v).toEqual({ ...own.show.voices[name], preset: name });
  });

  test('gives way to the voice’s own keys, one by one', async () => {
    const { show } = await showOf({ v: { preset: 'synth-4', signal: { type: 'saw' }, motion: { x: { speed: 9 } } } });
    const { signal, motion, doppler } = show.voices.v;
    expect([signal, doppler]).toEqual([{ type: 'saw', frequency: 440 }, 'physical']);
    expect([motion.x, motion.y.speed]).toEqual([{ speed: 9, bounds: [-0.5246, 0.5246] }, 286.2]);
  });

  test('can be changed live, and leaves the level and the notes', async () => {
    const { show } = await showOf({ v: { preset: 'synth-4', gain: -30, notes: { type: 'live' } } });
    const { v } = withChanges({ show }, [{ address: '/voices/v/preset', value: 'matrix-71' }]).show.voices;
    expect([v.motion.type, v.doppler, v.gain, v.notes.type]).toEqual(['rotation', 'off', -30, 'live']);
  });

  test('that does not exist is refused', () =>
    expect(showOf({ v: { preset: 'synth4b' } })).rejects.toThrow(/preset.*synth-4/s));
});

describe('a lock', () => {
  const locked = (lock, rest) => ({ type: 'bounce', lock, x: { speed: 100, bounds: [-0.2, 0.2], ratio: 4 }, ...rest });

  test.each(['bounds', 'speed'])('by %s keeps the ratio in every shape, as the read-outs say', async (lock) => {
    for (const shape of SHAPES) {
      for (const doppler of ['symmetric', 'equal-depth']) {
        const motion = locked(lock, { shape });
        const { path } = await hear({ motion, doppler }, 0.1);
        const axes = { y: { speed: 0, bounds: [0, 0] }, z: { speed: 0, bounds: [0, 0] } };
        const { x } = modulationOf({ ...motion, ...axes }, { pitch: 1000, doppler, speedOfSound: 340 });
        expect(lobeRate(path[0], x.bounds[1] / 2)).toBeCloseTo(250, 1);
        expect(peak(path[0]) / x.bounds[1]).toBeCloseTo(1, 1);
        expect(lock === 'bounds' ? x.speed / 100 : x.bounds[1] / 0.2).toBe(1);
      }
    }
  });

  test('holds on every note', async () => {
    const notes = { type: 'list', list: [[0, 57, 1]] };
    const { path } = await hear({ motion: locked('speed'), notes }, 0.1);
    const axis = { speed: Math.PI * 0.2 * 55, bounds: [-0.2, 0.2] };
    expect(pathError(path, (t) => [bounceAt('sine', axis, t), 0, 0])).toBeLessThan(1e-6);
  });

  test.each([
    [55, 48_000],
    [196, 44_100],
    [880, 96_000],
    [1300, 48_000],
  ])('follows a file from %d Hz up a fifth, and holds through silence, at %d Hz', async (low, sampleRate) => {
    const { folder, write } = scratch();
    const tone = (turns) =>
      0.2 * Math.sin(TAU * turns) + 0.4 * Math.sin(2 * TAU * turns) + 0.1 * Math.sin(3 * TAU * turns);
    write(
      'a.wav',
      wavBytes(RATE, (n) => tone(((n < RATE / 2 ? low : 1.5 * low) * n) / RATE)),
    );
    const voice = { signal: { type: 'file', path: 'a.wav', loop: false }, motion: locked('speed') };
    Object.assign(voice.motion.x, { bounds: [-0.1, 0.1], ratio: 1 });
    const { path } = await hear(voice, 1.5, { folder, timing: { sampleRate, blockSize: 256 } });
    const rateAt = (from) =>
      (lobeRate(path[0].subarray(from * sampleRate, (from + 0.2) * sampleRate), 0.05) * sampleRate) / RATE;
    const cents = [rateAt(0.3), rateAt(0.8) / 1.5, rateAt(1.3) / 1.5].map((found) => 1200 * Math.log2(found / low));
    expect(peak(cents.slice(0, 2))).toBeLessThan(2);
    expect(Math.abs(cents[2])).toBeLessThan(20);
  });
});

describe('an envelope', () => {
  const envelope = { attack: 0.1, decay: 0.1, sustain: 0.5, floor: 0.2 };
  const level = (t) => 0.2 + 0.8 * (t < 0.1 ? t / 0.1 : 1 - 0.5 * within((t - 0.1) / 0.1, 0, 1));

  test('on the speed scales it at every sample', async () => {
    const motion = { ...swinging(10, 100, 'square'), envelope: { ...envelope, target: 'speed' } };
    const { path } = await hear({ motion }, 0.3);
    expect(peak(steps(path[0]).map((step, n) => RATE * step - 10 * level(n / RATE)))).toBeLessThan(0.02);
  });

  test.each(['bounds', 'speed'])('under a lock by %s scales the orbit and keeps the ratio', async (lock) => {
    const x = { speed: 25 * Math.PI, bounds: [-0.25, 0.25] };
    const { path } = await hear({ motion: { type: 'bounce', lock, x: { ...x, ratio: 10 }, envelope } }, 0.3);
    expect(pathError(path, (t) => [level(t) * bounceAt('sine', x, t), 0, 0])).toBeLessThan(1e-6);
  });
});

describe('matrix synthesis', () => {
  const field = async (voice, seconds) => (await play(showOf({ v: voice }), { ambix: 1 }, { seconds })).channels;
  const spun = (frequency, chain) =>
    plain({ signal: { type: 'sine', frequency }, motion: { type: 'rotation', start: [3, 0, 0], steps: chain } });

  test.each([3, 7, 17, 45, 121].map((count, index) => [index + 1, count]))(
    '%d perpendicular turns give %d frequencies',
    async (turns, count) => {
      const chain = [...'zxyzx'.slice(0, turns)].map((axis, index) => ({ axis, rate: 80 * 3 ** index }));
      const channels = await field(spun(12_000, chain), 1 / 80);
      const bins = Array.from({ length: 299 }, (_, bin) => peak(channels.map((one) => partial(one, 80 * (bin + 1)))));
      expect(bins.filter((size) => size > 1e-2).length).toBe(count);
      expect(bins.filter((size) => size > 1e-5).length).toBe(count);
    },
  );

  test.each([
    ['X', 3, 2, Math.PI - Math.atan(2)],
    ['Z', 2, 3, Math.atan(2)],
  ])('in equation 71, 4 and 8 kHz vanish from %s', async (_name, silent, other, radians) => {
    const { show } = await showOf({ v: { preset: 'matrix-71', gain: 0 } });
    show.voices.v.motion.steps[0].angle = (360 * radians) / TAU;
    const channels = await field(show.voices.v, 0.01);
    for (const frequency of [4000, 8000]) {
      expect(partial(channels[silent], frequency)).toBeLessThan(1e-6);
      expect(partial(channels[other], frequency)).toBeGreaterThan(0.1);
    }
  });

  test('an oscillating turn puts the even Bessel partials in X and the odd in Y', async () => {
    const [w, y, , x] = await field(spun(5000, [{ oscillate: { depth: (360 * 2.5) / TAU, frequency: 300 } }]), 0.01);
    expect(partial(w, 5000)).toBeCloseTo(1, 5);
    for (let n = -6; n <= 6; n++) {
      expect(partial(n % 2 ? y : x, 5000 + 300 * n)).toBeCloseTo(Math.abs(besselJ(n, 2.5)), 5);
      expect(partial(n % 2 ? x : y, 5000 + 300 * n)).toBeLessThan(1e-6);
    }
  });
});

test.each([
  [{ signal: { type: 'noise' }, motion: { type: 'bounce', lock: 'bounds' } }, /v.motion.lock.*needs a pitch/s],
  [{ signal: { type: 'scan' }, motion: { type: 'bounce', lock: 'speed' } }, /lock.*needs a pitch/s],
  [{ signal: { type: 'noise' }, carson: true, motion: { type: 'bounce' } }, /carson.*needs a pitch/s],
  [{ motion: swinging(1001, 1) }, /speed.*0 to 1000 m\/s/s],
  [{ motion: swinging(-1, 1) }, /speed.*0 to 1000 m\/s/s],
  [{ motion: { type: 'bounce', x: { ratio: 0 } } }, /ratio.*0.01 to 1000/s],
  [{ motion: { type: 'bounce', lock: 'speed', x: { ratio: 1 } } }, /ratio.*at 1000 Hz.*speed over the limit/s],
  [{ doppler: 'equal-depth', motion: { type: 'bounce', lock: 'speed', x: { ratio: 9 } } }, /speed over the limit/],
])('%j is refused', (voice, cause) => expect(showOf({ v: plain(voice) })).rejects.toThrow(cause));

test.each(['off', 'symmetric', 'physical', 'equal-depth'])(
  'no speed, no bounds and one bound all play, with Doppler %s',
  async (doppler) => {
    for (const x of [{ speed: 0 }, { speed: 9, bounds: [0, 0] }, { speed: 9, bounds: [-1, 0] }]) {
      for (const lock of ['off', 'bounds']) {
        const { sound, path } = await hear({ doppler, motion: { type: 'bounce', lock, x: { ...x, ratio: 50 } } }, 0.1);
        expect(peak(sound.subarray(200))).toBeCloseTo(1, 1);
        expect(path[0].every((value) => value <= 1e-10 && value >= -1)).toBe(true);
      }
    }
  },
);
