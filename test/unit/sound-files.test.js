import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { paced } from '../../shared/files/pace.ts';
import { ByteSource } from '../../shared/files/sound-format.ts';
import { openSound } from '../../shared/files/sound.ts';
import { survivesDamage } from '../support/damage.js';
import { RATE, times, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { aiffBytes, flacBytes, iffChunk, wholeTones } from '../support/sounds.js';
import { wavBytes } from '../support/wav.js';

async function open(content, name = 'a') {
  const reader = await openSound(typeof content === 'string' ? content : scratch().write(name, content));
  onTestFinished(() => reader.close());
  return reader;
}

async function samples(reader, channel = 1, first = 0, frames = reader.frames - first) {
  const out = new Float32Array(frames).fill(NaN);
  await reader.read(first, out, channel);
  return out;
}

const bytes = (text) => Buffer.from(text, 'latin1');
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const littleWords = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const SHORT = wavBytes(10, (n) => n / 16);
const LOOPED_WAV = Buffer.concat([SHORT, bytes('smpl'), littleWords(60, 0, 0, 0, 60, 0, 0, 0, 1, 0, 0, 0, 2, 7, 0, 0)]);
const LOOPED_AIFF = aiffBytes(Buffer.alloc(20), {
  bits: 16,
  extra: [
    iffChunk('MARK', hex('0002 0005 00000002 02 4142 00 0006 00000008 01 43')),
    iffChunk('INST', hex('3c00 007f 017f 0000 0001 0005 0006 0000 0000 0000')),
  ],
});

test.each([
  [{ bits: 8 }, '40 c0'],
  [{ bits: 12 }, '4000 c000'],
  [{ bits: 24 }, '400000 c00000'],
  [{ bits: 32, type: 'NONE' }, '40000000 c0000000'],
  [{ bits: 16, type: 'sowt' }, '0040 00c0'],
  [{ bits: 32, type: 'fl32' }, '3f000000 bf000000'],
  [{ bits: 64, type: 'FL64' }, '3fe0000000000000 bfe0000000000000'],
])('reads AIFF of %j', async (format, data) => {
  const reader = await open(aiffBytes(hex(data), { ...format, channels: 2 }));
  expect(reader).toMatchObject({ rate: 44_100, channels: 2, frames: 1, truncated: false, fuma: false });
  expect([...(await samples(reader, 1)), ...(await samples(reader, 2)), ...(await samples(reader, 0))]).toEqual([
    0.5, -0.5, 0,
  ]);
});

test("finds a file's own loop, after its samples too", async () => {
  for (const file of [LOOPED_WAV, LOOPED_AIFF])
    expect(await open(file)).toMatchObject({ frames: 10, loop: { start: 2, end: 8 } });
  expect((await open(SHORT)).loop).toBeUndefined();
});

test('knows B-format by its GUID, or by the name', async () => {
  const format = hex('feff 0400 80bb0000 00dc0500 0800 1000 1600 1000 00000000 01000000 2107 d311 8644c8c1ca000000');
  const marked = Buffer.concat([
    bytes('BW64\0\0\0\0WAVEfmt '),
    littleWords(40),
    format,
    bytes('data'),
    littleWords(8, 0, 0),
  ]);
  expect(await open(marked)).toMatchObject({ container: 'BW64', channels: 4, frames: 1, fuma: true });
  expect((await open(SHORT, 'a.AMB')).fuma).toBe(true);
});

test('there is silence before and after a sound', async () => {
  const reader = await open(SHORT);
  expect([
    ...(await samples(reader, 1, -1, 3)),
    ...(await samples(reader, 1, 9, 2)),
    ...(await samples(reader, 1, 20, 1)),
  ]).toEqual([0, 0, 1 / 16, 9 / 16, 0, 0]);
});

test.each([
  [bytes('ID3\x03\0\0\0\0\0\x01\0\xff\xfb\x90\0'), /a: MP3 is not read/],
  [bytes('OggS\0\x02'), /a: Ogg .* is not read/],
  [aiffBytes(Buffer.alloc(4), { bits: 16, type: 'ima4' }), /a: AIFF-C encoding "ima4" \(IMA ADPCM\)/],
  [Buffer.concat([SHORT.subarray(0, 20), hex('0200'), SHORT.subarray(22)]), /a: WAV encoding 2 \(Microsoft ADPCM\)/],
])('refuses encoding %# by name', (content, message) => expect(open(content)).rejects.toThrow(message));

describe('FLAC', () => {
  const exact = async (reader, planes, depth, channel, first = 0, frames = undefined) =>
    expect(
      worstError(await samples(reader, channel + 1, first, frames), (n) =>
        Math.fround(planes[channel][first + n] / 2 ** (depth - 1)),
      ),
    ).toBe(0);

  test.each([
    { depth: 8, channels: 1 },
    { depth: 16, channels: 2, counted: false },
    { depth: 20, channels: 8, sizes: [16, 700, 333] },
    { depth: 32, channels: 2 },
  ])('is exact for %j', async ({ channels, ...format }) => {
    const planes = wholeTones(channels, 4000, format.depth);
    const reader = await open(
      Buffer.concat([bytes('ID3\x04\0\0\0\0\0\x02ab'), flacBytes(planes, format), bytes('TAG...')]),
    );
    expect(reader).toMatchObject({ rate: 44_100, channels, frames: 4000, truncated: false });
    for (const channel of planes.keys()) await exact(reader, planes, format.depth, channel);
  });

  const planes = wholeTones(1, 100_000, 16);
  const long = flacBytes(planes, { depth: 16, sizes: [1000] });

  test('seeks with no seek table', async () => {
    const reader = await open(long);
    for (const first of [99_000, 65_000, 5, 32_768, 98_303]) await exact(reader, planes, 16, 0, first, 1000);
  });

  test('plays as far as a cut, and names the place of a damaged block', async () => {
    expect(await open(long.subarray(0, -10))).toMatchObject({ frames: 99_000, truncated: true });
    const damaged = Buffer.from(long);
    damaged[long.length >> 1] ^= 1;
    const reader = await open(damaged);
    await expect(samples(reader)).rejects.toThrow(/a: byte \d+: the FLAC file is damaged at 1\.\d+ s/);
    await exact(reader, planes, 16, 0, 70_000);
  });
});

test.runIf(!spawnSync('sox', ['--version']).error).each([
  ['flac', 16, 2],
  ['flac', 24, 6],
  ['aiff', 24, 3],
  ['aifc', 16, 2],
  ['amb', 24, 4],
])("reads SoX's %s of %i bits and %i channels", async (type, depth, channels) => {
  const { write, path } = scratch();
  const planes = wholeTones(channels, 40_000, depth);
  const sample = (n, channel) => planes[channel][n] / 2 ** (depth - 1);
  execFileSync('sox', [
    write('in.wav', wavBytes(40_000, sample, { channels, bits: depth, float: false })),
    '-t',
    type,
    path('out'),
  ]);
  const reader = await open(path('out'));
  expect(reader).toMatchObject({ rate: RATE, channels, frames: 40_000, fuma: type === 'amb' });
  expect(worstError(await samples(reader, channels), (n) => sample(n, channels - 1))).toBe(0);
});

test('64 readers of an hour-long file read its bytes once between them, in turn or together', async () => {
  const [channels, frames] = [64, 3600 * RATE];
  const file = scratch().path('hour.wav');
  const start = wavBytes(0, () => 0, { channels, bits: 16, float: false });
  const descriptor = openSync(file, 'w');
  writeSync(descriptor, start);
  ftruncateSync(descriptor, start.length + 2 * channels * frames);
  writeSync(
    descriptor,
    Int16Array.from({ length: channels }, (_, n) => 256 * n),
    0,
    128,
    start.length + 128 * (frames - 1),
  );
  closeSync(descriptor);
  const readers = await Promise.all(times(channels, () => open(file)));
  const reads = vi.spyOn(ByteSource.prototype, 'read');
  onTestFinished(() => reads.mockRestore());
  const ends = await Promise.all(readers.map((reader, n) => samples(reader, n + 1, frames - RATE)));
  for (const [n, reader] of readers.entries()) await samples(reader, n + 1, RATE, RATE);
  expect(ends.map((end) => end.at(-1))).toEqual(times(channels, (n) => n / 128));
  expect(reads.mock.calls.reduce((sum, [, length]) => sum + length, 0)).toBeLessThan(1.05 * 2 * 128 * RATE);
  await readers[0].close();
  await readers[0].close();
  expect((await samples(readers[1], 2, frames - 1))[0]).toBe(1 / 128);
});

test('a file that is replaced while it is open is read anew', async () => {
  const { write } = scratch();
  await open(write('a.wav', SHORT));
  expect(
    (
      await open(
        write(
          'a.wav',
          wavBytes(3, () => 0),
        ),
      )
    ).frames,
  ).toBe(3);
});

test('paced work gives way to the event loop', async () => {
  let [turns, done] = [0, false];
  const count = () => done || setImmediate(() => count(turns++));
  count();
  const busy = () => {
    for (const end = performance.now() + 1; performance.now() < end;);
    return turns;
  };
  expect(new Set(await Promise.all(times(10, () => paced(busy)))).size).toBe(10);
  done = true;
});

test.each([
  ['WAV', LOOPED_WAV],
  ['AIFF', LOOPED_AIFF],
  ['FLAC', flacBytes(wholeTones(2, 800, 16), { depth: 16, sizes: [48] })],
])('a damaged %s file is refused, or gives finite samples', (_, original) => {
  const { write } = scratch();
  const check = async (content) => {
    const reader = await openSound(write('a', content));
    expect((await samples(reader, 0).finally(() => reader.close())).every(Number.isFinite)).toBe(true);
  };
  return survivesDamage(original, check, /a: /);
});
