import { pack, unpack } from 'msgpackr';
import { describe, expect, test } from 'vitest';
import { Performance } from '../../shared/offline/performance.ts';
import {
  RATE,
  TAU,
  amplitude,
  decibels,
  partial,
  peak,
  steps,
  times,
  unitVector,
  worstError,
} from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, change, plain, play, showOf } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

const onBus = (rest) => plain({ panner: { type: 'ambisonic', bus: 'main' }, ...rest });
const field = async (voices, settings, order, seconds = 0.1, options = {}) =>
  (await play(showOf(voices, settings), { ambix: order, timing: options.timing }, { seconds, log: options.log }))
    .channels;
const difference = (found, expected) => peak(found.map((channel, acn) => worstError(channel, (n) => expected[acn][n])));
const energy = (samples) => samples.reduce((sum, value) => sum + value * value, 0);
const tone = (n) => Math.sin((TAU * 1000 * n) / RATE);

const STEPS = [
  { axis: 'z', angle: 20, rate: 310 },
  { axis: 'x', oscillate: { depth: 70, frequency: 123 } },
  { axis: [1, -2, 0.5], rate: -45, acceleration: 900 },
  { axis: 'y', angle: -75 },
];

test('a bus holds what the voice alone would, up to its own order', async () => {
  const motion = { type: 'rotation', start: [2, 1, 0.5], steps: STEPS };
  const [found, alone] = [
    await field({ v: onBus({ motion }) }, { buses: { main: { order: 2 } } }, 3),
    await field({ v: plain({ motion }) }, {}, 3),
  ];
  expect(difference(found.slice(0, 9), alone)).toBeLessThan(1e-6);
  expect(peak(found.slice(9).map(peak))).toBe(0);
});

test.each([
  [1, 16],
  [4, 256],
  [7, 1024],
])('turning a bus of order %d, in blocks of %d, is turning each of its sources', async (order, blockSize) => {
  const starts = [
    [2, 1, 0.5],
    [-1, 0.3, -2],
  ];
  const voices = (make, steps) =>
    Object.fromEntries(
      starts.map((start, index) => [
        `v${index}`,
        make({ signal: { type: 'sine', frequency: 700 + 400 * index }, motion: { type: 'rotation', start, steps } }),
      ]),
    );
  const options = { timing: { sampleRate: RATE, blockSize }, log: [change(1001, '/title', 'splits a block')] };
  const turned = await field(voices(onBus, []), { buses: { main: { order, steps: STEPS } } }, order, 0.1, options);
  expect(difference(turned, await field(voices(plain, STEPS), {}, order, 0.1, options))).toBeLessThan(5e-5);
});

test('a mirror ring-modulates one component and leaves the others, and at 180° is a true mirror', async () => {
  const place = { azimuth: 40, elevation: 25 };
  const [x, y, z] = unitVector(place);
  const mirrored = (step, order) =>
    field(
      { v: onBus({ motion: at(40, 25) }) },
      { buses: { main: { order, steps: [{ ...step, mirror: true }] } } },
      order,
    );
  const gains = (n) => [1, y, z, x * Math.cos((TAU * 300 * n) / RATE)];
  (await mirrored({ axis: 'x', rate: 300 }, 1)).forEach((channel, acn) =>
    expect(worstError(channel, (n) => gains(n)[acn] * tone(n))).toBeLessThan(1e-5),
  );
  expect(
    difference(await mirrored({ axis: 'y', angle: 180 }, 5), await field({ v: plain({ motion: at(-40, 25) }) }, {}, 5)),
  ).toBeLessThan(1e-5);
});

test('each order has its gain, the bus has one, and muting silences it', async () => {
  const voices = { v: onBus({ motion: at(33, 21) }) };
  const whole = await field(voices, { buses: { main: { order: 2 } } }, 2);
  const weighted = await field(voices, { buses: { main: { order: 2, gain: -3, orderGains: [-6, 2] } } }, 2);
  expect(
    difference(
      weighted,
      whole.map((channel, acn) => channel.map((value) => value * amplitude(acn < 1 ? -9 : acn < 4 ? -1 : -3))),
    ),
  ).toBeLessThan(1e-6);
  expect(peak((await field(voices, { buses: { main: { muted: true } } }, 1)).map(peak))).toBe(0);
});

test("a bus's automation is exact to the sample", async () => {
  const automation = {
    fade: {
      type: 'curve',
      address: '/buses/main/gain',
      points: [
        [0.02, 0],
        [0.06, -20],
      ],
    },
  };
  const [w] = await field({ v: onBus() }, { buses: { main: {} }, automation }, 0);
  expect(
    worstError(w, (n) => tone(n) * amplitude(-20 * Math.min(1, Math.max(0, (n / RATE - 0.02) / 0.04)))),
  ).toBeLessThan(1e-6);
});

