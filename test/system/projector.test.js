import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openChromium } from '../support/browser.js';
import { png } from '../support/calibrations.js';
import { imageOf, litPixels } from '../support/picture.js';
import { groupOf, launch, stage, until } from '../support/product.js';
import { scratch } from '../support/scratch.js';
import { shoot } from '../support/shoot.js';
import { plain } from '../support/shows.js';

/** A low rate keeps the trails' samples few enough for software GL. */
const RATE = 8000;
const timing = { sampleRate: RATE, blockSize: 128 };
const SIZE = [200, 160];
const VOICES = {
  slow: plain({
    gain: -9,
    motion: { type: 'rotation', start: [3, 0, 3], steps: [{ axis: 'z', rate: 0.3 }] },
    trail: { seconds: 3, width: 2 },
  }),
  fast: plain({
    motion: { type: 'bounce', x: { speed: 90 }, y: { speed: 61 }, z: { speed: 17, bounds: [0, 2] } },
    trail: { seconds: 0.1, colorBy: 'speed', width: 1 },
  }),
};
const DOME = { projection: { type: 'fisheye', fov: 200 }, size: SIZE };

/** A master that has played for a while before any projector joins. */
async function underWay(projectors, folder) {
  const cluster = await stage(VOICES, { ...timing, projectors }, folder);
  const master = cluster.node('master', 'show.json', '--wait', 0);
  cluster.node('control');
  await cluster.playing(0.5);
  const health = (holds, what) =>
    cluster.when(({ nodes }) => holds(nodes.find(({ role }) => role === 'projector')), what);
  return { ...cluster, master, health };
}

const worstDifference = (a, b) => a.reduce((most, part, index) => Math.max(most, Math.abs(part - b[index])), 0);

async function openPage(node) {
  const browser = await openChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: SIZE[0], height: SIZE[1] } });
  await page.goto(await until(() => node.out.trim(), "the page's address"));
  return page;
}

test('a headless node that joins late pipes the very frames that are drawn offline', async () => {
  const projector = { ...DOME, layers: { speakers: true } };
  const { node, env, venue, master } = await underWay({ dome: projector });
  env.PERIPHON_LOG = 'debug';
  const live = node('projector', 'dome', '--headless', '--fps', 20, '--out', '-');
  const drawn = () =>
    live.err
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter(({ msg }) => msg === 'a frame');
  const first = await until(() => drawn().find(({ fade }) => fade), 'the first frame');
  const isSettled = ({ sample }) => sample > first.sample + 0.7 * RATE && sample % (RATE / 20) === 0;
  await until(() => drawn().filter(isSettled).length > 5, 'more frames');
  master.kill('SIGKILL');
  await until(() => drawn().at(-2).fade === 0, 'black');
  live.kill('SIGINT');
  const { status, bytes } = await live.ended;
  const frameBytes = 4 * SIZE[0] * SIZE[1];
  const frame = (index) => bytes.subarray(frameBytes * index, frameBytes * (index + 1));
  expect([status, bytes.length % frameBytes]).toEqual([0, 0]);
  // The trails of these began before the node did. On a busy machine the levels may be late for some.
  const differences = [];
  for (const [index, { sample }] of drawn().entries()) {
    if (!isSettled({ sample }) || sample > first.sample + 2.5 * RATE || differences.includes(0)) continue;
    const offline = await shoot(VOICES, projector, { seconds: sample / RATE, timing, layout: venue.layout });
    expect(litPixels(offline.bytes).length).toBeGreaterThan(1000);
    differences.push(worstDifference(frame(index), offline.data));
  }
  expect(differences).toContain(0);
  expect(frame(bytes.length / frameBytes - 1).every((part, at) => at % 4 === 3 || !part)).toBe(true);
});

