import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RATE, TAU, peak, worstError } from '../support/maths.js';
import { launch, stage, until } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels, wavBytes } from '../support/wav.js';

const VOICES = { left: plain({ gain: -6, motion: at(90) }), high: plain({ gain: -200, motion: at(0, 90, 2) }) };
const sine = (n) => 10 ** -0.3 * Math.sin((TAU * 1000 * n) / RATE);

test('render writes channel k for speaker k, to the sample, and the trajectories in order', async () => {
  const { run, write, path } = await stage(VOICES);
  write('room.csv', 'channel;azimuth\n5;90\n1;0\n2;-90\n');
  await run(
    'render',
    'show.json',
    '--layout',
    'room.csv',
    '--seconds',
    0.4321,
    '--out',
    'out.wav',
    '--trajectory',
    'path.wav',
  );
  const channels = readChannels(path('out.wav'));
  expect(channels.map(({ length }) => length)).toEqual(Array(5).fill(20_741));
  expect(worstError(channels[4], sine)).toBeLessThan(1e-6);
  expect(peak(channels.slice(0, 4).map(peak))).toBeLessThan(1e-6);
  readChannels(path('path.wav')).forEach((axis, index) =>
    expect(worstError(axis, () => [0, 5, 0, 0, 0, 2][index])).toBeLessThan(1e-6),
  );
});

test('--out - streams the same file, which sox reads too', async () => {
  const { run, path } = await stage(VOICES);
  const args = ['render', 'show.json', '--format', 'ambix', '--order', 2, '--seconds', 1, '--out'];
  await run(...args, 'out.wav');
  expect((await run(...args, '-')).bytes.equals(readFileSync(path('out.wav')))).toBe(true);
  expect(worstError(readChannels(path('out.wav'))[1], sine)).toBeLessThan(1e-6);
  expect((await launch('soxi', [path('out.wav')]).ended).out).toMatch(
    /Channels +: 9[^]*48000 samples[^]*32-bit Floating Point/,
  );
});

test.each([
  [['missing.yaml'], /cannot read missing\.yaml/],
  [['orbitz'], /did you mean "orbits"/],
  [['show.json', '--venue', 'show.json'], /this is a show, where a venue is expected/],
  [['show.json', '--format', 'ambix', '--order', 8], /0 to 7/],
  [['show.json', '--order', 2], /goes with --format ambix/],
  [['show.json', '--seconds', 'ten'], /--seconds/],
  [['show.json', '--trajectory', 'no/such/folder.wav'], /cannot write no\/such\/folder\.wav/],
  [['show.json', '--trajectory', 'out.wav'], /two outputs/],
  [['show.json', '--trajectory', 'show.json'], /one of the files being read/],
  [['show.json', '--replay', 'venue.json'], /venue\.json:1: expected a line such as/],
])('render %j is refused, and an earlier output is kept', async (args, message) => {
  const { start, write, folder } = await stage(VOICES);
  const earlier = write('out.wav', 'earlier');
  const { status, err } = await start('render', '--seconds', 1, '--out', 'out.wav', ...args).ended;
  expect([status, err]).toEqual([1, expect.stringMatching(message)]);
  expect(err).not.toMatch(/\n\s+at /);
  expect([readdirSync(folder).sort(), readFileSync(earlier, 'utf8')]).toEqual([
    ['out.wav', 'show.json', 'venue.json'],
    'earlier',
  ]);
});

