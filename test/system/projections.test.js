import { expect, test } from 'vitest';
import { times } from '../support/maths.js';
import { flatPixel, litPixels, missBy, seenBy, spotNear } from '../support/picture.js';
import { dots, shoot } from '../support/shoot.js';

const RADIANS = Math.PI / 180;
const tan = (degrees) => Math.tan(degrees * RADIANS);
/** They are far enough apart, and from any cube edge, for each dot to be measured alone. */
const PLACES = times(24, (index) => [-165 + 30 * (index % 12) + (index < 12 ? 7 : -6), index < 12 ? 21 : -17]).concat([
  [20, 62],
  [-130, 58],
  [75, -60],
]);

function fisheyePixel({ fov, tilt = 0, azimuth, roll }, toward, [width, height]) {
  const { front, left, up } = seenBy({ azimuth, elevation: 90 - tilt, roll }, toward);
  const radius = (Math.min(width, height) * Math.acos(front)) / RADIANS / fov;
  if (radius > Math.min(width, height) / 2 - 8) return [NaN, NaN];
  return [width / 2 - (radius * left) / Math.hypot(left, up), height / 2 - (radius * up) / Math.hypot(left, up)];
}

function bandPixel(projection, toward, [width, height]) {
  const { type, fov: [across, upward] = [360, 180], shift = 0 } = projection;
  const { front, left, up } = seenBy(projection, toward);
  const elevation = Math.asin(up) / RADIANS;
  const rise = type === 'cylindrical' ? tan(elevation) / tan(upward / 2) / 2 - shift : elevation / upward;
  return [width * (0.5 - Math.atan2(left, front) / RADIANS / across), height * (0.5 - rise)];
}

const CUBE_FACES = [90, 0, -90, 180].map((azimuth) => ({ azimuth })).concat({ elevation: 90 }, { elevation: -90 });
const CUBE_CELLS = {
  grid: times(6, (face) => [face % 3, Math.floor(face / 3)]),
  strip: times(6, (face) => [face, 0]),
  cross: [...times(4, (face) => [face, 1]), [1, 0], [1, 2]],
};

function cubePixel({ layout = 'grid' }, toward) {
  const fronts = CUBE_FACES.map((aim) => seenBy(aim, toward).front);
  const face = fronts.indexOf(Math.max(...fronts));
  const pixel = flatPixel({ ...CUBE_FACES[face], fov: [90, 90] }, toward, [200, 200]);
  return pixel.map((part, axis) => part + 200 * CUBE_CELLS[layout][face][axis]);
}

const frontPixel = (projection, toward, size) =>
  seenBy(projection, toward).front > 0 ? flatPixel(projection, toward, size) : [NaN, NaN];

test.each([
  [{ type: 'perspective', azimuth: 50, elevation: 10, fov: [110, 80] }, [500, 300], frontPixel],
  [
    { type: 'perspective', azimuth: -120, elevation: 20, roll: 25, frustum: { left: 20, right: 55, up: 40, down: 50 } },
    [400, 450],
    frontPixel,
  ],
  [{ type: 'fisheye', fov: 180 }, [400, 400], fisheyePixel],
  [{ type: 'fisheye', fov: 250, tilt: 27, azimuth: 40, roll: -15 }, [640, 480], fisheyePixel],
  [{ type: 'equirectangular' }, [720, 360], bandPixel],
  [{ type: 'equirectangular', azimuth: 100, elevation: 20, fov: [240, 100] }, [600, 300], bandPixel],
  [{ type: 'cylindrical', fov: [360, 70] }, [900, 200], bandPixel],
  [{ type: 'cylindrical', azimuth: -30, fov: [150, 100], shift: 0.2 }, [450, 400], bandPixel],
  [{ type: 'cubemap' }, [600, 400], cubePixel],
  [{ type: 'cubemap', layout: 'strip' }, [1200, 200], cubePixel],
  [{ type: 'cubemap', layout: 'cross' }, [800, 600], cubePixel],
])('%j puts each voice within half a pixel of its closed form', async (projection, size, pixelOf) => {
  const inside = (toward) => pixelOf(projection, toward, size).every((part, axis) => part > 8 && part < size[axis] - 8);
  const places = PLACES.filter(inside);
  const expected = places.map((toward) => pixelOf(projection, toward, size));
  const image = await shoot(dots(...places), { projection, size });
  expect(places.length).toBeGreaterThan(3);
  expect(Math.max(...expected.map((place) => missBy(image, place)))).toBeLessThan(0.5);
  const strays = litPixels(image.bytes).filter(({ x, y }) => expected.every(([a, b]) => Math.hypot(x - a, y - b) > 12));
  expect(strays).toEqual([]);
});