test('a page agrees with headless-gl, recovers a lost context, follows changes, and goes black with no master', async () => {
  const folder = scratch();
  folder.write('mesh.data', '2\n2 2\n-1.25 -1 0.1 0.1 1\n1.25 -1 0.9 0 1\n-1.25 1 0 0.9 0.8\n1.25 1 1 1 1\n');
  folder.write(
    'sky.png',
    png(16, 8, (x, y) => [x / 80, 0.1, y / 40]),
  );
  const projector = {
    ...DOME,
    warp: 'mesh.data',
    blend: true,
    masks: [{ feather: 0.05 }],
    layers: { axes: true, background: { path: 'sky.png' } },
  };
  const others = { wall: { projection: { type: 'perspective', azimuth: 90 }, size: SIZE, blend: true } };
  const { node, osc, master, health } = await underWay({ dome: projector, ...others }, folder);
  const page = await openPage(node('projector', 'dome'));

  const grab = () =>
    page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      const canvas = document.querySelector('canvas');
      return { sample: Number(canvas.dataset.sample), picture: canvas.toDataURL(), hidden: canvas.hidden };
    });
  const copy = { write: (name, content) => folder.write(`offline-${name}`, content) };
  async function agrees(settings) {
    const { sample, picture, hidden } = await grab();
    if (hidden || !(sample > 0)) return false;
    const live = imageOf(Buffer.from(picture.split(',')[1], 'base64'));
    const offline = await shoot(VOICES, settings, {
      seconds: sample / RATE,
      timing,
      name: 'dome',
      others,
      folder: copy,
    });
    const unlike = live.data.filter((part, index) => Math.abs(part - offline.data[index]) > 4);
    return unlike.length < 0.002 * live.data.length && worstDifference(live.data, offline.data) < 24;
  }
  await until(() => agrees(projector), 'the same picture as offline');

  for (const restores of [true, false]) {
    await page.evaluate(async (isRestored) => {
      const canvas = document.querySelector('canvas');
      const loser = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      loser.loseContext();
      await new Promise((lost) => canvas.addEventListener('webglcontextlost', lost));
      if (isRestored) setTimeout(() => loser.restoreContext(), 50);
    }, restores);
    await until(() => agrees(projector), 'the picture to come back');
  }

  await osc('/venue/projectors/dome/corners/topLeft', 'ff', 0.25, 0.125);
  const pinned = { ...projector, corners: { topLeft: [0.25, 0.125] } };
  await until(() => agrees(pinned), 'the corner to move');
  await osc('/venue/projectors/dome/layers/background/path', 's', 'absent.png');
  await health(({ fault }) => /absent\.png/.test(fault), 'the fault');
  await until(() => agrees(pinned), 'the picture to stay as it was');

  master.kill('SIGKILL');
  await until(async () => !litPixels(await page.screenshot()).length, 'black');
  node('master', 'show.json', '--wait', 0);
  await until(() => agrees(projector), "a new master's show");
});

test('a frame is drawn ahead by its lag', async () => {
  const { node, env } = await underWay({ prompt: DOME, late: { ...DOME, lag: 0.15 } });
  env.PERIPHON_LOG = 'debug';
  const nodes = ['prompt', 'late'].map((name) => node('projector', name, '--headless', '--fps', 20));
  /** By how much the show's time in a frame is ahead of the time at which it left, at the most. */
  const leadOf = ({ err }) => {
    const frames = err
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter(({ fade }) => fade);
    return frames.length > 25 && Math.max(...frames.map(({ sample, time }) => sample / RATE - time / 1000));
  };
  const [prompt, late] = await until(() => nodes.every(leadOf) && nodes.map(leadOf), 'frames from both');
  expect(Math.abs(late - prompt - 0.15)).toBeLessThan(0.06);
});

test("a picture beyond the browser's GL is black there, and its node says why", async () => {
  const { node, health } = await underWay({ wide: { ...DOME, size: [16_384, 16] } });
  const page = await openPage(node('projector', 'wide'));
  await health(({ fault }) => /16384 × 16 pixels, and this machine's OpenGL allows \d+/.test(fault), 'the fault');
  expect(litPixels(await page.screenshot())).toEqual([]);
});

test('a kiosk fills the display that the venue names, is started again when it dies, and ends with its node', async () => {
  const folder = scratch();
  const screen = ['-screen', 0, '640x480x24', '-fbdir', folder.folder];
  const server = launch('Xvfb', ['-displayfd', 1, '-nolisten', 'tcp', '-noreset', ...screen]);
  await once(server.stdout, 'data');
  const projector = { projection: { type: 'perspective' }, size: [640, 480], pattern: 'grey', grey: 0.6 };
  const { node, env } = await underWay({ dome: { ...projector, display: `:${server.out.trim()}` } }, folder);
  Object.assign(env, {
    TMPDIR: folder.folder,
    ...(process.env.CHROMIUM && { PERIPHON_BROWSER: process.env.CHROMIUM }),
  });
  const running = node('projector', 'dome');
  /** The pixels are the end of the server's file, as blue, green, red and a spare byte. */
  const isGrey = () => {
    const pixels = readFileSync(folder.path('Xvfb_screen0')).subarray(-4 * 640 * 480);
    return pixels.filter((part, at) => at % 4 < 3 && part === 153).length > 0.99 * 3 * 640 * 480;
  };
  const browser = () =>
    groupOf(running).find(({ command }) => /--kiosk/.test(command) && !/--type=/.test(command))?.pid;
  await until(isGrey, 'the picture on the display', 60);
  const first = browser();
  process.kill(first, 'SIGKILL');
  await until(() => browser() && browser() !== first && isGrey(), 'another browser', 60);
  running.kill('SIGKILL');
  await until(() => !groupOf(running).length, 'the browser to end');
  server.kill();
  await server.ended;
});

test.each([
  [{ display: ':0' }, [], /projectors\.dome\.display: PERIPHON_BROWSER names absent-browser/],
  [{ warp: 'absent.data' }, [], /projectors\.dome: .*absent\.data/],
  [{}, ['--out', '-'], /--out go with --headless/],
  [{}, ['--headless', '--out', 'venue.json'], /one of the files being read/],
])('a node with %j and %j does not start', async (settings, flags, message) => {
  const { node, env } = await stage(VOICES, { projectors: { dome: { ...DOME, ...settings } } });
  env.PERIPHON_BROWSER = 'absent-browser';
  const { status, err } = await node('projector', 'dome', ...flags).ended;
  expect([status, err]).toEqual([1, expect.stringMatching(message)]);
});
