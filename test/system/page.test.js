import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openChromium } from '../support/browser.js';
import { peak } from '../support/maths.js';
import { imageOf, litPixels, strongest } from '../support/picture.js';
import { stage, until } from '../support/product.js';
import { scratch } from '../support/scratch.js';
import { at, plain } from '../support/shows.js';
import { readChannels } from '../support/wav.js';

const MARKUP = '<b>left';
const VOICES = {
  orbit: plain({
    gain: -200,
    motion: { type: 'bounce', x: { speed: 30, bounds: [-1, 1] }, y: { speed: 17, bounds: [-1, 1] } },
    trail: { seconds: 0.2, color: '#ff0000' },
  }),
  [MARKUP]: plain({ gain: -12, motion: at(90, 50, 0.9), trail: { seconds: 0, color: '#00ff00' } }),
};
const SIZE = [300, 300];
const DOME = { projectors: { dome: { projection: { type: 'fisheye' }, size: SIZE } } };

let browser;
beforeAll(async () => void (browser = await openChromium()));
afterAll(() => browser.close());

async function open(route = '/', viewport = { width: 1100, height: 700 }, settings = DOME, folder = undefined) {
  const cluster = await stage(VOICES, settings, folder);
  const up = cluster.node('up', 'show.json');
  await cluster.when(({ nodes }) => nodes.every(({ state }) => state === 'running'), 'every node');
  const page = await browser.newPage({ viewport, hasTouch: true });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  // Keeps what the page hands to the browser's sound output.
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    window.played = [];
    AudioBufferSourceNode.prototype.start = function (when) {
      window.played.push({ when, channels: [0, 1].map((channel) => [...this.buffer.getChannelData(channel)]) });
      start.call(this, when);
    };
  });
  await page.goto(cluster.url + route);
  const row = (address) => page.locator(`[data-address="${address}"]`);
  const shows = (holds, what) => cluster.when(holds, what, '/api/show');
  return { ...cluster, up, page, row, shows };
}

test("the page shows the orbits, each speaker's level and each node's state", async () => {
  const { page, up } = await open();
  await page.getByText('5 of 5 nodes').waitFor();
  expect(await page.locator('.nodes b').allTextContents()).toEqual([
    'master',
    'bank front',
    'bank rest',
    'projector dome',
    'control',
  ]);
  expect(await page.locator('.voices button span').allTextContents()).toEqual(['orbit', MARKUP, 'Whole show']);
  const meter = (channel) =>
    page.locator(`[data-channel="${channel}"] i`).evaluate((bar) => Number(/[\d.]+/.exec(bar.style.transform)));
  await until(async () => Math.abs((await meter(7)) - 0.8) < 0.01, 'a level of -12 dB');
  expect(await meter(1)).toBe(0);
  const trail = async () =>
    litPixels(await page.locator('canvas').screenshot(), (red, green) => red > 90 && green < 40);
  const first = await until(async () => (await trail()).length > 100 && trail(), 'a trail');
  expect(await trail()).not.toEqual(first);
  up.kill('SIGTERM');
  await page.getByText('No connection').waitFor();
});

test('controls change the show and follow it, and a refusal is shown', async () => {
  const { page, row, shows, osc } = await open();
  await row('/voices/orbit/motion/x/speed')
    .getByRole('slider')
    .tap({ position: { x: 110, y: 22 } });
  await shows(({ voices }) => voices.orbit.motion.x.speed > 100, 'the speed');
  await row('/voices/orbit/motion/x/bounds/1').getByRole('slider').fill('1000');
  await shows(({ voices }) => voices.orbit.motion.x.bounds[1] === 100, 'the bound');
  const gain = row('/voices/orbit/gain').getByRole('textbox');
  await gain.fill('-33,5');
  await gain.press('Enter');
  await shows(({ voices }) => voices.orbit.gain === -33.5, 'the typed gain');
  await osc('/voices/orbit/gain', 'f', -44);
  await until(async () => (await gain.inputValue()) === '-44', 'the figure to follow OSC');
  await row('/voices/orbit/motion/type').getByRole('combobox').selectOption('rotation');
  await page.getByRole('button', { name: '+ step' }).tap();
  await row('/voices/orbit/motion/steps/1/rate').waitFor();
  await row('/voices/orbit/signal/type').getByRole('combobox').selectOption('file');
  await row('/voices/orbit/signal/path').getByRole('textbox').fill('absent.wav');
  await page.keyboard.press('Enter');
  await page.getByText(/1 refused.*absent\.wav/).waitFor();
});