test('a bus can be added, joined, reordered and left while the show runs, and W stays', async () => {
  const log = [
    change(3000, '/buses/main', { order: 2 }),
    change(9001, '/voices/v/panner', { type: 'ambisonic', bus: 'main' }),
    change(18_002, '/buses/main/steps', [{ axis: 'y', rate: 3 }]),
    change(27_003, '/buses/main/order', 5),
    change(36_004, '/voices/v/panner/type', 'vbap'),
    change(45_005, '/buses/main', null),
  ];
  const [w, ...rest] = await field(
    { v: plain({ signal: { type: 'sine', frequency: 100 }, motion: at(50, 20) }) },
    {},
    5,
    1.1,
    { log },
  );
  expect(peak([w, ...rest].map((channel) => peak(steps(channel))))).toBeLessThan((1.2 * TAU * 100) / RATE);
  expect(worstError(w, (n) => Math.sin((TAU * 100 * n) / RATE))).toBeLessThan(0.02);
});

describe('a recording', () => {
  const [azimuth, elevation] = [0.7, 0.4];
  const [c, s] = [Math.cos(elevation), Math.sin(elevation)];
  const pair = (weight, m) => [weight * Math.cos(m * azimuth), weight * Math.sin(m * azimuth)];
  // W X Y Z, R S T U V, K L M N O P Q.
  const FUMA = [
    [Math.SQRT1_2, ...pair(c, 1), s],
    [1.5 * s * s - 0.5, ...pair(2 * s * c, 1), ...pair(c * c, 2)],
    [
      0.5 * s * (5 * s * s - 3),
      ...pair(Math.sqrt(135 / 256) * c * (5 * s * s - 1), 1),
      ...pair(Math.sqrt(27 / 4) * s * c * c, 2),
      ...pair(c ** 3, 3),
    ],
  ].flat();
  const source = () => field({ v: plain({ motion: at((azimuth * 360) / TAU, (elevation * 360) / TAU) }) }, {}, 3);
  const recorded = (name, channels, sample, recording, bus) => {
    const { folder, write } = scratch();
    write(name, wavBytes(4800, sample, { channels }));
    return field({}, { folder, buses: { main: { order: 3, recording: { path: name, ...recording }, ...bus } } }, 3);
  };

  test('in AmbiX plays as it is, and turns with the bus', async () => {
    const expected = await source();
    expect(difference(await recorded('a.wav', 16, (n, acn) => expected[acn][n]), expected)).toBeLessThan(1e-6);
    const turned = await recorded('a.wav', 4, (n, acn) => tone(n) * [1, 0, 0, 1][acn], {}, { steps: [{ angle: 90 }] });
    expect(worstError(turned[1], tone) + peak(turned[3])).toBeLessThan(1e-6);
  });

  test.each([
    ['b.amb', {}],
    ['b.wav', { format: 'fuma' }],
  ])('in Furse-Malham, as %s, is the same field', async (name, recording) => {
    expect(
      difference(await recorded(name, 16, (n, channel) => FUMA[channel] * tone(n), recording), await source()),
    ).toBeLessThan(1e-5);
  });

  test('of no known layout is refused', async () => {
    await expect(recorded('c.wav', 6, () => 0)).rejects.toThrow(
      /buses.main.recording.path: c.wav has 6 channels, but AmbiX has 4, 9.*format: fuma/,
    );
  });
});

test('a bus that is not there is refused by name', async () => {
  await expect(showOf({ v: onBus() }, { buses: { mian: {} } })).rejects.toThrow(
    /voices.v.panner.bus: the show has no bus "main"; did you mean "mian"/,
  );
});

test('a solo silences a recording whose gain is automated', async () => {
  const { folder, write } = scratch();
  write('field.wav', wavBytes(480, tone, { channels: 4 }));
  const settings = {
    folder,
    buses: { main: { order: 1, recording: { path: 'field.wav' } } },
    automation: { level: { type: 'curve', address: '/buses/main/recording/gain', points: [[0, -6]] } },
  };
  const [w] = await field({ v: plain({ gain: -200, solo: true }) }, settings, 0);
  expect(peak(w)).toBeLessThan(1e-9);
});

