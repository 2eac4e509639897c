// Each panner against its closed form.
import { expect, test } from 'vitest';
import { PRESENCE, SIGNAL, X, frameFloats, planeStart } from '../../shared/audio/frame.ts';
import { Kernels } from '../../shared/audio/kernels.ts';
import { Mixer } from '../../shared/mixer/mixer.ts';
import { ambixOutputs, firstChannels, speakerOutputs } from '../../shared/mixer/outputs.ts';
import { harmonics } from '../../shared/space/harmonics.ts';
import { RATE, TAU, peak, ring, times, unitVector, worstError } from '../support/maths.js';
import { SPHERE, THREE_RINGS, gainsAt, gainsOf, level, sweep } from '../support/panning.js';
import { at, layoutOf } from '../support/shows.js';

const FAST = {
  type: 'rotation',
  start: [4, 0, 0],
  steps: [
    { axis: 'y', rate: 97 },
    { axis: 'z', rate: 5003 },
  ],
};
const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
const only = (entries) => (index) => entries[index] ?? 0;

test.each([
  [6, 0.2],
  [3, 1],
  [17, 0.01],
])('DBAP with a rolloff of %d dB follows the distances at every sample, at any speed', async (rolloff, blur) => {
  const places = [...ring(7), ...ring(4, 40)].map((place, index) => ({ ...place, distance: 3 + (index % 4) }));
  const vectors = places.map((place) => unitVector(place).map((part) => part * place.distance));
  const bounce = (shape, speed, bound) => ({
    type: 'bounce',
    shape,
    x: { speed, bounds: [-bound, bound] },
    y: { speed: 0.7 * speed, bounds: [-bound, 0.5 * bound] },
  });
  const turning = [0.3, 4, 15, 60].map((rate) => ({
    type: 'rotation',
    start: [3, 0, 0],
    steps: [{ axis: 'z', rate }],
  }));
  for (const motion of [
    FAST,
    ...turning,
    bounce('sine', 340, 4),
    bounce('square', 100, 3.2),
    bounce('sine', 20, 0.02),
  ]) {
    const { gains, path } = await gainsOf(places, motion, {
      seconds: 0.1,
      panner: { type: 'dbap', rolloff, blur, centre: 0.001 },
    });
    const errors = gains[0].map((_, n) => {
      const position = path.map((axis) => axis[n]);
      const law = vectors.map(
        (vector) => Math.hypot(blur, ...vector.map((part, axis) => part - position[axis])) ** (-rolloff / 6),
      );
      const level = Math.hypot(...law);
      return Math.hypot(...position) < 0.001 ? 0 : worstError(law, (index) => gains[index][n] * level) / level;
    });
    expect(peak(errors)).toBeLessThan(1e-4);
  }
});

test('nearest picks the closest speaker at every sample', async () => {
  const vectors = SPHERE.map(unitVector);
  for (const motion of [FAST, sweep()]) {
    const { gains, path } = await gainsOf(SPHERE, motion, { seconds: 0.1, panner: { type: 'nearest' } });
    const shortfalls = gains[0].map((_, n) => {
      const nearness = vectors.map((vector) =>
        dot(
          vector,
          path.map((axis) => axis[n] / 4),
        ),
      );
      return Math.max(...nearness) - nearness[gains.findIndex((gain) => gain[n] > 0.999)];
    });
    expect(peak(shortfalls)).toBeLessThan(1e-6);
  }
});

test('linear gains follow the angle between two speakers', async () => {
  for (const azimuth of [0, 10, 60, 95]) {
    const gains = await gainsAt(ring(3), at(azimuth), { type: 'linear' });
    expect(worstError(gains, only([1 - azimuth / 120, azimuth / 120]))).toBeLessThan(1e-5);
  }
});

test('LBAP follows a sine law within each ring and between rings, and a pole is all of its ring', async () => {
  const places = [...ring(8), ...ring(4, 40, 45)];
  const law = (fraction) => [Math.cos((TAU * fraction) / 4), Math.sin((TAU * fraction) / 4)];
  const [[low, high], [a, b], [c, d]] = [law(10 / 40), law(15 / 45), law(15 / 90)];
  const expected = only({ 1: low * a, 2: low * b, 8: high * c, 9: high * d });
  expect(worstError(await gainsAt(places, at(60, 10), { type: 'lbap' }), expected)).toBeLessThan(1e-5);
  expect(
    worstError(await gainsAt(places, at(33, 90), { type: 'lbap' }), (index) => (index < 8 ? 0 : 0.5)),
  ).toBeLessThan(1e-5);
});