test('Listen plays the show in stereo, on a phone too', async () => {
  const { page, run, path } = await open('/', { width: 390, height: 800 });
  await page.getByRole('button', { name: 'Listen' }).tap();
  const played = await until(
    () => page.evaluate(() => window.played.length > 30 && window.played.slice(0, 30)),
    'sound',
  );
  const [left, right] = played.at(-1).channels.map(peak);
  await run(
    'render',
    'show.json',
    '--venue',
    'venue.json',
    '--format',
    'binaural',
    '--seconds',
    0.5,
    '--out',
    'ears.wav',
  );
  const rendered = readChannels(path('ears.wav')).map((channel) => peak(channel.slice(-4800)));
  expect([left, right]).toEqual(rendered.map((level) => expect.closeTo(level, 3)));
  expect(left).toBeGreaterThan(1.5 * right);
  const seamless = played
    .slice(1)
    .filter(({ when }, index) => Math.round(48_000 * (when - played[index].when)) === played[index].channels[0].length);
  expect(seamless.length).toBeGreaterThan(15);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the Projectors screen shows footprints and overlaps from a seat, and changes a projector's alignment", async () => {
  const folder = scratch();
  folder.write('same.data', '2\n2 2\n-1 -1 0 0 1\n1 -1 1 0 1\n-1 1 0 1 1\n1 1 1 1 1\n');
  const flat = (azimuth) => ({
    projection: { type: 'perspective', azimuth, elevation: 30, fov: [50, 50] },
    size: SIZE,
  });
  const projectors = { [MARKUP]: flat(18), right: { ...flat(-18), warp: 'same.data' } };
  const { page, row, when } = await open('/', undefined, { projectors }, folder);
  await page.getByRole('tab', { name: 'Projectors' }).tap();
  /** The colour of the dome at degrees to the left of straight ahead, for a view 95° high. */
  async function colours(...angles) {
    const image = imageOf(await page.locator('canvas').screenshot());
    const scale = Math.min(image.width, image.height) / 2 / Math.tan((47.5 * Math.PI) / 180);
    return angles.map((angle) =>
      image.at(image.width / 2 - scale * Math.tan((angle * Math.PI) / 180), image.height / 2),
    );
  }
  await until(async () => (await colours(-25))[0][2] > 20, 'the calibrated footprint');
  const [left, both, right, beyond] = await colours(25, 0, -25, 45);
  expect([strongest(left), strongest(right)]).toEqual(['red', 'blue']);
  expect(both).toEqual(left.map((part, index) => expect.closeTo(part + right[index], -0.6)));
  expect(Math.max(...beyond)).toBeLessThan(15);
  await page.getByRole('img', { name: 'Seats' }).tap({ position: { x: 15, y: 52 } });
  await until(async () => Math.max(...(await colours(25))[0]) < 15, 'the footprints to move to the right');

  const holds = (check, what) => when((venue) => check(venue.projectors), what, '/api/venue');
  await row(`/venue/projectors/${MARKUP}/pattern`).getByRole('combobox').selectOption('grid');
  await holds((all) => all[MARKUP].pattern === 'grid', 'the pattern');
  await page.getByRole('button', { name: 'Align' }).tap();
  const [output, pin] = [
    await page.locator('.aligner rect').boundingBox(),
    page.getByRole('button', { name: 'Top left' }),
  ];
  await pin.hover();
  await page.mouse.down();
  await page.mouse.move(output.x + output.width / 5, output.y + output.height / 10);
  await page.mouse.up();
  const isNear = ([x, y]) => Math.hypot(x - 0.2, y - 0.1) < 0.01;
  await holds((all) => isNear(all[MARKUP].corners.topLeft), 'the corner');
  await page.getByRole('combobox', { name: 'Mesh' }).selectOption('3');
  await page.getByRole('button', { name: 'Row 2, point 2' }).tap();
  await page.getByRole('button', { name: '→' }).tap();
  await holds((all) => Math.round(SIZE[0] * all[MARKUP].mesh?.[1][1][0]) === 1, 'a nudge of one pixel');
  await page.getByText('Calibration', { exact: true }).tap();
  await row(`/venue/projectors/${MARKUP}/warp`).getByRole('textbox').fill('same.data');
  await page.keyboard.press('Enter');
  await page.getByText('Layers', { exact: true }).tap();
  await row(`/venue/projectors/${MARKUP}/layers/background/path`).getByRole('textbox').fill('absent.png');
  await page.keyboard.press('Enter');
  await holds((all) => all[MARKUP].warp === 'same.data' && all[MARKUP].layers.background, 'the two files');
  await page.getByText('Masks', { exact: true }).tap();
  await page.getByRole('button', { name: '+ mask' }).tap();
  await page.getByRole('button', { name: 'Mask 1, point 4' }).waitFor();
  await page.getByRole('button', { name: 'This pattern on all' }).tap();
  await holds((all) => all.right.pattern === 'grid', 'the pattern on all');
});
