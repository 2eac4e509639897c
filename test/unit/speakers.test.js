import fc from 'fast-check';
import { pack, unpack } from 'msgpackr';
import { expect, test } from 'vitest';
import { headphoneOutputs } from '../../shared/mixer/headphones/outputs.ts';
import { firstChannels, venueOutputs } from '../../shared/mixer/outputs.ts';
import { Performance } from '../../shared/offline/performance.ts';
import { editedVenue } from '../../shared/venue/live.ts';
import { RATE, TAU, amplitude, decibels, peak, ring, steps, times, worstError } from '../support/maths.js';
import { at, change, plain, play, showOf } from '../support/shows.js';
import { gainAt, impulseResponses, responseAt, venueOf } from '../support/venues.js';

const QUAD = ring(4).map((place, index) => ({ ...place, distance: [3.4, 6.8, 5.1, 6.8][index] }));
/** Channels 5 and 6 are subwoofers on the left and right, and 7 is a direct out. */
const HALL = {
  layout: [...QUAD, ...[90, -90, 0].map((azimuth) => ({ azimuth, direct: true }))],
  bass: { enabled: true, crossover: 100, subwoofers: '5-6' },
};
const straight = (channel) => ({ panner: { type: 'direct', channel } });
const everySpeaker = times(4, (index) => straight(index + 1));
const responses = async (settings, voices = everySpeaker, seconds) =>
  impulseResponses({ venue: await venueOf({ layout: QUAD, ...settings }) }, voices, seconds);
const rms = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value ** 2, 0) / samples.length);

/** Each channel is one impulse: its gain, and its delay in samples. */
function expectImpulses(channels, expected) {
  expected.forEach(([gain, delay], index) =>
    expect(worstError(channels[index], (n) => (n === delay ? gain : 0))).toBeLessThan(1e-4),
  );
}

test("the master gain, trims, delays and polarity add to the layout's own, which a bare layout leaves out", async () => {
  const layout = QUAD.with(0, { ...QUAD[0], gain: -4, delay: 0.001 });
  const speakers = { 1: { gain: -2, delay: 0.25 }, 2: { inverted: true }, 3: { muted: true } };
  const master = amplitude(-3);
  expectImpulses(await responses({ layout, gain: -3, speakers }), [
    [amplitude(-9), 12_048],
    [-master, 0],
    [0, 0],
    [master, 0],
  ]);
  expectImpulses(
    await impulseResponses({ layout: (await venueOf({ layout })).layout }, everySpeaker),
    times(4, () => [1, 0]),
  );
});

test('a solo silences the others, and the master mute everything', async () => {
  const speakers = { 2: { solo: true }, 3: { solo: true, muted: true } };
  expectImpulses(await responses({ speakers }), [
    [0, 0],
    [1, 0],
    [0, 0],
    [0, 0],
  ]);
  expect((await responses({ muted: true })).map(peak)).toEqual([0, 0, 0, 0]);
});

test('alignment makes every speaker arrive with the furthest and as loud, and leaves a direct out alone', async () => {
  const channels = await responses({ layout: HALL.layout, align: { delay: true, gain: true } }, [
    ...everySpeaker,
    straight(5),
  ]);
  expectImpulses(channels, [
    [0.5, 480],
    [1, 0],
    [0.75, 240],
    [1, 0],
    [1, 0],
  ]);
});

/** The analogue prototypes, as the polynomials in s above and below, from the constant up. */
const PROTOTYPES = {
  peak: (a, q) => [
    [1, a / q, 1],
    [1, 1 / (a * q), 1],
  ],
  'low-shelf': (a, q) => [
    [a * a, a ** 1.5 / q, a],
    [1, a ** 0.5 / q, a],
  ],
  'high-shelf': (a, q) => [
    [a, a ** 1.5 / q, a * a],
    [a, a ** 0.5 / q, 1],
  ],
  'high-pass': (_, q) => [
    [0, 0, 1],
    [1, 1 / q, 1],
  ],
  'low-pass': (_, q) => [
    [1, 0, 0],
    [1, 1 / q, 1],
  ],
};

