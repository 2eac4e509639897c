import { expect, test, vi } from 'vitest';
import { inspect } from '../../services/cli/inspect/index.ts';
import { floats, mpcdiXml, pfm, png, zip } from '../support/calibrations.js';
import { scratch } from '../support/scratch.js';
import { flacBytes } from '../support/sounds.js';

async function said(name, content, options) {
  const file = scratch().write(name, content);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await inspect(file, options);
    return write.mock.calls.map(([text]) => text).join('');
  } finally {
    write.mockRestore();
  }
}

const MIDI = Buffer.from('4d54686400000006000000010060' + '4d54726b0000000a' + '00903c40' + '603e40' + '603e00', 'hex');
const ARCHIVE = zip({
  'mpcdi.xml': mpcdiXml('a3', {}, { geometryWarpFile: { path: 'w' }, alphaMap: { path: 'a' } }),
  w: pfm(2, 2, () => [1, 0, 0]),
  a: png(1, 1, () => [1, 1, 1]),
});
const WINDOW = { size: { x: 64, y: 64 }, viewports: [{ projection: { type: 'FisheyeProjection' } }] };

test.each([
  [MIDI, { kind: 'midi', notes: 2, lastNoteSeconds: 0.5 }, '2 notes in 1 track'],
  [flacBytes([[0, 64, -32]], { depth: 8 }), { kind: 'sound', rate: 44_100, frames: 3, peak: 0.5 }, 'FLAC'],
  ['2\n2 2\n-1 -1 0 0 1\n1 -1 1 0 1\n-1 1 0 1 1\n1 1 1 1 -1\n', { format: 'bourke' }, '3 of them in use'],
  [
    ARCHIVE,
    { profile: 'a3', regions: [{ id: 'a', warp: { used: 4, azimuth: 90 }, alpha: { least: 1 } }] },
    'alpha map',
  ],
  [{ nodes: [{ windows: [WINDOW] }] }, { kind: 'sgct', projectors: { 'window-1': { size: [64, 64] } } }, 'fisheye'],
])('knows file %# by its content, whatever its name', async (content, json, words) => {
  expect(JSON.parse(await said('a.csv', content, { json: true }))).toMatchObject(json);
  expect(await said('a.wav', content, {})).toContain(words);
});

test('a bare AlloLib data file is read with its size', async () => {
  expect(await said('a', floats([0, 1, -1, 1]), { pixels: [1, 1] })).toContain('azimuth 0°, elevation 45°');
});

test('a name only settles which error a broken file gets', async () => {
  expect(await said('a.data', 'channel,azimuth\n1,30\n2,-30\n', {})).toContain('2 speakers');
  await expect(said('a.data', 'nothing of use', {})).rejects.toThrow(/a\.data:1: a Bourke mesh starts/);
  await expect(said('a.mid', MIDI.subarray(0, 3), {})).rejects.toThrow(/a\.mid: byte 3: the MIDI file is truncated/);
  await expect(said('a.flac', Buffer.alloc(9, 0), {})).rejects.toThrow(/a\.flac: this is not a WAV file, nor/);
});

test("a venue's missing and damaged calibrations and images are warned of", async () => {
  const { path, write } = scratch();
  const size = [64, 64];
  const projectors = {
    sound: { size, warp: write('whole.data', '2\n2 2\n-1 -1 0 0 1\n1 -1 1 0 1\n-1 1 0 1 1\n1 1 1 1 1\n') },
    gone: { size, warp: path('gone.data') },
    cut: { size, viewports: [{ warp: write('cut.data', '2\n2 2\n-1 -1 0 0 1\n') }] },
    bare: { size, layers: { background: { path: path('sky.png') } } },
  };
  const venue = { version: 1, layout: write('speakers.csv', 'channel,azimuth\n1,30\n2,-30\n'), projectors };
  const { warnings } = JSON.parse(await said('venue.json', venue, { json: true }));
  expect(warnings.filter((text) => text.includes('would not start'))).toEqual([
    expect.stringMatching(/^projector gone .*gone\.data: there is no such file/),
    expect.stringMatching(/^projector cut .*viewports\[0\].*cut\.data:3: the mesh is truncated/),
    expect.stringMatching(/^projector bare .*sky\.png: there is no such file/),
  ]);
});
