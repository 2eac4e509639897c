import { expect, test } from 'vitest';
import { cells, floats, mpcdiXml, pfm, png, zip } from '../support/calibrations.js';
import { times } from '../support/maths.js';
import { domePixel, flatPixel, missBy, seenBy } from '../support/picture.js';
import { scratch } from '../support/scratch.js';
import { dots, shoot } from '../support/shoot.js';

const SIZE = [320, 240];
const WHITE = { size: SIZE, pattern: 'grey', grey: 1 };
const flat = (azimuth, rest) => ({ type: 'perspective', azimuth, fov: [70, 55], ...rest });

/** Between the pixels' middles. */
function lightAt(image, [x, y], gamma) {
  const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
  const weight = (offset, share) => (offset ? share : 1 - share);
  return times(4, (corner) => {
    const [right, down] = [corner & 1, corner >> 1];
    return weight(right, x - 0.5 - left) * weight(down, y - 0.5 - top) * image.light(left + right, top + down, gamma);
  }).reduce((sum, part) => sum + part);
}

/** The light that all the projectors put in each direction, and how many of them reach it. */
async function wall(projectors, directions, options) {
  const images = [];
  for (const [name, projector] of Object.entries(projectors))
    images.push({ projector, image: await shoot({}, projector, { name, others: projectors, ...options }) });
  return directions.flatMap((toward) => {
    const reaching = images.flatMap(({ projector: { projection, color, corners }, image }) => {
      const [x, y] = flatPixel(projection, toward, SIZE);
      const place = [corners ? x * corners.topRight[0] : x, y];
      const margin = Math.min(...place, SIZE[0] - place[0], SIZE[1] - place[1]);
      if (seenBy(projection, toward).front <= 0 || margin < 0) return [];
      return margin < 0.5 ? NaN : lightAt(image, place, color?.gamma);
    });
    const light = reaching.reduce((sum, part) => sum + part, 0);
    return Number.isNaN(light) ? [] : { light, count: reaching.length };
  });
}

const ACROSS = [-18, 0, 9, 20].flatMap((elevation) => times(280, (step) => [-10 + step / 4, elevation]));

test.each([
  ['side by side', { a: { projection: flat(0) }, b: { projection: flat(50) } }],
  ['with a narrow overlap', { a: { projection: flat(0) }, b: { projection: flat(65) } }],
  [
    'of other gammas, one rolled',
    {
      a: { projection: flat(0), color: { gamma: 1.8 } },
      b: { projection: flat(45, { roll: 8 }), color: { gamma: 2.6 } },
    },
  ],
  [
    'one pinned beyond its output',
    { a: { projection: flat(0) }, b: { projection: flat(45), corners: { topRight: [1.1, 0], bottomRight: [1.1, 1] } } },
  ],
  [
    'three deep',
    { a: { projection: flat(0) }, b: { projection: flat(50) }, c: { projection: flat(25, { elevation: 30 }) } },
  ],
])('blended projectors %s sum to within a fiftieth across their overlap', async (_, given) => {
  const projectors = Object.fromEntries(
    Object.entries(given).map(([name, own]) => [name, { ...WHITE, blend: true, ...own }]),
  );
  const lights = await wall(projectors, ACROSS);
  expect(lights.filter(({ count }) => count === Object.keys(given).length).length).toBeGreaterThan(50);
  expect(Math.max(...lights.map(({ light }) => Math.abs(light - 1)))).toBeLessThan(0.02);
});

test('a soft edge is gradual, and only projectors that blend have one', async () => {
  const [own, other] = [0, 50].map((azimuth) => ({ ...WHITE, projection: flat(azimuth), blend: true }));
  const soft = await shoot({}, own, { others: { other } });
  const lights = times(SIZE[0], (x) => soft.light(x, 120));
  expect([lights[0] < 0.001, lights[105]]).toEqual([true, 1]);
  expect(Math.max(...lights.slice(1).map((light, x) => Math.abs(light - lights[x])))).toBeLessThan(0.04);
  expect((await shoot({}, own, { others: { other: { ...other, blend: false } } })).light(0, 120)).toBe(1);
});

