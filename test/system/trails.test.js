import { encode } from 'jpeg-js';
import { expect, test } from 'vitest';
import { png } from '../support/calibrations.js';
import { ring, times } from '../support/maths.js';
import { domePixel, flatPixel, litPixels, missBy, spotNear, strongest } from '../support/picture.js';
import { scratch } from '../support/scratch.js';
import { shoot } from '../support/shoot.js';
import { at, change, plain } from '../support/shows.js';

const SPHERE = { projection: { type: 'equirectangular' }, size: [720, 360] };
/** Quiet enough to stay below the roll-off, so that light can be added up. */
const DIM = { gain: -45, trail: { color: '#fff', follow: 1, dot: 0, width: 1.5, seconds: 1 } };

const circling = (rate, { axis = 'z', start = [5, 0, 0], angle = 0, trail, ...rest } = {}) =>
  plain({
    ...DIM,
    ...rest,
    motion: { type: 'rotation', start, steps: [{ axis, rate, angle }] },
    trail: { ...DIM.trail, ...trail },
  });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const column = (image, x) => times(image.height, (y) => image.light(x, y));
const row = (image, y) => times(image.width, (x) => image.light(x, y));
/** The greatest change from one value to the next, as a share of them. */
const roughness = (values) => Math.max(...values.slice(1).map((value, n) => Math.abs(value / values[n] - 1)));

test.each([[0.03], [0.2]])('at %d turns a second a ribbon has no joints, and fades with age', async (rate) => {
  const image = await shoot({ v: circling(rate, { trail: { seconds: 0.25 / rate } }) }, SPHERE, {
    seconds: 0.25 / rate,
  });
  const lights = times(110, (n) => sum(column(image, 186 + n)));
  expect(roughness(lights)).toBeLessThan(0.08);
  expect(lights[0] / lights[84]).toBeCloseTo((173.5 / 89.5) ** 2.5, 0);
});

test("a ribbon's width is an angle, whatever the pixels", async () => {
  for (const [width, fov] of [
    [2, 40],
    [2, 20],
    [0.5, 20],
  ]) {
    const projector = { projection: { type: 'perspective', fov: [fov, fov] }, size: [300, 300] };
    const lights = column(
      await shoot({ v: circling(0.2, { angle: -30, trail: { width } }) }, projector, { seconds: 0.5 }),
      150,
    );
    const expected = (300 * Math.tan((width * Math.PI) / 360)) / Math.tan((fov * Math.PI) / 360);
    expect(sum(lights) / Math.max(...lights) / expected).toBeCloseTo(1, 1);
  }
});

test('trails add in linear light, and then roll off with their hue kept', async () => {
  const lightOf = async (count, settings) => {
    const voices = Object.fromEntries(times(count, (n) => [`v${n}`, circling(0.2, settings)]));
    return shoot(voices, SPHERE, { seconds: 0.5 });
  };
  const [one, two] = [await lightOf(1), await lightOf(2)].map((image) => image.light(310, 180));
  expect(two / one).toBeCloseTo(2, 1);
  const orange = { gain: 0, trail: { color: '#ff8800' } };
  const [bright, brighter] = [await lightOf(1, { ...orange, gain: -15 }), await lightOf(3, orange)].map((image) =>
    image.at(310, 180),
  );
  expect(bright[0]).toBeGreaterThan(200);
  expect(bright[0]).toBeLessThan(250);
  expect(bright[1] / bright[0]).toBeCloseTo(136 / 255, 2);
  expect(brighter).toEqual([255, 136, 0]);
});

test("light follows the voice's level and falls with its distance", async () => {
  const lightOf = async (settings) =>
    (await shoot({ v: circling(0.2, settings) }, SPHERE, { seconds: 0.5 })).light(310, 180);
  const near = await lightOf();
  expect((await lightOf({ gain: -52.5 })) / near).toBeCloseTo(0.25, 1);
  expect((await lightOf({ start: [30, 0, 0] })) / near).toBeCloseTo((1 + 5 / 20) / (1 + 30 / 20), 1);
  expect(await lightOf({ gain: -200 })).toBe(0);
  expect(await lightOf({ gain: -200, trail: { follow: 0.75 } })).toBeGreaterThan(0.1);
});

