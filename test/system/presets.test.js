import { expect, test } from 'vitest';
import { shipped } from '../../shared/files/locate.ts';
import { peak } from '../support/maths.js';
import { stage } from '../support/product.js';
import { play, showOf } from '../support/shows.js';
import { readChannels } from '../support/wav.js';

const NAMES = shipped('preset').sort();

test('`presets` lists all eighteen, each with a description of its own', async () => {
  const { run } = await stage({});
  const list = JSON.parse((await run('presets', '--json')).out);
  expect(list.map(({ name }) => name)).toEqual(NAMES);
  expect(new Set(list.map(({ description }) => description)).size).toBe(18);
  for (const { description } of list) expect(description).toMatch(/^[A-Z].+\.$/);
  const lines = (await run('presets')).out.trimEnd().split('\n');
  expect(lines.map((line) => line.split(/ {2,}/))).toEqual(list.map(Object.values));
});

test.each(NAMES)('%s sounds the same by name and in a show, under full scale', async (preset) => {
  const { run, path } = await stage({});
  await run('render', preset, '--format', 'ambix', '--order', 1, '--seconds', 1, '--out', 'out.wav');
  const named = readChannels(path('out.wav'));
  const { channels } = await play(showOf({ v: { preset } }), { ambix: 1 }, { seconds: 1 });
  expect(named).toHaveLength(4);
  expect(named.map((channel, index) => peak(channel.map((value, n) => value - channels[index][n])))).toEqual([
    0, 0, 0, 0,
  ]);
  expect(peak(named[0])).toBeGreaterThan(0.08);
  expect(peak(named[0])).toBeLessThan(0.9);
});