test("black is raised where one projector's black is missing, so it is even across an overlap", async () => {
  const black = { ...WHITE, grey: 0, blend: true, color: { black: 0.02 } };
  const lights = await wall({ a: { ...black, projection: flat(0) }, b: { ...black, projection: flat(50) } }, [
    [0, 0],
    [25, 0],
    [55, 0],
  ]);
  expect(lights.map(({ light, count }) => light + 0.02 * count)).toEqual(Array(3).fill(expect.closeTo(0.04, 3)));
});

test('gain is a factor on the light, and gamma says what signal gives it', async () => {
  const color = { gain: [1, 0.5, 0.25], gamma: 2.5 };
  const image = await shoot({}, { ...WHITE, projection: flat(0), grey: 0.8, color });
  expect(image.at(9, 9)).toEqual(color.gain.map((gain) => Math.round(255 * 0.8 * gain ** 0.4)));
});

test('a mask is black inside, with a soft edge outside, and images dim and raise the picture', async () => {
  const folder = scratch();
  folder.write(
    'dim.png',
    png(2, 2, (x, y) => (y ? [1, 1, 1] : [0.5, 0.5, 0.5])),
  );
  folder.write(
    'raise.png',
    png(2, 1, (x) => [0, 0, x ? 0.4 : 0]),
  );
  const masks = [
    {
      points: [
        [0, 0],
        [0.5, 0],
        [0, 1],
      ],
    },
    {
      points: [
        [0.75, 0],
        [1, 0],
        [1, 1],
        [0.75, 1],
      ],
      feather: 0.1,
    },
  ];
  const masked = await shoot({}, { ...WHITE, projection: flat(0), masks });
  expect([78, 82, 214, 228, 242].map((x) => masked.light(x, 120))).toEqual([0, 1, 1, expect.closeTo(0.47, 1), 0]);
  const color = { gain: [1, 1, 0] };
  const image = await shoot(
    {},
    { ...WHITE, projection: flat(0), color, blendMask: 'dim.png', blackMask: 'raise.png' },
    { folder },
  );
  expect([image.at(9, 9), image.at(310, 230)]).toEqual([
    [128, 128, 0],
    [255, 255, 102],
  ]);
});

test('corner pins hold the picture in perspective, and a mesh moves its points', async () => {
  const corners = { topLeft: [0.25, 0.1], topRight: [0.75, 0.1], bottomRight: [1, 1], bottomLeft: [0, 1] };
  const pinned = await shoot(dots([0, 0]), { projection: flat(0), size: SIZE, corners });
  // The middle of the picture is where the diagonals cross.
  expect(missBy(pinned, [160, 240 * (0.1 + 0.9 / 3)])).toBeLessThan(0.5);
  const mesh = times(3, (row) => times(3, (column) => (row === 1 && column === 1 ? [0.1, -0.05] : [0, 0])));
  expect(missBy(await shoot(dots([0, 0]), { projection: flat(0), size: SIZE, mesh }), [192, 108])).toBeLessThan(0.5);
});

test('a Bourke mesh reads a square dome master onto a wide output, with its intensity', async () => {
  const folder = scratch();
  const nodes = cells(9, 5, (column, row) => {
    const [x, y] = [column / 4 - 1, row / 2 - 1];
    return [2 * x, y, column === 8 ? -1 : 0.5 - 0.4 * x, 0.4 + 0.3 * y, 0.75 + y / 4].join(' ');
  });
  folder.write('mirror.data', ['2', '9 5', ...nodes, ''].join('\n'));
  const projector = { size: [400, 200], warp: 'mirror.data' };
  const [u, down] = domePixel(-30, 50, [1, 1]);
  const place = [200 + (200 * (0.5 - u)) / 0.4, 100 - (100 * (0.6 - down)) / 0.3];
  expect(missBy(await shoot(dots([-30, 50]), projector, { folder }), place)).toBeLessThan(0.5);
  const white = await shoot({}, { ...projector, pattern: 'grey', grey: 1 }, { folder });
  expect([white.at(200, 100)[0], white.at(200, 160)[0], white.at(370, 100)[0]]).toEqual([191, 153, 0]);
});