function bandGain({ shape, frequency, gain = 0, q = Math.SQRT1_2 }, heard) {
  const w = Math.tan((Math.PI * heard) / RATE) / Math.tan((Math.PI * frequency) / RATE);
  const [above, below] = PROTOTYPES[shape](amplitude(gain / 2), q).map(([c, b, a]) => Math.hypot(c - a * w * w, b * w));
  return above / below;
}

test('each shape of filter, and a chain of them, has the response of its prototype', async () => {
  const eq = Object.keys(PROTOTYPES).map((shape, index) => ({
    shape,
    frequency: [900, 150, 5000, 30, 14_000][index],
    gain: [-9, 6, 4, 0, 0][index],
    q: 0.6 + 0.2 * index,
  }));
  const chains = [...eq.map((band) => [band]), eq];
  const speakers = Object.fromEntries(chains.map((bands, index) => [index + 1, { eq: bands }]));
  const channels = await responses({ layout: ring(6), speakers }, firstChannels(6).map(straight));
  for (const frequency of [20, 100, 900, 4000, 15_000]) {
    const expected = chains.map((bands) => bands.reduce((gain, band) => gain * bandGain(band, frequency), 1));
    expect(
      worstError(
        channels.map((channel) => gainAt(frequency, channel)),
        (index) => expected[index],
      ),
    ).toBeLessThan(1e-3);
  }
});

test('the crossover is Linkwitz-Riley, and the subwoofers follow the source', async () => {
  for (const [azimuth, main, shares] of [
    [90, 1, [1, 0]],
    [0, 0, [0.5, 0.5]],
    [-90, 3, [0, 1]],
  ]) {
    const channels = await responses(HALL, [{ motion: at(azimuth) }]);
    for (const frequency of [25, 100, 400]) {
      const low = bandGain({ shape: 'low-pass', frequency: 100 }, frequency) ** 2;
      const gains = [main, 4, 5].map((index) => gainAt(frequency, channels[index]));
      expect(gains).toEqual([1 - low, ...shares.map((share) => share * low)].map((gain) => expect.closeTo(gain, 3)));
      const parts = channels.map((channel) => responseAt(frequency, channel));
      expect(Math.hypot(...[0, 1].map((axis) => parts.reduce((sum, part) => sum + part[axis], 0)))).toBeCloseTo(1, 3);
    }
    expect(peak(channels[6])).toBe(0);
  }
});

test('a voice sent straight to a subwoofer or a direct out is not filtered', async () => {
  expectImpulses((await responses(HALL, [straight(5), straight(7)])).slice(4), [
    [1, 0],
    [0, 0],
    [1, 0],
  ]);
});

test('the walk test plays pink noise on each speaker in turn, in place of the show', async () => {
  const show = showOf({ v: plain({ motion: at(45) }) });
  const walk = async (settings, seconds) =>
    (
      await play(
        show,
        { venue: await venueOf({ layout: QUAD, walk: { enabled: true, level: -20, ...settings } }) },
        { seconds },
      )
    ).channels;
  const channels = await walk({ seconds: 0.2 }, 1);
  for (let turn = 0; turn < 5; turn++) {
    const heard = channels.map(
      (channel) => peak(channel.subarray((turn + 0.25) * 0.2 * RATE, (turn + 1) * 0.2 * RATE)) > 0,
    );
    expect(heard).toEqual(times(4, (index) => index === turn % 4));
  }
  const [, , noise] = await walk({ channel: 3 }, 2);
  expect(Math.abs(decibels(rms(noise)) + 20)).toBeLessThan(0.5);
  const density = (frequency) =>
    rms(times(40, (part) => gainAt(frequency, noise.subarray(2400 * part, 2400 * (part + 1)))));
  expect(Math.abs(decibels(density(200) / density(6400)) - 15)).toBeLessThan(3);
});