test('a long render shows its progress, and leaves nothing when interrupted', async () => {
  const { start, folder } = await stage(VOICES);
  const rendering = start(
    'render',
    'show.json',
    '--format',
    'ambix',
    '--order',
    0,
    '--seconds',
    1e6,
    '--out',
    'out.wav',
  );
  await until(() => /rendering \[[#-]+\] +\d+% .* left/.test(rendering.err), 'a progress bar');
  rendering.kill('SIGINT');
  expect((await rendering.ended).status).toBe(130);
  expect(readdirSync(folder).sort()).toEqual(['show.json', 'venue.json']);
});

test('render makes two ears of a show, and refuses a bad SOFA file before it writes', async () => {
  const { run, start, path } = await stage({ v: plain({ gain: -12, motion: at(90) }) });
  const render = ['render', 'show.json', '--seconds', 0.1, '--format', 'binaural'];
  await run(...render, '--out', 'ears.wav');
  const [left, right, third] = readChannels(path('ears.wav')).map(peak);
  expect([left > 2 * right, right > 0, third]).toEqual([true, true, undefined]);
  expect(await start(...render, '--sofa', 'show.json', '--out', '-').ended).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringMatching(/show\.json: this is not a SOFA file/),
  });
});

test("a layout file's decoder is used by --layout and by a venue, unless that asks for AllRAD", async () => {
  const voices = {
    v: plain({ gain: -6, panner: { type: 'ambisonic' } }),
    cue: plain({ panner: { type: 'direct', channel: 9 } }),
  };
  const { run, write, path, venue } = await stage(voices, { layout: 'pair.json', banks: {} });
  const speaker = (Azimuth, index) => ({
    Azimuth,
    Elevation: 0,
    Radius: 1,
    IsImaginary: false,
    Channel: index + 1,
    Gain: 1,
  });
  write('pair.json', {
    LoudspeakerLayout: { Loudspeakers: [30, -30].map(speaker) },
    Decoder: {
      ExpectedInputNormalization: 'sn3d',
      Weights: 'none',
      Matrix: [
        [1, 0, 0, 0],
        [0, 0, 0, 0.5],
      ],
      Routing: [1, 2],
    },
  });
  write('allrad.json', { ...venue, decoder: 'allrad' });
  const gains = async (...flags) => {
    const { err } = await run('render', 'show.json', '--seconds', 0.1, '--out', 'out.wav', ...flags);
    expect(err).toContain('voice "cue" is silent: it goes straight to channel 9');
    return readChannels(path('out.wav')).map((channel) => peak(channel) / 10 ** (-6 / 20));
  };
  for (const flags of [
    ['--layout', 'pair.json'],
    ['--venue', 'venue.json'],
  ])
    expect(await gains(...flags)).toEqual([expect.closeTo(1, 4), expect.closeTo(0.5, 4)]);
  const [left, right] = await gains('--venue', 'allrad.json');
  expect([left, left > 0.5]).toEqual([expect.closeTo(right, 4), true]);
});

test('inspect tells files apart by what they hold', async () => {
  const { run, start, write, path } = await stage(VOICES);
  const inspect = async (file) => JSON.parse((await run('inspect', file, '--json')).out);
  expect(
    await inspect(
      write(
        'a',
        wavBytes(10, (n) => -n / 16, { rate: 8000, channels: 2 }),
      ),
    ),
  ).toMatchObject({ rate: 8000, channels: 2, frames: 10, peak: 9 / 16 });
  expect((await inspect(write('b', 'ch\tazi\n3\t270\n'))).speakers).toEqual([
    { channel: 3, azimuth: -90, elevation: 0, distance: 1, direct: false },
  ]);
  expect(await inspect(write('c', readFileSync(path('show.json'))))).toMatchObject({
    kind: 'show',
    voiceOrder: ['left', 'high'],
  });
  expect(await inspect(write('d', '{"sample":7,"changes":[{"address":"/title","value":"a"}]}\n'))).toMatchObject({
    changes: 1,
    lastSample: 7,
  });
  expect((await run('inspect', 'sphere')).out).toContain('54 speakers and 1 direct out');
  expect(await start('inspect', write('e.yaml', 'version: 1\nvioces: {}')).ended).toMatchObject({
    status: 1,
    err: expect.stringContaining('did you mean "voices"'),
  });
});

test('the JSON Schema gives editors the units, ranges and defaults', async () => {
  const schema = JSON.parse((await (await stage({})).run('schema', 'show')).out);
  expect(schema.properties.voices.additionalProperties.properties.gain).toMatchObject({
    type: 'number',
    unit: 'dB',
    maximum: 60,
    default: 0,
  });
});