describe('the reverb', () => {
  async function tail(reverb, distance = 1, seconds = 1.5) {
    const { folder, write } = scratch();
    write(
      'click.wav',
      wavBytes(1, () => 1),
    );
    const voice = plain({
      signal: { type: 'file', path: 'click.wav', loop: false },
      motion: at(30, 0, distance),
      reverb: 0.5,
    });
    return (await field({ v: voice }, { folder, reverb }, 3, seconds)).map((channel) => channel.subarray(1));
  }

  test.each([0.6, 2])('falls by 60 dB in its %d s, and has about the power that is sent to it', async (seconds) => {
    const [w] = await tail({ seconds, damping: 0 });
    const level = (from) => decibels(energy(w.subarray(from * RATE, (from + 0.2) * RATE))) / 2;
    expect((level(0.25) - level(0.75)) / (30 / seconds)).toBeCloseTo(1, 1);
    expect(Math.abs(decibels(energy(w) / 0.25) / 2)).toBeLessThan(2);
  });

  test.each([
    ['seconds', 0.2],
    ['damping', 1],
    ['size', 0.3],
  ])('does not click when its %s changes', async (key, value) => {
    const voice = plain({ signal: { type: 'sine', frequency: 200 }, motion: at(0, 0, 1), reverb: 1 });
    const rise = {
      type: 'curve',
      address: '/voices/v/gain',
      points: [
        [0, -120],
        [0.2, 0, 'smooth'],
      ],
    };
    const [w] = await field({ v: voice }, { automation: { rise } }, 0, 1, {
      timing: { sampleRate: RATE, blockSize: 4096 },
      log: [change(24_576, `/reverb/${key}`, value)],
    });
    expect(peak(steps(steps(steps(w.subarray(0.3 * RATE)))))).toBeLessThan(1e-4);
  });

  test('is damped alike at every sample rate, and keeps its lows', async () => {
    const fall = async (key, reverb, sampleRate) => {
      const notes = { type: 'list', list: [[0, key, 0.1]], release: 0.02 };
      const timing = { sampleRate, blockSize: 256 };
      const [w] = await field({ v: plain({ notes, motion: at(0, 0, 1), reverb: 1 }) }, { reverb }, 0, 1, { timing });
      return decibels(energy(w.subarray(sampleRate / 2)) / energy(w)) / 2;
    };
    const dull = { damping: 0.9 };
    expect(Math.abs((await fall(96, dull, 8000)) - (await fall(96, dull, 96_000)))).toBeLessThan(4);
    const [damped, bright] = [
      { seconds: 0.5, damping: 1 },
      { seconds: 0.5, damping: 0 },
    ];
    expect(Math.abs((await fall(45, damped, RATE)) - (await fall(45, bright, RATE)))).toBeLessThan(4);
  });

  test('is diffuse: its components are uncorrelated, and as loud as those of a field from all round', async () => {
    const channels = await tail({ seconds: 3 });
    const [w] = channels;
    channels.slice(1).forEach((channel, index) => {
      expect(
        Math.abs(decibels((energy(channel) * (2 * Math.floor(Math.sqrt(index + 1)) + 1)) / energy(w)) / 2),
      ).toBeLessThan(1.5);
      expect(
        Math.abs(channel.reduce((sum, value, n) => sum + value * w[n], 0)) / Math.sqrt(energy(channel) * energy(w)),
      ).toBeLessThan(0.15);
    });
  });

  test('grows against the sound as the root of the distance, and damping takes its highs', async () => {
    const [[near], [far]] = [await tail({}, 1, 0.4), await tail({}, 16, 0.4)];
    expect(worstError(far, (n) => 4 * near[n])).toBeLessThan(1e-6);
    const brightness = ([w]) => energy(steps(w.subarray(RATE / 2))) / energy(w.subarray(RATE / 2));
    expect(brightness(await tail({ damping: 0.9 }, 1, 1))).toBeLessThan(
      brightness(await tail({ damping: 0 }, 1, 1)) / 10,
    );
  });
});

test('a checkpoint restores buses, the reverb and effects to the same bits', async () => {
  const effects = [{ type: 'delay' }, { type: 'pitch', semitones: 3 }, { type: 'filter' }];
  const voices = {
    v: onBus({
      signal: { type: 'saw', frequency: 90 },
      effects,
      derive: { type: 'bands' },
      decorrelation: { type: 'kendall' },
      reverb: 0.3,
    }),
  };
  const log = [
    change(20_000, '/buses/main/steps/4', { rate: 9 }),
    change(21_000, '/voices/v/reverb', null),
    change(30_000, '/reverb/seconds', 4),
  ];
  const setup = {
    show: await showOf(voices, { buses: { main: { steps: STEPS } } }),
    timing: { sampleRate: RATE, blockSize: 256 },
    log,
  };
  const original = await Performance.start(setup);
  while ((await original.next()).sample < 22_000);
  const restored = await Performance.start({ ...setup, checkpoint: unpack(pack(original.checkpoint())) });
  const blocks = times(2, () => []);
  for (let block = 0; block < 80; block++)
    for (const [index, performance] of [original, restored].entries())
      blocks[index].push((await performance.next()).frame.slice());
  expect(partial(blocks[0][79].subarray(-256), 0)).not.toBe(0);
  expect(
    Buffer.concat(blocks[1].map(({ buffer }) => Buffer.from(buffer))).equals(
      Buffer.concat(blocks[0].map(({ buffer }) => Buffer.from(buffer))),
    ),
  ).toBe(true);
});
