import { describe, expect, test } from 'vitest';
import {
  RATE,
  TAU,
  amplitude,
  besselJ,
  partial,
  pathError,
  peak,
  ring,
  steps,
  times,
  turned,
  within,
  worstError,
} from '../support/maths.js';
import { at, change, hear, layoutOf, plain, play, showOf } from '../support/shows.js';

const DISTANCE = '/voices/v/motion/distance';
const curve = (points, rest) => ({ type: 'curve', address: DISTANCE, points, ...rest });
const lfo = (depth, frequency, rest) => ({ type: 'lfo', address: DISTANCE, depth, frequency, ...rest });
const distances = async (automation, seconds, options) =>
  (await hear({ motion: at(0) }, seconds, { automation, ...options })).path[0];
const errorOf = (values, expected, from = 0) =>
  worstError(values.subarray(from * RATE), (n) => expected(from + n / RATE));
/** Each lane moves the depth of the one before. */
const nest = (count) =>
  Object.fromEntries(times(count, (n) => [`l${n}`, lfo(0.5, 10, n && { address: `/automation/l${n - 1}/depth` })]));

describe.each([16, 256, 4096])('in blocks of %d', (blockSize) => {
  const timing = { sampleRate: RATE, blockSize };

  test('a curve has its shapes at every sample', async () => {
    const points = [
      [0.01, 1],
      [0.03, 2],
      [0.05, 8, 'exponential'],
      [0.07, 4, 'smooth'],
      [0.08, 6, 'step'],
      [0.08, 3],
    ];
    const expected = (t) => {
      const u = (from) => within((t - from) / 0.02, 0, 1);
      return t >= 0.08 ? 3 : t > 0.05 ? 8 - 4 * u(0.05) ** 2 * (3 - 2 * u(0.05)) : (1 + u(0.01)) * 4 ** u(0.03);
    };
    expect(errorOf(await distances({ a: curve(points) }, 0.1, { timing }), expected)).toBeLessThan(1e-6);
  });

  test('oscillations add to a looping curve, and other lanes move them', async () => {
    const automation = {
      wobble: lfo(0, 0, { phase: 90 }),
      base: curve(
        [
          [0, 4],
          [0.02, 6],
          [0.04, 4],
        ],
        { loop: true },
      ),
      deeper: curve(
        [
          [0, 0],
          [1, 10],
        ],
        { address: '/automation/wobble/depth' },
      ),
      faster: curve(
        [
          [0, 50],
          [1, 1050],
        ],
        { address: '/automation/wobble/frequency' },
      ),
    };
    const turns = (t) => 50 * t + 500 * t * (t - 1 / RATE);
    const expected = (t) => 6 - 100 * Math.abs((t % 0.04) - 0.02) + 10 * t * Math.cos(TAU * turns(t));
    expect(errorOf(await distances(automation, 0.2, { timing }), expected)).toBeLessThan(1e-6);
  });
});

describe('an oscillation', () => {
  test.each([
    ['triangle', (u) => (Math.asin(Math.sin(TAU * u)) * 4) / TAU],
    ['square', (u) => within((Math.asin(Math.sin(TAU * u)) * 40) / TAU, -1, 1)],
    [
      'saw',
      (u, ramp = 2 * (u - Math.round(u))) =>
        Math.sign(ramp) * Math.min(Math.abs(ramp) / 0.95, 20 - 20 * Math.abs(ramp)),
    ],
  ])('can be a %s, with sloping edges', async (wave, shape) => {
    expect(errorOf(await distances({ a: lfo(2, 37, { wave }) }, 0.1), (t) => 5 + 2 * shape(37 * t))).toBeLessThan(1e-6);
  });

  test('can be random, by its seed, and smooth even as its phase changes', async () => {
    const log = [change(4800, '/automation/a/phase', 700)];
    const [a, b, c] = await Promise.all(
      [1, 1, 2].map((seed) => distances({ a: lfo(1, 100, { wave: 'random', seed }) }, 0.5, { log })),
    );
    expect(a).toEqual(b);
    expect(worstError(a, (n) => c[n])).toBeGreaterThan(1);
    expect(worstError(a, () => 5)).toSatisfy((swing) => swing > 0.9 && swing <= 1);
    expect(peak(steps(a))).toBeLessThan((3 * 120) / RATE);
  });

  test('is held to its parameter’s range', async () => {
    expect(
      errorOf(await distances({ a: lfo(8, 20) }, 0.1), (t) => Math.max(0, 5 + 8 * Math.sin(TAU * 20 * t))),
    ).toBeLessThan(1e-6);
  });

  test('of the pitch is FM, and of the gain is exact in decibels', async () => {
    const heard = async (key, depth) =>
      (await hear({}, 0.1, { automation: { a: lfo(depth, 70, { address: `/voices/v/${key}` }) } })).sound;
    const [vibrato, tremolo] = [await heard('signal/frequency', 140), await heard('gain', 6)];
    for (let n = -4; n <= 4; n++) expect(partial(vibrato, 1000 + 70 * n)).toBeCloseTo(Math.abs(besselJ(n, 2)), 4);
    expect(errorOf(tremolo, (t) => amplitude(6 * Math.sin(TAU * 70 * t)) * Math.sin(TAU * 1000 * t))).toBeLessThan(
      2e-6,
    );
  });

  test('can modulate that of a shared turn', async () => {
    const chains = { c: { steps: [{ oscillate: { depth: 60, frequency: 300 } }] } };
    const automation = { a: lfo(30, 70, { address: '/chains/c/steps/0/oscillate/depth' }) };
    const { path } = await hear({ motion: at(0), chain: 'c' }, 0.05, { chains, automation });
    const angle = (t) => (TAU / 360) * (60 + 30 * Math.sin(TAU * 70 * t)) * Math.sin(TAU * 300 * t);
    expect(pathError(path, (t) => turned([5, 0, 0], 'z', angle(t)))).toBeLessThan(1e-6);
  });

  test('can be nested eight deep', async () => {
    const depth = (t, left) => 0.5 + (left ? depth(t, left - 1) * Math.sin(TAU * 10 * t) : 0);
    expect(errorOf(await distances(nest(8), 0.1), (t) => 5 + depth(t, 7) * Math.sin(TAU * 10 * t))).toBeLessThan(1e-6);
  });
});

