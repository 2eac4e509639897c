import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Sequence } from '../../services/render-node/film.ts';
import { peak, times } from '../support/maths.js';
import { domePixel, imageOf, missBy } from '../support/picture.js';
import { stage, until } from '../support/product.js';
import { shoot } from '../support/shoot.js';
import { at, plain } from '../support/shows.js';

const TURNING = { type: 'rotation', start: [1, 0, 1], steps: [{ axis: 'z', rate: 0.5 }] };
const DOME = { projection: { type: 'fisheye' }, size: [128, 128] };
const HAS_FFMPEG = spawnSync('ffmpeg', ['-version']).status === 0;

async function studio(voice) {
  const cluster = await stage({ v: plain(voice) }, { projectors: { dome: DOME } });
  const frames = (...flags) => cluster.node('frames', 'show.json', ...flags);
  const listed = (folder) => readdirSync(cluster.path(folder)).filter((name) => !name.startsWith('.'));
  return { ...cluster, frames, listed };
}

test('a range is a numbered sequence at any rate and size, whose frames are at their times', async () => {
  const { frames, listed, path } = await studio({ motion: TURNING, trail: { seconds: 0 } });
  const range = ['--from', 2.5, '--to', 3, '--fps', '12000/1001'];
  const { status, err } = await frames('--dome', '--size', 200, ...range, '--out', 'out/dome_%04d.png').ended;
  expect(status, err).toBe(0);
  expect(listed('out')).toEqual(times(6, (frame) => `dome_000${frame}.png`));
  listed('out').forEach((name, frame) => {
    const place = domePixel(180 * (2.5 + (frame * 1001) / 12_000), 45, [200, 200]);
    expect(missBy(imageOf(readFileSync(path(`out/${name}`))), place)).toBeLessThan(0.3);
  });
});

test("an interrupted film goes on where it stopped, and is never mixed with another's frames", async () => {
  const voice = { motion: TURNING, trail: { seconds: 0.1 } };
  const { frames, listed, path } = await studio(voice);
  const first = frames('--to', 600, '--fps', 10, '--out', 'out');
  await until(() => existsSync(path('out/frame_000002.png')), 'three frames');
  first.kill('SIGINT');
  expect(await first.ended).toMatchObject({ status: 130, err: expect.stringContaining('goes on from the next frame') });
  const done = listed('out').length;
  const written = () => statSync(path('out/frame_000001.png')).mtimeMs;
  const before = written();

  const second = await frames('--to', (done + 3) / 10, '--fps', 10, '--out', 'out').ended;
  expect([second.status, second.err]).toEqual([0, expect.stringContaining(`${done} of ${done + 3} frames are there`)]);
  expect([listed('out').length, written()]).toEqual([done + 3, before]);
  const alone = await shoot({ v: plain(voice) }, DOME, { seconds: (done + 2) / 10 });
  expect(imageOf(readFileSync(path(`out/${listed('out').at(-1)}`))).data.equals(alone.data)).toBe(true);

  const other = ['--to', 0.1, '--fps', 20, '--out', 'out'];
  expect(await frames(...other).ended).toMatchObject({ status: 1, err: expect.stringContaining('--overwrite') });
  expect(listed('out').length).toBe(done + 3);
  await frames(...other, '--overwrite').ended;
  expect(listed('out').length).toBe(2);
});

test("a film does not go on after a neighbour's calibration has changed, even to a file of the same length", async () => {
  const mesh = (u) => `2\n2 2\n-1 -1 0 0 1\n1 -1 ${u} 0 1\n-1 1 0 1 1\n1 1 ${u} 1 1\n`;
  const projectors = { dome: { ...DOME, blend: true }, other: { ...DOME, blend: true, warp: 'mesh.data' } };
  const { node, write } = await stage({ v: plain({}) }, { projectors });
  const film = () => node('frames', 'show.json', '--projector', 'dome', '--to', 0.01, '--out', 'out').ended;
  write('mesh.data', mesh(0.9));
  expect([(await film()).status, (await film()).status]).toEqual([0, 0]);
  write('mesh.data', mesh(0.5));
  expect(await film()).toMatchObject({ status: 1, err: expect.stringContaining('--overwrite') });
});

test('the working folder is escaped for ffmpeg', () => {
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(resolve('/50%d off'));
  onTestFinished(() => cwd.mockRestore());
  expect(new Sequence('out').pattern).toBe(resolve('/50%%d off/out/frame_%06d.png'));
});

test.skipIf(!HAS_FFMPEG)('an MP4 that cannot be written is refused before any frame is drawn', async () => {
  const { frames, listed } = await studio({});
  const ended = await frames('--to', 1, '--out', 'out', '--video', 'show.json/a.mp4').ended;
  expect(ended).toMatchObject({ status: 1, err: expect.stringContaining('cannot write show.json/a.mp4') });
  expect(listed('.')).toEqual(['show.json', 'venue.json']);
});

test.skipIf(!HAS_FFMPEG)('an MP4 has every frame, and the sound of its range from the side that it is on', async () => {
  const { frames, path, write } = await studio({ gain: -6, motion: at(90, 0) });
  write('log', `${JSON.stringify({ sample: 60_000, changes: [{ address: '/voices/v/gain', value: -200 }] })}\n`);
  const flags = ['--from', 1, '--to', 1.6, '--fps', 20, '--size', 101, '--replay', 'log'];
  const { status, err } = await frames(...flags, '--out', '100% film.mp4').ended;
  expect(status, err).toBe(0);
  expect(readdirSync(path('.')).sort()).toEqual(['100% film.mp4', 'log', 'show.json', 'venue.json']);
  const decoded = (...format) => execFileSync('ffmpeg', ['-v', 'error', '-i', path('100% film.mp4'), ...format, '-']);
  expect(decoded('-f', 'rawvideo', '-pix_fmt', 'gray').length).toBe(12 * 102 * 102);
  const sound = new Float32Array(new Uint8Array(decoded('-f', 'f32le')).buffer);
  const level = (side, from, to) => peak(sound.subarray(96_000 * from, 96_000 * to).filter((_, n) => n % 2 === side));
  expect([level(0, 0.05, 0.25), level(1, 0.05, 0.25), level(0, 0.45, 0.55)]).toEqual(
    [0.5, 0, 0].map((expected) => expect.closeTo(expected, 1)),
  );
});

test.each([
  [['--out', 'a.png'], /--at SECONDS for one picture/],
  [['--at', 1, '--to', 2, '--out', 'out'], /cannot be used with/],
  [['--from', 2, '--to', 1, '--out', 'out'], /--to must be later/],
  [['--to', 1, '--out', 'a.png'], /must be a folder or a name such as/],
  [['--at', 1, '--out', 'a.mp4'], /a film needs --to/],
  [['--at', 1, '--out', 'a.jpg'], /pictures are PNG files/],
  [['--to', 1, '--out', 'a.mov'], /or an \.mp4 file/],
  [['--to', 1, '--fps', 0, '--out', 'out'], /Expected frames a second/],
  [['--to', 1, '--size', 20_000, '--out', 'out'], /Expected 16 to 16384 pixels/],
  [['--to', 1, '--out', 'a.mp4'], /cannot write a\.mp4: absent-ffmpeg is not installed/],
])('%j is refused, and nothing is written', async (flags, message) => {
  const { frames, listed, env } = await studio({});
  env.PERIPHON_FFMPEG = 'absent-ffmpeg';
  expect(await frames(...flags).ended).toMatchObject({ status: 1, err: expect.stringMatching(message) });
  expect(listed('.')).toEqual(['show.json', 'venue.json']);
});
