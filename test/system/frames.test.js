import { expect, test } from 'vitest';
import { RATE, times } from '../support/maths.js';
import { centroid, domePixel, litPixels } from '../support/picture.js';
import { groupOf, stage, until } from '../support/product.js';
import { at, plain } from '../support/shows.js';

const SIZE = [400, 400];

async function frame(voice, { seconds = 0.5, size = SIZE, fov = 180 } = {}) {
  const { env, start } = await stage(
    { v: plain(voice) },
    { projectors: { dome: { projection: { type: 'fisheye', fov }, size } } },
  );
  delete env.DISPLAY;
  const drawing = start('frames', 'show.json', '--venue', 'venue.json', '--at', seconds, '--out', '-');
  const { status, bytes, err } = await drawing.ended;
  expect(status, err).toBe(0);
  await until(() => !groupOf(drawing).length, 'the virtual display to end');
  return bytes;
}

const spinning = (rate, elevation = 45) => ({
  type: 'rotation',
  start: [1, 0, Math.tan((elevation * Math.PI) / 180)],
  steps: [{ axis: 'z', rate }],
});
const lightNear = (pixels, [x, y]) =>
  Math.max(0, ...pixels.filter((pixel) => Math.hypot(pixel.x - x, pixel.y - y) < 1.2).map(({ light }) => light));

test.each([
  [0, 30, SIZE, 180],
  [100, 60, SIZE, 180],
  [0, 90, SIZE, 180],
  [-135, -10, [640, 360], 240],
])('a voice at %d°, %d° lands on its pixel, in its colour', async (azimuth, elevation, size, fov) => {
  const png = await frame({ motion: at(azimuth, elevation), trail: { color: '#f80' } }, { size, fov });
  const [[x, y], expected] = [centroid(litPixels(png)), domePixel(azimuth, elevation, size, fov)];
  expect(Math.hypot(x - expected[0], y - expected[1])).toBeLessThan(0.2);
  expect(litPixels(png, (...colour) => String(colour) === '255,136,0').length).toBeGreaterThan(10);
});

test('a trail covers its seconds, fades with age, and lights nothing else', async () => {
  const pixels = litPixels(
    await frame({ motion: spinning(1), trail: { seconds: 0.5, color: '#fff' } }, { seconds: 12.75 }),
  );
  const lights = [260, 220, 180, 140, 110].map((azimuth) => lightNear(pixels, domePixel(azimuth, 45, SIZE)));
  expect(lights.every((light, index) => light > (lights[index + 1] ?? 0))).toBe(true);
  expect([80, 0, 280].map((azimuth) => lightNear(pixels, domePixel(azimuth, 45, SIZE)))).toEqual([0, 0, 0]);
  expect(pixels.every(({ x, y }) => Math.abs(Math.hypot(x - 200, y - 200) - 100) < 4)).toBe(true);
});

test('every sample is drawn: a turn in 13 samples shows 13 places', async () => {
  const pixels = litPixels(await frame({ motion: spinning(RATE / 13), trail: { seconds: 0.1, color: '#fff' } }));
  const lit = (offset) =>
    times(13, (index) => lightNear(pixels, domePixel((360 * (index + offset)) / 13, 45, SIZE)) > 100);
  expect([lit(0), lit(0.5)]).toEqual([Array(13).fill(true), Array(13).fill(false)]);
});

test('what is outside the dome is black, and crossing the listener leaves no streak', async () => {
  expect(litPixels(await frame({ motion: spinning(5, -12) }))).toEqual([]);
  const axis = { speed: 300, bounds: [-1, 1] };
  const pixels = litPixels(
    await frame({ motion: { type: 'bounce', shape: 'square', x: axis, z: axis } }, { fov: 360 }),
  );
  const ends = [domePixel(0, 45, SIZE, 360), domePixel(180, -45, SIZE, 360)];
  expect(ends.map((end) => lightNear(pixels, end) > 100)).toEqual([true, true]);
  // Both ends are on one line through the listener, and a dot is round in angle, not in pixels.
  const degreesOffLine = ({ x, y }) => {
    const [across, down] = [x - 200, y - 200];
    const fromZenith = (Math.PI * Math.hypot(across, down)) / 200;
    const along = ((Math.sin(fromZenith) * down) / Math.hypot(across, down) + Math.cos(fromZenith)) / Math.SQRT2;
    return (Math.acos(Math.abs(along)) * 180) / Math.PI;
  };
  expect(Math.max(...pixels.map(degreesOffLine))).toBeLessThan(3);
});