const FRUSTUM = { yaw: -30, pitch: 20, roll: 10, leftAngle: -35, rightAngle: 25, upAngle: 20, downAngle: -30 };
const AIMED = { azimuth: 30, elevation: 20, roll: 10, frustum: { left: 35, right: 25, up: 20, down: 30 } };
const WARP_FILE = { geometryWarpFile: { path: 'warp.pfm' } };

/** The point of a wall 3 m ahead, 4 m by 3, at shares of it from the top left: x left, y up and z forward. */
const onWall = (across, down) => [2 - 4 * across, 1.5 - 3 * down, 3];
const wallPixel = ([azimuth, elevation]) => {
  const { front, left, up } = seenBy({}, [azimuth, elevation]);
  return [160 - (80 * 3 * left) / front, 120 - (80 * 3 * up) / front];
};
const shrunk = (column, row) => [0.1 + 0.8 * column, 0.2 + 0.6 * row, 0];
const unshrunk = ([x, y]) => [(x - 32) / 0.8, (y - 48) / 0.6];
const points = (column, row) => onWall(column / 15, row / 15);

test.each([
  ['2d', {}, pfm(2, 2, shrunk), (toward) => unshrunk(flatPixel(flat(10), toward, SIZE))],
  ['3d', { frustum: FRUSTUM }, pfm(2, 2, shrunk), (toward) => unshrunk(flatPixel(AIMED, toward, SIZE))],
  ['a3', {}, pfm(16, 16, points), wallPixel],
  ['sl', { frustum: FRUSTUM }, pfm(16, 16, points), wallPixel],
])('MPCDI of profile %s puts a voice where the file says', async (profile, inside, warp, pixelOf) => {
  const folder = scratch();
  folder.write('a.mpcdi', zip({ 'mpcdi.xml': mpcdiXml(profile, inside, WARP_FILE), 'warp.pfm': warp }));
  const places = [
    [24, 12],
    [14, 7],
  ];
  const image = await shoot(dots(...places), { projection: flat(10), size: SIZE, warp: 'a.mpcdi' }, { folder });
  expect(Math.max(...places.map((toward) => missBy(image, pixelOf(toward))))).toBeLessThan(0.6);
});

test("MPCDI's maps give light · alpha · (1 − beta) + beta", async () => {
  const folder = scratch();
  const maps = { alphaMap: { path: 'alpha.png', gammaEmbedded: 1 }, betaMap: { path: 'beta.png', gammaEmbedded: 1 } };
  const members = {
    'mpcdi.xml': mpcdiXml('3d', { frustum: FRUSTUM }, { ...WARP_FILE, ...maps }),
    'warp.pfm': pfm(2, 2, shrunk),
    'alpha.png': png(2, 2, (x, y) => Array(3).fill(y ? 1 : 0.4), 16),
    'beta.png': png(2, 2, (x) => Array(3).fill(x ? 0.1 : 0), 16),
  };
  folder.write('a.mpcdi', zip(members));
  const image = await shoot({}, { ...WHITE, grey: 0.5 ** (1 / 2.2), warp: 'a.mpcdi' }, { folder });
  const lights = [image.light(9, 9), image.light(310, 9), image.light(9, 230), image.light(310, 230)];
  expect(lights).toEqual([0.2, 0.28, 0.5, 0.55].map((light) => expect.closeTo(light, 2)));
});