test('colour follows speed, from blue to orange', async () => {
  const bySpeed = (rate, height) => circling(rate, { gain: 0, start: [1, 0, height], trail: { colorBy: 'speed' } });
  const image = await shoot({ slow: bySpeed(0.05, 0), fast: bySpeed(60, -1) }, SPHERE, { seconds: 0.5 });
  expect([strongest(image.at(345, 180)), strongest(image.at(100, 270))]).toEqual(['blue', 'red']);
});

test('a trail has no break or streak at the back seam', async () => {
  const image = await shoot({ v: circling(0.2, { angle: 150 }) }, SPHERE, { seconds: 0.7 });
  // The head is at 200.4°, and the trail is 72° long.
  const unfaded = (x) => sum(column(image, (x + 720) % 720)) / (1 - (20.4 + (x + 0.5) / 2) / 72) ** 2.5;
  expect(roughness(times(40, (n) => unfaded(n - 20)))).toBeLessThan(0.04);
  expect(litPixels(image.bytes).filter(({ x, y }) => (x > 64 && x < 674) || Math.abs(y - 180) > 4)).toEqual([]);
});

test('a trail over the pole has no break, and lights only what is within its width of its path', async () => {
  const image = await shoot({ v: circling(-0.2, { axis: 'y', angle: -60 }) }, SPHERE, { seconds: 0.8 });
  expect(Math.min(...times(50, (y) => Math.min(image.light(360, y), image.light(0, y))))).toBeGreaterThan(0.002);
  const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
  const offPath = litPixels(image.bytes).map(({ x, y }) => Math.abs(sine(y / 2) * sine(180 - x / 2)));
  expect(Math.max(...offPath)).toBeLessThan(sine(1.7));
  expect(Math.min(...row(image, 0))).toBeGreaterThan(0.02);
});

test("a trail is the same on both sides of a cube's edge and of a projector's border", async () => {
  const voices = { v: circling(0.1, { angle: 20, start: [5, 0, 1], trail: { seconds: 3 } }) };
  const cube = await shoot(voices, { projection: { type: 'cubemap' }, size: [600, 400] }, { seconds: 1.2 });
  expect(roughness(times(12, (n) => sum(column(cube, 194 + n))))).toBeLessThan(0.05);
  const flat = (azimuth) =>
    shoot(voices, { projection: { type: 'perspective', azimuth, fov: [90, 90] }, size: [200, 200] }, { seconds: 1.2 });
  const [left, front] = [column(await flat(90), 199), column(await flat(0), 0)];
  expect(sum(left)).toBeGreaterThan(0.1);
  expect(Math.max(...left.map((light, y) => Math.abs(light - front[y])))).toBeLessThan(0.01);
});

test('a fast step is bent as the projection bends it', async () => {
  const voice = circling(48_000 / 40, { gain: 0, start: [5, 0, 0], trail: { seconds: 0.001, width: 0.5 } });
  const image = await shoot({ v: voice }, { projection: { type: 'fisheye', fov: 200 }, size: [1000, 1000] });
  const pixels = litPixels(image.bytes);
  const radius =
    sum(pixels.map(({ x, y, light }) => light * Math.hypot(x - 500, y - 500))) / sum(pixels.map(({ light }) => light));
  // Straight lines between the samples would be 0.9 pixels inside the horizon.
  expect(radius).toBeCloseTo(450, 1);
  expect(
    times(360, (azimuth) => image.light(...domePixel(azimuth, 0, [1000, 1000], 200))).filter((light) => !light),
  ).toEqual([]);
});

test('the speakers are where they stand, and the one that sounds is lit', async () => {
  const voices = { v: plain({ motion: at(60), trail: { dot: 0 } }) };
  const image = await shoot(voices, { ...SPHERE, layers: { speakers: true } }, { seconds: 0.1, layout: ring(6) });
  const places = [0, 60, 120, -120, -60].map((azimuth) => [360 - 2 * azimuth, 180]);
  expect(Math.max(...places.map((place) => missBy(image, place)))).toBeLessThan(0.3);
  expect(places.map((place) => image.light(...place) > 0.3)).toEqual([false, true, false, false, false]);
});