const VALUES = {
  gain: fc.integer({ min: -40, max: 0 }),
  muted: fc.constantFrom(true, false, false),
  'speakers/1/gain': fc.integer({ min: -30, max: 0 }),
  'speakers/1/delay': fc.constantFrom(0, 0.003, 0.11, 0.5),
  'speakers/1/inverted': fc.boolean(),
  'speakers/2/muted': fc.boolean(),
  'speakers/1/solo': fc.boolean(),
  'speakers/1/eq': fc.array(
    fc.record({
      shape: fc.constantFrom(...Object.keys(PROTOTYPES)),
      frequency: fc.constantFrom(40, 200, 9000),
      gain: fc.integer({ min: -12, max: 0 }),
    }),
    { maxLength: 3 },
  ),
  'align/delay': fc.boolean(),
  'align/gain': fc.boolean(),
  'bass/enabled': fc.boolean(),
  'bass/crossover': fc.integer({ min: 40, max: 200 }),
  'bass/gain': fc.integer({ min: -12, max: 0 }),
  'headphones/yaw': fc.integer({ min: -180, max: 180 }),
};
const logs = (values, first, last) =>
  fc
    .array(
      fc.tuple(
        fc.integer({ min: first, max: last }),
        fc.oneof(...Object.entries(values).map(([path, value]) => fc.tuple(fc.constant(`/venue/${path}`), value))),
      ),
      { minLength: 20, maxLength: 40 },
    )
    .map((list) => list.sort(([a], [b]) => a - b).map(([sample, [address, value]]) => change(sample, address, value)));
const ORBIT = {
  v: plain({
    signal: { type: 'sine', frequency: 90 },
    gain: -12,
    motion: { type: 'rotation', start: [3, 0, 1], steps: [{ axis: 'z', rate: 3 }] },
  }),
};

test('no live change clicks, on a speaker or on headphones', async () => {
  const [venue, show] = [await venueOf(HALL), showOf({ v: { ...ORBIT.v, motion: at(30) } })];
  // A click is a corner in the waveform, and the sine itself bends by only this much from sample to sample.
  const bend = amplitude(-12) * ((TAU * 90) / RATE) ** 2;
  await fc.assert(
    fc.asyncProperty(
      logs(VALUES, 0.6 * RATE, RATE),
      fc.constantFrom(undefined, undefined, 'feeds'),
      async (log, headphones) => {
        const { channels } = await play(show, { venue, headphones }, { seconds: 1.6, log });
        expect(peak(channels.map((channel) => peak(steps(steps(channel.subarray(0.55 * RATE))))))).toBeLessThan(
          4 * bend,
        );
      },
    ),
    { numRuns: 15 },
  );
});

test('a live change ends where the same setting in the file does', async () => {
  const settings = {
    gain: -5,
    speakers: { 1: { delay: 0.01, eq: [{ frequency: 90, gain: -6 }] } },
    align: { delay: true },
  };
  const log = Object.entries(settings).map(([key, value], index) => change(300 * index + 1000, `/venue/${key}`, value));
  const [live, written] = [
    await play(showOf(ORBIT), { venue: await venueOf(HALL) }, { seconds: 0.5, log }),
    await play(showOf(ORBIT), { venue: await venueOf({ ...HALL, ...settings }) }, { seconds: 0.5 }),
  ];
  expect(peak(live.channels[0].subarray(0.3 * RATE))).toBeGreaterThan(0.005);
  live.channels.forEach((channel, index) =>
    expect(worstError(channel.subarray(0.3 * RATE), (n) => written.channels[index][n + 0.3 * RATE])).toBeLessThan(1e-6),
  );
});

const RESTLESS = logs({ ...VALUES, 'walk/enabled': fc.constantFrom(true, false, false) }, 0, RATE / 2);

async function mixOf(performance, blocks) {
  const mix = [];
  for (let block = 0; block < blocks; block++) mix.push(...(await performance.next()).mix);
  return mix;
}

