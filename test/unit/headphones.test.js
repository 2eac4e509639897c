import { readFileSync } from 'node:fs';
import { File, ready } from 'h5wasm/node';
import { expect, test } from 'vitest';
import { RATE, TAU, amplitude, decibels, peak, ring, times, unitVector, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at } from '../support/shows.js';
import { gainAt, impulseResponses, responseAt, venueOf } from '../support/venues.js';

const layout = [
  ...ring(8).map((place) => ({ ...place, distance: 2 + place.azimuth / 90 })),
  { azimuth: -90, direct: true },
];
const energy = (samples) => samples.reduce((sum, value) => sum + value ** 2, 0);
const balance = ([left, right]) => 10 * Math.log10(energy(left) / energy(right));

async function ears(voice, settings, { source = 'voices', folder, seconds = 0.02 } = {}) {
  return impulseResponses(
    { venue: await venueOf({ layout, ...settings }, folder), headphones: source },
    [voice],
    seconds,
  );
}

/** How much sooner the left ear hears a low tone, in seconds. */
function lead(pair, rate) {
  const [[a, b], [c, d]] = pair.map((ear) => responseAt(400, ear, rate));
  return Math.atan2(b * c - a * d, a * c + b * d) / (TAU * 400);
}

function expectAlike(found, expected, gain = 1) {
  expect(peak(expected.map(peak))).toBeGreaterThan(0.05);
  found.forEach((ear, side) => expect(worstError(ear, (n) => gain * expected[side][n])).toBeLessThan(1e-4));
}

test('a sound on the left is louder and sooner on the left, as on a real head, and the right is its mirror image', async () => {
  const left = await ears({ motion: at(90) });
  expect(balance(left)).toBeGreaterThan(6);
  expect(lead(left)).toBeGreaterThan(0.0005);
  expect(lead(left)).toBeLessThan(0.0009);
  expectAlike((await ears({ motion: at(-90) })).toReversed(), left);
});

test.each([22_050, 44_100, 96_000])('the responses are the same at %i Hz', async (sampleRate) => {
  const [usual, other] = [await ears({ motion: at(40, 20) }), await ears({ motion: at(40, 20) }, { sampleRate })];
  for (const frequency of [200, 1000, 5000]) {
    for (const side of [0, 1])
      expect(
        Math.abs(decibels(gainAt(frequency, other[side], sampleRate) / gainAt(frequency, usual[side]))),
      ).toBeLessThan(0.3);
  }
});

test.each([
  [{ yaw: 70 }, at(100, 10), at(30, 10)],
  [{ pitch: 30 }, at(0, 50), at(0, 20)],
  [{ roll: 25 }, at(90, 25), at(90, 0)],
  [{ yaw: 90, pitch: 90, roll: 90 }, at(90, 0), at(-90, 0)],
])('turning the head by %j moves the room the other way', async (headphones, place, heard) => {
  expectAlike(await ears({ motion: place }, { headphones }), await ears({ motion: heard }));
});

test("the master gain and the headphones' own apply once, to voices and to feeds", async () => {
  const plain = await ears({ motion: at(45) });
  for (const source of ['voices', 'feeds'])
    expectAlike(
      await ears(
        { motion: at(45) },
        { gain: -4, headphones: { gain: -2 }, align: { delay: true, gain: true } },
        { source },
      ),
      plain,
      amplitude(-6),
    );
});

test("the feeds are heard from their speakers, with the venue's management, subwoofers and direct outs", async () => {
  const feeds = { source: 'feeds' };
  expectAlike(await ears({ motion: at(50), panner: { type: 'nearest' } }, {}, feeds), await ears({ motion: at(45) }));
  expectAlike(await ears({ panner: { type: 'direct', channel: 9 } }, {}, feeds), await ears({ motion: at(-90) }));
  const bassOnly = { bass: { enabled: true }, speakers: { 3: { muted: true } } };
  const [[moved], [whole]] = [
    await ears({ motion: at(90) }, bassOnly, { ...feeds, seconds: 0.2 }),
    await ears({ motion: at(-90) }),
  ];
  expect(gainAt(80, moved) / gainAt(80, whole)).toBeCloseTo(0.5, 2);
  expect(gainAt(80, whole)).toBeGreaterThan(0.3);
  expect(gainAt(2000, moved)).toBeLessThan(1e-3);
});

/** Two cardioids, 12 samples at 44.1 kHz to either side, of which the right is half as loud. Their delays are stored apart. */
async function writeSofa(file, { cartesian = false, receivers = 2, without } = {}) {
  const places = times(19, (row) => ring(36, 10 * row - 90)).flat();
  const sides = places.flatMap((place) => times(receivers, (ear) => (ear ? -1 : 1) * unitVector(place)[1]));
  const variables = {
    'Data.IR': [
      sides.flatMap((side, row) => times(64, (tap) => (tap === 30 ? (2 + side) / (1 + (row % 2)) : 0))),
      [places.length, receivers, 64],
    ],
    'Data.Delay': [sides.map((side) => 200 - 12 * side), [places.length, receivers]],
    'Data.SamplingRate': [[44_100], [1]],
    SourcePosition: [
      places.flatMap((place) => (cartesian ? unitVector(place) : [place.azimuth, place.elevation, 1.5])),
      [places.length, 3],
    ],
  };
  await ready;
  const sofa = new File(file, 'w');
  for (const [name, [values, shape]] of Object.entries(variables))
    if (name !== without) sofa.create_dataset({ name, data: Float64Array.from(values), shape });
  sofa.get('SourcePosition').create_attribute('Type', cartesian ? 'cartesian' : 'spherical');
  sofa.close();
}

test.each([false, true])("a SOFA file's levels and delays are heard (cartesian: %s)", async (cartesian) => {
  const { folder, path } = scratch();
  await writeSofa(path('head.sofa'), { cartesian });
  const venue = await venueOf({ layout, headphones: { sofa: 'head.sofa' } }, folder);
  for (const motion of [at(90), at(-30, 20), at(180, -40)]) {
    const pair = await impulseResponses({ venue, headphones: 'voices' }, [{ motion }], 0.02);
    const [, side] = unitVector(motion);
    expect(Math.abs(lead(pair) - (24 * side) / 44_100)).toBeLessThan(1 / RATE);
    for (const frequency of [300, 1500, 8000])
      expect(
        Math.abs(decibels(gainAt(frequency, pair[0]) / gainAt(frequency, pair[1]) / ((2 * (2 + side)) / (2 - side)))),
      ).toBeLessThan(1);
  }
});

test('a bad SOFA file is refused by name and cause', async () => {
  const { folder, path, write } = scratch();
  await writeSofa(path('array.sofa'), { receivers: 4 });
  await writeSofa(path('spectra.sofa'), { without: 'Data.IR' });
  write('cut.sofa', readFileSync(path('array.sofa')).subarray(0, 5000));
  write('text.sofa', 'azimuth,elevation');
  const causes = {
    array: /array\.sofa: Data\.IR: expected directions × 2 ears × samples, found 684 × 4 × 64/,
    spectra: /spectra\.sofa: there is no Data\.IR/,
    cut: /cut\.sofa: this SOFA file is damaged or cut short/,
    text: /text\.sofa: this is not a SOFA file/,
  };
  for (const [name, cause] of Object.entries(causes))
    await expect(ears({}, { headphones: { sofa: `${name}.sofa` } }, { folder })).rejects.toThrow(cause);
});