test('a source that a curve takes far away keeps its delay', async () => {
  const automation = {
    a: curve([
      [0, 0],
      [0.5, 150],
    ]),
  };
  const { sound } = await hear({ motion: at(0, 0, 0), doppler: 'physical' }, 1.1, { automation });
  expect(errorOf(sound, (t) => Math.sin(TAU * 1000 * (t - 150 / 340)), 1)).toBeLessThan(1e-3);
});

test('a lane reaches a panner', async () => {
  const voice = (spread) => ({ v: plain({ motion: at(0), panner: { type: 'vbap', spread } }) });
  const automation = {
    a: curve(
      [
        [0, 0],
        [0.05, 0.5],
      ],
      { address: '/voices/v/panner/spread' },
    ),
  };
  const heard = async (show) => (await play(show, { layout: layoutOf(ring(4)) }, { seconds: 0.1 })).channels[2];
  const [moved, set] = [await heard(showOf(voice(0), { automation })), await heard(showOf(voice(0.5)))];
  expect(peak(moved.subarray(0, 256))).toBeLessThan(peak(set) / 2);
  expect(worstError(moved.subarray(3000), (n) => set[n + 3000])).toBeLessThan(1e-6);
});

describe('while the show runs', () => {
  const ramp = curve([
    [0, 1],
    [2, 3],
  ]);

  test.each([
    ['added', {}, [['/automation/a', ramp]], (t) => 1 + t],
    ['enabled', { a: { ...ramp, enabled: false } }, [['/automation/a/enabled', true]], (t) => 1 + t],
    ['disabled', { a: ramp }, [['/automation/a/enabled', false]], () => 5],
    ['removed', { a: ramp }, [['/automation/a', null]], () => 5],
    ['redrawn', { a: ramp }, [['/automation/a/points/1/value', 5]], (t) => 1 + 2 * t],
    [
      'removed and brought back',
      { a: ramp },
      [
        ['/automation/a', null],
        ['/automation/a', ramp],
      ],
      (t) => 1 + t,
    ],
    [
      'left behind and rejoined',
      { a: ramp },
      [
        ['/voices/v/motion/type', 'bounce'],
        ['/voices/v/motion', at(0)],
      ],
      (t) => 1 + t,
    ],
    ['given another base', { a: lfo(1, 2) }, [[DISTANCE, 3]], (t) => 3 + Math.sin(TAU * 2 * t)],
  ])('a lane can be %s with no jump', async (_what, automation, changes, expected) => {
    const log = changes.map(([address, value], index) => change(1001 + 3000 * index, address, value));
    const values = await distances(automation, 0.7, { log });
    expect(errorOf(values, expected, 0.625)).toBeLessThan(1e-6);
    expect(RATE * peak(steps(values))).toBeLessThan(45);
  });
});

test.each([
  [{ a: lfo(1, 1, { address: '/voices/v/gian' }) }, /automation.a.address.*did you mean "gain"/s],
  [{ a: lfo(1, 1, { address: '/voices/v/doppler' }) }, /not a number/],
  [{ a: lfo(1, 1, { address: '/voices/v/trail/seconds' }) }, /no sound or motion can follow/],
  [{ a: lfo(1, 1), b: lfo(1, 1, { address: '/automation/a/seed' }) }, /whole number/],
  [
    { a: lfo(1, 1, { address: '/automation/b/depth' }), b: lfo(1, 1, { address: '/automation/a/depth' }) },
    /move itself/,
  ],
  [nest(9), /nested only 8 deep/],
  [
    {
      a: curve([
        [0, 1],
        [1, 1001],
      ]),
    },
    /1001 is outside the range/,
  ],
  [
    {
      a: curve([
        [1, 1],
        [0, 2],
      ]),
    },
    /comes before/,
  ],
  [
    {
      a: curve([
        [0, 0],
        [1, 2, 'exponential'],
      ]),
    },
    /cannot reach or cross 0/,
  ],
])('bad lanes %# are refused', (automation, cause) =>
  expect(showOf({ v: plain({ motion: at(0) }) }, { automation })).rejects.toThrow(cause),
);