test('a direct voice plays on its channel alone, and on none if the layout lacks it', async () => {
  const places = [...level(30, -30), { channel: 4, azimuth: 0, elevation: 0, direct: true }];
  for (const channel of [2, 3, 4, 512]) {
    const gains = await gainsAt(places, at(30), { type: 'direct', channel });
    expect(worstError(gains, only({ [channel - 1]: Number(channel !== 3) }))).toBeLessThan(1e-6);
  }
});

test.each([
  [1, 0.577],
  [3, 0.861],
  [5, 0.932],
])('AllRAD of order %i has an energy vector at the source, near the max-rE length', async (order, longest) => {
  const even = times(200, (index) => ({
    azimuth: (137.508 * index) % 360,
    elevation: (Math.asin((2 * index - 199) / 200) * 360) / TAU,
  }));
  const { gains, path } = await gainsOf(even, FAST, { seconds: 0.01, panner: { type: 'ambisonic', order } });
  const vectors = even.map(unitVector);
  for (let n = 0; n < 480; n += 7) {
    const energies = gains.map((gain) => gain[n] ** 2);
    const power = energies.reduce((sum, energy) => sum + energy);
    const vector = times(
      3,
      (axis) =>
        dot(
          energies,
          vectors.map((speaker) => speaker[axis]),
        ) / power,
    );
    expect(worstError(vector, (axis) => (longest * path[axis][n]) / 4)).toBeLessThan(0.02);
    expect(Math.abs(10 * Math.log10(power))).toBeLessThan(0.3);
  }
});

test("a layout's own matrix decodes in place of AllRAD, at any order", async () => {
  const decoder = {
    order: 1,
    channels: [2, 1],
    matrix: [
      [0.5, -0.5, 0, 0],
      [0.5, 0.5, 0, 0.25],
    ],
  };
  for (const order of [1, 4]) {
    const { gains } = await gainsOf(level(90, -90), at(30), {
      seconds: 0.01,
      panner: { type: 'ambisonic', order },
      decoder,
    });
    expect(worstError([0.75 + 0.25 * Math.sqrt(0.75), 0.25], (index) => gains[index][100])).toBeLessThan(1e-6);
  }
});

/** The steady output for a frame of one track and some fields, which `fill` writes. */
function mixed(outputs, fields, fill) {
  const kernels = new Kernels();
  const mixer = new Mixer(kernels, outputs, { sampleRate: RATE, blockSize: 256 });
  const floats = frameFloats(1, 256, fields);
  const [frame, job] = [kernels.heap.allocate(4 * floats), mixer.allocateJob()];
  fill(kernels.heap.floats(frame, floats));
  mixer.setJob(job, { frame, emitters: 1, fields, restart: false });
  kernels.call.mixBlock(mixer.address, job);
  return mixer.result(job).interleaved.slice(-outputs.channels.length);
}

test('the fields that end a frame are decoded each at its order, and added to AmbiX as far as it goes', async () => {
  const waves = [
    [2, at(40, 10)],
    [5, at(-100, -20)],
  ];
  const fields = waves.map(([order, place]) => harmonics(order, unitVector(place)).map((value) => value / 4));
  const fill = (frame) =>
    fields
      .flatMap((field) => [...field])
      .forEach((value, plane) => frame.fill(value, frameFloats(1, 256) + 256 * plane));
  const [low, high] = await Promise.all(
    waves.map(([order, place]) => gainsAt(THREE_RINGS, place, { type: 'ambisonic', order })),
  );
  const speakers = mixed(speakerOutputs(layoutOf(THREE_RINGS), firstChannels(54)), [2, 5], fill);
  expect(worstError(speakers, (index) => (low[index] + high[index]) / 4)).toBeLessThan(1e-6);
  expect(
    worstError(mixed(ambixOutputs(3), [2, 5], fill), (acn) => (fields[0][acn] ?? 0) + fields[1][acn]),
  ).toBeLessThan(1e-6);
});

test('a track is not mixed if it is idle or belongs to a bus', () => {
  const heard = (presence, kind) =>
    mixed(ambixOutputs(0), [], (frame) => {
      frame.fill(1, planeStart(0, SIGNAL, 256), planeStart(0, X + 1, 256));
      frame[PRESENCE] = presence;
      new Uint32Array(frame.buffer, frame.byteOffset)[16] = kind;
    })[0];
  expect([heard(1, 0), heard(0, 0), heard(1, 255)]).toEqual([1, 0, 0]);
});