test('no channel depends on how the banks are divided', async () => {
  const [venue, show] = [await venueOf(HALL), await showOf(ORBIT)];
  await fc.assert(
    fc.asyncProperty(RESTLESS, fc.shuffledSubarray(firstChannels(7), { minLength: 1 }), async (log, channels) => {
      const bank = async (own) =>
        mixOf(await Performance.start({ show, timing: venue, venue, log, outputs: venueOutputs(venue, own) }), 100);
      const [all, some] = [await bank(firstChannels(7)), await bank(channels)];
      expect(
        worstError(some, (n) => all[7 * Math.floor(n / channels.length) + channels[n % channels.length] - 1]),
      ).toBe(0);
    }),
    { numRuns: 10 },
  );
});

test('a checkpoint restores delays, filters, fades and ears to the same bits', async () => {
  const [venue, show] = [await venueOf(HALL), await showOf(ORBIT)];
  const targets = fc.constantFrom(venueOutputs(venue, firstChannels(7)), await headphoneOutputs(venue, 'feeds'));
  await fc.assert(
    fc.asyncProperty(RESTLESS, fc.nat(90), targets, async (log, blocks, outputs) => {
      const setup = { show, timing: venue, venue, log, outputs };
      const original = await Performance.start(setup);
      await mixOf(original, blocks);
      const restored = await Performance.start({ ...setup, checkpoint: unpack(pack(original.checkpoint())) });
      const expected = await mixOf(original, 60);
      expect(worstError(await mixOf(restored, 60), (n) => expected[n])).toBe(0);
    }),
    { numRuns: 10 },
  );
});

test.each([
  [{ speakers: { 9: { gain: -3 } } }, /speakers.9: the layout has no channel 9, only 1-4/],
  [{ speakers: { 1: { mute: true } } }, /unknown key "mute"; did you mean "muted"/],
  [{ bass: { enabled: true } }, /bass.enabled: the layout has no subwoofer/],
  [{ bass: { subwoofers: 2 } }, /bass.subwoofers: channel 2 is not a direct channel/],
  [
    { banks: { a: { channels: '1-4', outputs: '3-5' } } },
    /outputs: expected one for each of the bank's 4 channels, found 3/,
  ],
  [{ banks: { a: { channels: '1-2', outputs: '3, 3' } } }, /outputs: .*3 appears twice/],
  [{ banks: { a: { channels: 1, headphones: 'feeds' } } }, /channels or headphones, not both/],
  [{ banks: { a: { device: 'none' } } }, /channels: this is required/],
  [{ headphones: { sofa: 'absent.sofa' } }, /headphones.sofa: cannot read .*absent\.sofa/],
])('a venue with %j is refused', async (settings, cause) => {
  await expect(venueOf({ layout: QUAD, ...settings })).rejects.toThrow(cause);
});

test('a live change must fit the layout, and null puts a speaker back as it was', async () => {
  const venue = await venueOf({ layout: QUAD, speakers: { 2: { gain: -3 } } });
  const edit = (address, value) => editedVenue(venue, address.split('/'), value);
  expect(edit('speakers/2', null).speakers[2]).toEqual(venue.speakers[1]);
  expect(edit('speakers/1/eq/0/gain', 3).speakers[1].eq).toMatchObject([{ shape: 'peak', gain: 3 }]);
  expect(() => edit('speakers/5/gain', 0)).toThrow('the layout has no channel 5');
  expect(() => edit('walk/channel', 5)).toThrow('the layout has no channel 5');
  expect(() => edit('bass/enabled', true)).toThrow('no subwoofer');
  expect(() => edit('gian', 0)).toThrow('did you mean "gain"');
  for (const fixed of ['bass/subwoofers', 'headphones/sofa', 'banks/all/outputs', 'latency'])
    expect(() => edit(fixed, 1)).toThrow('cannot change while the show runs');
});
