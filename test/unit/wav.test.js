import { existsSync, readFileSync } from 'node:fs';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { Recorder } from '../../services/speaker-node/recorder.ts';
import { openSound } from '../../shared/files/sound.ts';
import { readHead } from '../../shared/files/text.ts';
import { RATE } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { readChannels, wavBytes } from '../support/wav.js';

const VALUES = [-1, -0.5, 0, 0.25, 0.75];
const quiet = pino({ level: 'silent' });

async function contents(file, channel = 1, first = 0) {
  const reader = await openSound(file);
  const samples = new Float32Array(reader.frames - first);
  await reader.read(first, samples, channel).finally(() => reader.close());
  return { ...reader, samples: [...samples] };
}

const formats = [8, 16, 24, 32].map((bits) => ({ bits, float: false })).concat({ bits: 32 }, { bits: 64 });

test.each(formats.flatMap((format) => [format, { ...format, big: true }]))('reads %j', async (format) => {
  const bytes = wavBytes(5, (n, channel) => (channel === 2 ? VALUES[n] : 0), {
    ...format,
    channels: 3,
    rate: 11_025,
    extra: 'odd',
  });
  expect(await contents(scratch().write('a.wav', bytes), 3)).toMatchObject({
    rate: 11_025,
    channels: 3,
    samples: VALUES,
    truncated: false,
  });
});

test('reads what there is of a file that was cut off, or whose sizes were never written', async () => {
  const { write } = scratch();
  const bytes = wavBytes(5, (n) => VALUES[n]);
  expect(await contents(write('cut.wav', bytes.subarray(0, -6)))).toMatchObject({
    samples: VALUES.slice(0, 3),
    truncated: true,
  });
  for (const size of [0, 0xffffffff]) {
    bytes.writeUInt32LE(size, bytes.indexOf('data') + 4);
    expect((await contents(write('open.wav', bytes))).samples).toEqual(VALUES);
  }
});

test('refuses a damaged header and an unknown encoding by name', async () => {
  const { write } = scratch();
  const bytes = wavBytes(5, () => 0);
  for (let length = 0; length < bytes.indexOf('data') + 8; length++) {
    await expect(openSound(write('a.wav', bytes.subarray(0, length)))).rejects.toThrow(
      /a\.wav: .*(not a WAV file|cut short)/,
    );
  }
  bytes.writeUInt16LE(85, 20);
  await expect(openSound(write('a.wav', bytes))).rejects.toThrow(/encoding 85/);
});

test('a recording keeps each sample at its place, adds a restarted show after, and keeps an earlier take', async () => {
  const { write, path } = scratch();
  const recorder = await Recorder.prepare(write('take.wav', 'earlier'), { rate: RATE, channels: 2 }, quiet);
  recorder.add(1, Float32Array.of(1, 2));
  recorder.add(3, Float32Array.of(3, 4));
  recorder.restart();
  recorder.add(0, Float32Array.of(5, 6));
  await recorder.close();
  expect(readChannels(path('take.wav')).map((channel) => [...channel])).toEqual([
    [0, 1, 0, 3, 5],
    [0, 2, 0, 4, 6],
  ]);
  expect(readFileSync(path('take.1.wav'), 'utf8')).toBe('earlier');
});

test('past 4 GB a recording is RF64, and reads back', async () => {
  const file = scratch().path('long.wav');
  const recorder = await Recorder.prepare(file, { rate: RATE, channels: 1 }, quiet);
  recorder.add(2 ** 30 + 7, Float32Array.from(VALUES));
  await recorder.close();
  const head = await readHead(file, 48);
  expect([head.toString('latin1', 0, 4), head.toString('latin1', 12, 16), head.readBigUInt64LE(28)]).toEqual([
    'RF64',
    'ds64',
    2n ** 32n + 48n,
  ]);
  expect(await contents(file, 1, 2 ** 30 + 7)).toMatchObject({ frames: 2 ** 30 + 12, samples: VALUES });
});

test.runIf(existsSync('/dev/full'))('a full disk ends the recording, and says so', async () => {
  const recorder = await Recorder.prepare('/dev/full', { rate: RATE, channels: 1 }, quiet);
  recorder.add(0, new Float32Array(RATE));
  await recorder.close();
  expect(recorder.fault).toMatch(/the disk is full/);
});