test('a perspective has nothing of what is behind it, and square pixels unless told', async () => {
  const image = await shoot(dots([20, 10], [200, -10]), { projection: { type: 'perspective' }, size: [400, 200] });
  const place = [200 - 200 * tan(20), 100 - (200 * tan(10)) / Math.cos(20 * RADIANS)];
  expect(missBy(image, place)).toBeLessThan(0.5);
  expect(litPixels(image.bytes).every(({ x, y }) => Math.hypot(x - place[0], y - place[1]) < 5)).toBe(true);
});

test('each viewport has its own projection, and covers those before it', async () => {
  const flat = { type: 'perspective', azimuth: 30, elevation: 30, fov: [60, 60] };
  const image = await shoot(dots([40, 35], [-135, -45]), {
    size: [720, 360],
    viewports: [{ projection: { type: 'equirectangular' } }, { area: [0.75, 0.5, 0.25, 0.5], projection: flat }],
  });
  const [x, y] = flatPixel(flat, [40, 35], [180, 180]);
  expect([missBy(image, [280, 110]), missBy(image, [540 + x, 180 + y])].every((miss) => miss < 0.5)).toBe(true);
  expect(spotNear(image, [630, 270])).toBeUndefined();
});

const SPHERE = { type: 'equirectangular' };
/** Degrees by which each eye sees a voice to the side. */
const parallax = (distance, screen = Infinity) => Math.atan(0.05 * (1 / distance - 1 / screen)) / RADIANS;

test.each([
  ['side-by-side', [1440, 360], [720, 0]],
  ['top-bottom', [720, 720], [0, 360]],
])('%s stereo has the same depth in every direction', async (mode, size, [right, down]) => {
  const places = [0, 90, 160, -100].map((azimuth, index) => [azimuth, 15 * index, 1]);
  const image = await shoot(dots(...places), {
    projection: SPHERE,
    size,
    stereo: { mode, separation: 0.1, screen: 4 },
  });
  for (const [azimuth, elevation] of places) {
    const [x, y, aside] = [360 - 2 * azimuth, 180 - 2 * elevation, 2 * parallax(1, 4)];
    expect(missBy(image, [x + aside, y])).toBeLessThan(0.3);
    expect(missBy(image, [right + x - aside, down + y])).toBeLessThan(0.3);
  }
});

test('an anaglyph is red for the left eye and cyan for the right, unless they are swapped', async () => {
  const aside = 2 * parallax(0.5);
  for (const swap of [false, true]) {
    const stereo = { mode: 'anaglyph', separation: 0.1, swap };
    const image = await shoot(dots([-90, 0, 0.5]), { projection: SPHERE, size: [720, 360], stereo });
    const colours = [aside, -aside].map((offset) =>
      image
        .at(540 + offset, 180)
        .map((part) => Number(part > 200))
        .join(''),
    );
    expect(colours).toEqual(swap ? ['011', '100'] : ['100', '011']);
  }
});

test('a projector or a viewport can show one eye alone', async () => {
  const [voices, size, separation] = [dots([0, 0, 1]), [720, 360], 0.1];
  const left = await shoot(voices, { projection: SPHERE, size, stereo: { mode: 'left', separation } });
  const right = await shoot(voices, {
    size,
    stereo: { separation },
    viewports: [{ projection: SPHERE, eye: 'right' }],
  });
  expect(missBy(left, [360 + 2 * parallax(1), 180])).toBeLessThan(0.3);
  expect(missBy(right, [360 - 2 * parallax(1), 180])).toBeLessThan(0.3);
});