test("the axes and a voice's bounds are drawn when they are switched on", async () => {
  const axis = (bounds) => ({ speed: 1, bounds });
  const voices = {
    v: plain({
      motion: { type: 'bounce', x: axis([-1, 4]), y: axis([-1, 2]), z: axis([-1, 1]) },
      trail: { dot: 0, seconds: 0 },
    }),
  };
  const projector = { projection: { type: 'perspective', fov: [90, 90] }, size: [400, 400] };
  const log = [
    change(4800, '/venue/projectors/p/layers/bounds', true),
    change(9600, '/venue/projectors/p/layers/axes', true),
  ];
  const lit = async (seconds) => {
    const image = await shoot(voices, projector, { seconds, log });
    // The far wall's left and top edges, the horizon, and a place with nothing.
    return [
      [100, 180],
      [130, 150],
      [20, 200],
      [160, 180],
    ].map((place) => image.light(...place) > 0);
  };
  expect(await lit(0.05)).toEqual([false, false, false, false]);
  expect(await lit(0.15)).toEqual([true, true, false, false]);
  expect(await lit(0.25)).toEqual([true, true, true, false]);
});

test('a background keeps its colours and its directions, as a sphere or as a dome master', async () => {
  const folder = scratch();
  folder.write(
    'sky.png',
    png(72, 36, (x, y) => [x / 71, y / 35, 1]),
  );
  const projection = { type: 'perspective', azimuth: 87.5, elevation: 42.5, fov: [30, 30] };
  const sky = await shoot({}, { projection, size: [65, 65], layers: { background: { path: 'sky.png' } } }, { folder });
  expect(sky.at(32, 32)).toEqual([18 / 71, 9 / 35, 1].map((part) => expect.closeTo(255 * part, -0.5)));

  const data = Buffer.from(times(64 * 64, (n) => [n % 64 < 32 ? 200 : 0, n < 32 * 64 ? 200 : 0, 0, 255]).flat());
  folder.write('dome.jpg', encode({ width: 64, height: 64, data }, 100).data);
  const background = { path: 'dome.jpg', projection: 'fisheye', brightness: 0.5 };
  const dome = await shoot({}, { ...SPHERE, layers: { background } }, { folder });
  const half = expect.closeTo(200 * 0.5 ** (1 / 2.2), -1);
  const none = expect.closeTo(0, -1);
  expect([dome.at(270, 90), dome.at(630, 90), dome.at(270, 270)]).toEqual([
    [half, none, none],
    [none, half, none],
    [0, 0, 0],
  ]);
});

test('the test patterns hide the show, and mark degrees, speakers and the name', async () => {
  const voices = { v: plain({ motion: at(15, 15) }) };
  const projection = { type: 'perspective', fov: [80, 80] };
  const pattern = (name, options) => shoot(voices, { projection, size: [400, 400], pattern: name }, options);
  const pixel = (...toward) => flatPixel(projection, toward, [400, 400]);
  const grid = await pattern('grid');
  expect([pixel(20, 15), pixel(-15, 10), pixel(15, 15)].map((place) => grid.light(...place) > 0)).toEqual([
    true,
    true,
    false,
  ]);
  const speakers = await pattern('speakers', { layout: [{ azimuth: -20, elevation: 5 }, { azimuth: 170 }] });
  expect(
    [pixel(-20, 5), pixel(-20, 2.6), pixel(-20, 9.6), pixel(15, 15)].map((place) => !!spotNear(speakers, place, 3)),
  ).toEqual([true, true, true, false]);
  const letters = async (name) => litPixels((await pattern('name', { name })).bytes, (red) => red > 200);
  const [bar, dash] = [await letters('I'), await letters('—')];
  const extent = (pixels, axis) =>
    Math.max(...pixels.map((lit) => lit[axis])) - Math.min(...pixels.map((lit) => lit[axis]));
  expect(extent(bar, 'y')).toBeGreaterThan(3 * extent(bar, 'x'));
  expect(extent(dash, 'x')).toBeGreaterThan(3 * extent(dash, 'y'));
});