test('both AlloSphere forms give the direction of every pixel, and calibrated projectors blend with others', async () => {
  const folder = scratch();
  /** x right, y up and −z forward, for a row counted from the bottom. */
  const toward = (column, row) => [(column + 0.5) / 8 - 2, (row + 0.5) / 8 - 1.5, -3];
  folder.write('lib/map.bin', floats(cells(32, 24, (column, row) => [...toward(column, row), 1])));
  folder.write('lib/host.txt', 'id 9\nwidth 32\nheight 24\nb 0\nh 1\nl 0\nw 1\nactive 1\nfilepath map.bin\n');
  const planes = times(3, (axis) => cells(32, 24, (column, row) => toward(column, 23 - row)[axis]));
  folder.write('system/map3D9.bin', Buffer.concat([Buffer.from(Int32Array.of(72, 32).buffer), floats(planes)]));
  folder.write(
    'system/alpha9.png',
    png(32, 24, () => [1, 1, 1]),
  );
  for (const warp of ['lib/host.txt', 'system/map3D9.bin'])
    expect(missBy(await shoot(dots([-22, 15]), { size: SIZE, warp }, { folder }), wallPixel([-22, 15]))).toBeLessThan(
      0.6,
    );

  const same = { type: 'perspective', fov: [2 / 3, 0.5].map((tan) => (360 * Math.atan(tan)) / Math.PI) };
  const projectors = {
    a: { ...WHITE, blend: true, projection: same, warp: 'lib/host.txt' },
    b: { ...WHITE, blend: true, projection: flat(50) },
  };
  const lights = await wall(projectors, ACROSS, { folder });
  expect(Math.max(...lights.map(({ light }) => Math.abs(light - 1)))).toBeLessThan(0.02);
});

test.each([
  [{ warp: 'short.data' }, /venue\.json: projectors\.p: .*short\.data.*(truncated|ends)/],
  [{ warp: 'lacking.mpcdi' }, /projectors\.p: .*lacking\.mpcdi.*warp\.pfm/],
  [{ viewports: [{}, { warp: 'absent.data' }] }, /projectors\.p\.viewports\[1\]: .*absent\.data.*no such file/],
  [{ warp: { path: 'lacking.mpcdi', region: 'b' } }, /lacking\.mpcdi.*"b"/],
  [
    { layers: { background: { path: 'short.data' } } },
    /layers\.background: .*short\.data: this is neither a PNG nor a JPEG/,
  ],
  [{ layers: { background: { path: 'cut.png' } } }, /cut\.png: the image is truncated/],
  [
    { layers: { background: { path: 'long.png' } } },
    /long\.png is 40000 × 1 pixels, and this machine's OpenGL allows \d+/,
  ],
  [{ size: [20_000, 100] }, /projectors\.p\.size.*16384/],
  [{ corners: { topLeft: [1, 1] } }, /projectors\.p\.corners: the four corners/],
  [{ mesh: [times(2, () => [0, 0]), times(3, () => [0, 0])] }, /projectors\.p\.mesh: every row/],
  [{ viewports: [{ area: [0.5, 0, 0.6, 1] }] }, /viewports\[0\]\.area: expected left, top/],
  [{ projection: { type: 'perspective', frustum: { left: -40, right: 30 } } }, /frustum: left \+ right/],
])('%j is refused by name', async (settings, message) => {
  const folder = scratch();
  folder.write('short.data', '2\n2 2\n-1 -1 0 0 1\n1 -1 1 0 1\n');
  folder.write('lacking.mpcdi', zip({ 'mpcdi.xml': mpcdiXml('2d', {}, WARP_FILE) }));
  folder.write('cut.png', png(64, 64, (x, y) => [x / 64, y / 64, 0]).subarray(0, 90));
  folder.write(
    'long.png',
    png(40_000, 1, () => [0, 0, 0]),
  );
  const refusal = await shoot({}, { size: SIZE, ...settings }, { folder }).catch((error) => error);
  expect([refusal.name, refusal.message]).toEqual(['Refusal', expect.stringMatching(message)]);
});
