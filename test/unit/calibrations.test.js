import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readCalibration } from '../../shared/calibration/read.ts';
import { cells, floats, mpcdiXml, pfm, png, zip } from '../support/calibrations.js';
import { survivesDamage } from '../support/damage.js';
import { scratch } from '../support/scratch.js';

const read = (content, options) => readCalibration(scratch().write('file', content), options);
const region = async (content, options) => (await read(content, options)).regions[0];
const near = (values) => values.flat().map((value) => expect.closeTo(value, 4));
const list = (values) => [...values];

const bourke = (type, columns, rows, node) =>
  [type, `${columns} ${rows}`, ...cells(columns, rows, node).map((values) => values.join('\t')), ''].join('\n');
const MESH = bourke(2, 3, 2, (column, row) => [1.5 * column - 1.5, 2 * row - 1, column / 2, row, 0.25]);

describe('a Bourke mesh', () => {
  test('keeps its nodes, bottom row first', async () => {
    const { warp } = await region(MESH);
    expect(warp).toMatchObject({ kind: 'mesh', columns: 3, rows: 2, xUnit: 'half-height' });
    expect(list(warp.places)).toEqual([-1.5, -1, 0, -1, 1.5, -1, -1.5, 1, 0, 1, 1.5, 1]);
    expect(list(warp.sources)).toEqual([0, 0, 0.5, 0, 1, 0, 0, 1, 0.5, 1, 1, 1]);
    expect(list(warp.intensities)).toEqual(Array(6).fill(0.25));
    expect(list(warp.triangles)).toEqual([0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4]);
  });

  test.each([
    ['commas', MESH.replace(/[\t ]/g, ',')],
    ['semicolons and decimal commas', MESH.replace(/[\t ]/g, ';').replaceAll('.', ',')],
    ['UTF-16 with a title', Buffer.from(`\ufeffThe mirror\r\n\r\n${MESH.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('reads the same saved with %s', async (_, content) => expect(await read(content)).toEqual(await read(MESH)));

  test.each(['0\t0\t-1', '-1\t0\t1'])('leaves out a node whose u, v and intensity are %j', async (values) => {
    expect(list((await region(MESH.replace('0\t0\t0.25', values))).warp.triangles)).toEqual([
      1, 4, 3, 1, 2, 5, 1, 5, 4,
    ]);
  });

  test('is closed the way it goes round, if it is polar', async () => {
    const node = (turn, ring) => [(ring + 1) * Math.cos(turn * 1.257), (ring + 1) * Math.sin(turn * 1.257), 0, 0, 1];
    for (const text of [bourke(1, 5, 2, node), bourke(1, 2, 5, (ring, turn) => node(turn, ring))])
      expect((await region(text)).warp.triangles).toHaveLength(5 * 6);
  });

  test('is refused where it is cut, too long or too large', async () => {
    await expect(read(MESH.split('\n', 6).join('\n'))).rejects.toThrow(/file:6: the mesh is truncated: it has 4 of/);
    await expect(read(MESH.slice(0, -8))).rejects.toThrow(/file:8: the mesh is truncated/);
    await expect(read(`${MESH}0 0 0 0 1`)).rejects.toThrow(/file:9: the mesh has more nodes/);
    await expect(read('2\n99999 99999\n')).rejects.toThrow(/file:2: .* over the limit/);
  });
});

const FRUSTUM = { yaw: 30, pitch: 10, roll: 5, rightAngle: 40, leftAngle: -20, upAngle: 15, downAngle: -25 };
const WARP = { geometryWarpFile: { path: 'warp.pfm' } };
const IDENTITY = pfm(2, 2, (column, row) => [column, row, NaN]);
/** A wall in front, top row first, with x left, y up and z forward. */
const WALL = pfm(2, 2, (column, row) => [1 - 2 * column, 2 - 4 * row, 2]);
const WALL_DIRECTIONS = cells(2, 2, (column, row) => [2 / 3, (1 - 2 * column) / 3, (4 * row - 2) / 3]);
const BLENDED = {
  'mpcdi.xml': mpcdiXml(
    '3d',
    { frustum: FRUSTUM },
    {
      ...WARP,
      alphaMap: { path: 'Maps\\alpha.png', gammaEmbedded: 2 },
      betaMap: { path: 'beta.png' },
    },
  ),
  'warp.pfm': IDENTITY,
  'maps/alpha.png': png(1, 2, (_, row) => Array(3).fill(row ? 0.2 : 1)),
  'beta.png': png(1, 1, () => [0.001, 0.002, 0.003], 16),
};

describe('MPCDI', () => {
  test('3d has a frustum, a warp, and blend maps in linear light', async () => {
    const { size, frustum, warp, alpha, beta } = await region(zip(BLENDED));
    expect(size).toEqual([640, 480]);
    expect(frustum).toEqual({ azimuth: -30, elevation: 10, roll: 5, left: 20, right: 40, up: 15, down: 25 });
    expect(list(warp.places)).toEqual([-1, -1, 1, -1, -1, 1, 1, 1]);
    expect(list(warp.sources)).toEqual([0, 0, 1, 0, 0, 1, 1, 1]);
    expect([alpha.channels, ...alpha.values]).toEqual(near([1, 0.04, 1]));
    expect([beta.channels, ...beta.values]).toEqual(near([3, 0.001, 0.002, 0.003]));
  });

  test('2d takes its part of the source, measured from the top, in either byte order and row order', async () => {
    const xml = mpcdiXml('2d', {}, WARP, 'x="0.5" y="0" xsize="0.5" ysize="0.25"');
    const reversed = pfm(2, 2, (column, row) => [column, 1 - row, 0], { big: true });
    const found = await region(zip({ 'mpcdi.xml': xml, 'warp.pfm': IDENTITY }));
    expect(list(found.warp.sources)).toEqual([0.5, 0.75, 1, 0.75, 0.5, 1, 1, 1]);
    expect(await region(zip({ 'mpcdi.xml': xml, 'warp.pfm': reversed }), { firstRow: 'bottom' })).toEqual(found);
  });

  test('an old SGCT archive holds offsets, and says so', async () => {
    const { regions, warnings } = await read(
      zip({
        'old/any.xml': mpcdiXml('3d', { frustum: FRUSTUM }, { ...WARP, alphaMap: '' }),
        'old/warp.pfm': pfm(2, 2, () => [0.125, -0.0625, NaN]),
      }),
    );
    expect(list(regions[0].warp.places)).toEqual([-0.75, -1.125, 1.25, -1.125, -0.75, 0.875, 1.25, 0.875]);
    expect(warnings).toEqual([expect.stringContaining('offsets')]);
  });

  test('a3 gives directions, with y or z up', async () => {
    const a3 = async (points, options) =>
      list((await region(zip({ 'mpcdi.xml': mpcdiXml('a3', {}, WARP), 'warp.pfm': points }), options)).warp.directions);
    expect(await a3(WALL)).toEqual(near(WALL_DIRECTIONS));
    const upright = pfm(2, 2, (column, row) => [2 * column - 1, 2, 2 - 4 * row]);
    expect(await a3(upright, { up: 'z' })).toEqual(near(WALL_DIRECTIONS));
  });

  test("sl takes its axes from the coordinate frame, and applies the lens's distortion", async () => {
    const coordinateFrame = { posx: 1, yawy: -1, pitchx: 1, rollz: -1 };
    const found = await region(
      zip({
        'mpcdi.xml': mpcdiXml('sl', { frustum: FRUSTUM, coordinateFrame }, { ...WARP, distortionMap: { path: 'd' } }),
        'warp.pfm': pfm(2, 2, (column, row) => [4 * column - 2, 2 - 4 * row, -2]),
        d: pfm(2, 2, (column, row) => [0.25 + column / 2, row, 0]),
      }),
    );
    expect(list(found.warp.directions)).toEqual(near(WALL_DIRECTIONS));
    expect(found.frustum).toBeUndefined();
  });

  test('bare XML finds its files beside it, and one region can be asked for', async () => {
    const { write } = scratch();
    const [file] = Object.entries(BLENDED).map(([name, content]) => write(name.replace('maps', 'Maps'), content));
    expect(await readCalibration(file, { region: 'a' })).toEqual(await read(zip(BLENDED)));
    await expect(readCalibration(file, { region: 'b' })).rejects.toThrow(/no region "b"/);
  });

  test('a warp with a cell for every pixel is thinned, and keeps its corners', async () => {
    const { warp } = await region(pfm(2000, 2, (column, row) => [column / 1999, row, NaN]));
    expect([warp.columns, ...warp.places.slice(-2), ...warp.sources.slice(-2)]).toEqual([513, 1, 1, 1, 1]);
  });

  test.each([
    [zip({ 'mpcdi.xml': BLENDED['mpcdi.xml'] }), /file: the archive has no member "warp.pfm"/],
    [zip({ 'warp.pfm': IDENTITY }), /no member "mpcdi.xml"/],
    [
      zip({ ...BLENDED, 'warp.pfm': IDENTITY.subarray(0, -1) }),
      /file\(warp.pfm\): byte \d+: the PFM file is truncated/,
    ],
    [zip({ ...BLENDED, 'beta.png': BLENDED['beta.png'].subarray(0, 50) }), /\(beta.png\): the PNG file is truncated/],
    [zip(BLENDED, { 'warp.pfm': 2 ** 31 }), /\(warp.pfm\): unpacked, it is over the limit of 600 MB/],
    [zip({ ...BLENDED, 'warp.pfm': Buffer.alloc(1e6) }, { 'warp.pfm': 60 }), /\(warp.pfm\): it cannot be unpacked/],
    [zip(BLENDED).subarray(0, -30), /the archive is truncated/],
    [mpcdiXml('3d', { frustum: { ...FRUSTUM, leftAngle: 40 } }, {}), /file:3: <frustum>: the left edge/],
    [mpcdiXml('4d', {}, {}), /file:2: <MPCDI>: profile/],
  ])('refuses bad input %# by name', (content, message) => expect(read(content)).rejects.toThrow(message));

  test('writes nothing, wherever a member asks to go', async () => {
    const { write, folder } = scratch();
    const file = write('in/a.mpcdi', zip({ ...BLENDED, '../out.txt': 'x' }));
    await expect(readCalibration(file)).rejects.toThrow(/\.\.\/out\.txt/);
    expect(readdirSync(folder, { recursive: true })).toHaveLength(2);
  });
});

test('a bare PFM file is told by its numbers', async () => {
  expect(list((await region(WALL)).warp.directions)).toEqual(near(WALL_DIRECTIONS));
  const upward = pfm(2, 2, (column, row) => [column, 1 - row, NaN]);
  for (const warp of [IDENTITY, upward])
    expect(list((await region(warp)).warp.sources)).toEqual([0, 0, 1, 0, 0, 1, 1, 1]);
});

/** The same wall, with x right, y up and z back. */
const wallPoint = (column, up) => [2 * column - 1, 4 * up - 2, -2];
const PIXELS = floats(cells(2, 2, (column, row) => [...wallPoint(column, row), row]));
const PLANES = Buffer.concat([
  Buffer.from(Int32Array.of(6, 2).buffer),
  floats([0, 1, 2].map((axis) => cells(2, 2, (column, row) => wallPoint(column, 1 - row)[axis]))),
]);

test('both AlloSphere forms give the same directions and blend, with or without their host file', async () => {
  const { write } = scratch();
  write(
    'alpha9.png',
    png(2, 2, (_, row) => Array(3).fill(1 - row)),
  );
  const host = 'id 9\nwidth 2\nheight 2\nb 0\nh 0.5\nl 0\nw 1\nactive 1\nfilepath /home/sphere/calibration/p9.bin\n';
  const readings = [
    await readCalibration(write('p9.bin', PIXELS), { size: [2, 2] }),
    await readCalibration(write('host.txt', host)),
    await readCalibration(write('map3D9.bin', PLANES)),
    await readCalibration(
      write('h', { projections: [{ warp: { file: 'map3D9.bin' }, blend: { file: 'alpha9.png' } }] }),
    ),
  ];
  expect(readings.map(({ format }) => format)).toEqual(['allolib', 'allolib', 'allosystem', 'allosystem']);
  for (const { regions } of readings) {
    expect(list(regions[0].warp.directions)).toEqual(near(WALL_DIRECTIONS));
    expect(list(regions[0].alpha.values)).toEqual([0, 0, 1, 1]);
  }
  write('p9.bin', PIXELS.subarray(4));
  await expect(readCalibration(write('host.txt', host))).rejects.toThrow(/p9\.bin: the data file is truncated/);
  await expect(readCalibration(write('host.txt', host.replace('height', 'hieght')))).rejects.toThrow(/:3: .*"height"/);
  await expect(read(PLANES.subarray(0, 30))).rejects.toThrow(/byte 30: the AlloSystem map is truncated/);
});

test.each([
  ['mesh', Buffer.from(MESH), (bytes) => bytes],
  ['PFM file', WALL, (bytes) => bytes],
  ['AlloSystem map', PLANES, (bytes) => bytes],
  ['archive', zip(BLENDED), (bytes) => bytes],
  ...['mpcdi.xml', 'beta.png'].map((name) => [
    name,
    Buffer.from(BLENDED[name]),
    (bytes) => zip({ ...BLENDED, [name]: bytes }),
  ]),
])('a damaged %s is refused, or gives finite numbers', (_, original, wrap) => {
  const { write } = scratch();
  const check = async (bytes) => {
    const { warp } = (await readCalibration(write('file', wrap(bytes)))).regions[0];
    expect(
      [...(warp?.directions ?? []), ...(warp?.places ?? []), ...(warp?.sources ?? [])].every(Number.isFinite),
    ).toBe(true);
  };
  return survivesDamage(original, check, /file/, 60);
});
