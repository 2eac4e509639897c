import { expect, test } from 'vitest';
import { readSgctProjectors } from '../../shared/calibration/sgct.ts';
import { mpcdiXml, png } from '../support/calibrations.js';
import { survivesDamage } from '../support/damage.js';
import { scratch } from '../support/scratch.js';

const SIZE = { x: 800, y: 600 };
const cluster = (windows, rest) => ({
  masteraddress: 'localhost',
  nodes: [{ address: 'localhost', windows }],
  ...rest,
});
const showing = (projection, rest) => cluster([{ size: SIZE, viewports: [{ projection }] }], rest);
const read = (content) => readSgctProjectors(scratch().write('c', content));
const projectionOf = async (...given) => (await read(showing(...given))).projectors['window-1'].projection;
const planar = (orientation, fov = { hfov: 80, vfov: 50 }) => ({ type: 'PlanarProjection', fov, orientation });

const XML = `<?xml version="1.0" ?>
<Cluster masterAddress="localhost">
  <Node address="localhost" port="1">
    <Window name="Left wall">
      <Stereo type="top_bottom_inverted" /><Size x="800" y="600" />
      <Viewport eye="left">
        <Pos x="0" y="0" /><Size x="0.5" y="0.25" />
        <PlanarProjection><FOV left="10" right="20" up="30" down="5" /><Orientation heading="-40" pitch="10" roll="3" /></PlanarProjection>
      </Viewport>
      <Viewport><FisheyeProjection fov="165" tilt="27" /></Viewport>
    </Window>
  </Node>
  <User eyeSeparation="0.07"><Pos x="0" y="0" z="0" /></User>
</Cluster>`;

test('XML and JSON give the same projectors', async () => {
  const frustum = { left: 10, right: 20, up: 30, down: 5 };
  const viewports = [
    {
      eye: 'left',
      pos: { x: 0, y: 0 },
      size: { x: 0.5, y: 0.25 },
      projection: planar({ yaw: -40, pitch: 10, roll: 3 }, frustum),
    },
    { projection: { type: 'FisheyeProjection', fov: 165, tilt: 27 } },
  ];
  const window = { name: 'Left wall', stereo: 'top_bottom_inverted', size: SIZE, viewports };
  const found = await read(cluster([window], { users: [{ eyeseparation: 0.07 }] }));
  expect(found).toEqual({
    projectors: {
      'left-wall': {
        size: [800, 600],
        stereo: { mode: 'top-bottom', separation: 0.07, swap: true },
        viewports: [
          {
            area: [0, 0.75, 0.5, 0.25],
            eye: 'left',
            projection: { type: 'perspective', azimuth: 40, elevation: 10, roll: 3, frustum },
          },
          { projection: { type: 'fisheye', fov: 165, tilt: 27 } },
        ],
      },
    },
    hosts: { 'left-wall': 'localhost' },
    warnings: [],
  });
  expect(await read(XML)).toEqual(found);
});

test('JSON may have lines of comment', async () => {
  const json = JSON.stringify(showing(planar()), null, 2);
  expect(await read(`// The dome\n${json.replace('\n', '\n  // One node\n')}`)).toEqual(await read(json));
});

const HALF = Math.SQRT1_2;

test.each([
  [
    { x: 0, y: HALF, z: 0, w: HALF },
    { azimuth: 90, elevation: 0 },
  ],
  [
    { x: 0, y: 0, z: -HALF, w: HALF },
    { azimuth: 0, elevation: 0, roll: 90 },
  ],
  [
    { x: HALF, y: 0, z: 0, w: HALF },
    { azimuth: 0, elevation: 90 },
  ],
  [
    { x: 90, y: 90, z: 0 },
    { azimuth: 90, elevation: 0, roll: -90 },
  ],
  [
    { yaw: 10, pitch: 120, roll: 0 },
    { azimuth: 170, elevation: 60, roll: 180 },
  ],
])('the orientation %j is %j', async (orientation, aim) => {
  expect(await projectionOf(planar(orientation))).toEqual({ type: 'perspective', ...aim, fov: [80, 50] });
});

test("a screen's corners are seen from the user's place", async () => {
  const corners = {
    lowerleft: { x: 2, y: 0, z: -1 },
    upperleft: { x: 2, y: 2, z: -1 },
    upperright: { x: 2, y: 2, z: 0 },
  };
  const users = [{ pos: { x: 1, y: 1, z: 0 } }];
  expect(await projectionOf({ type: 'ProjectionPlane', ...corners }, { users })).toEqual({
    type: 'perspective',
    azimuth: -90,
    elevation: 0,
    frustum: { left: 45, right: 0, up: 45, down: 45 },
  });
});

test.each([
  ['EquirectangularProjection', 'equirectangular'],
  ['CylindricalProjection', 'cylindrical'],
  ['CubemapProjection', 'cubemap'],
  ['SphericalMirrorProjection', 'fisheye'],
])('%s is %s', async (type, ours) => expect((await projectionOf({ type })).type).toBe(ours));

test("files are named from the venue's folder, and what cannot be carried over is said", async () => {
  const { write, path } = scratch();
  write('sgct/m.data', '2\n2 2\n-1 -1 0 0 1\n1 -1 1 0 1\n-1 1 0 1 1\n1 1 1 1 1\n');
  write(
    'sgct/masks/a.png',
    png(1, 1, () => [1, 1, 1]),
  );
  write('sgct/m.sgc', '');
  write('sgct/w.xml', mpcdiXml('2d', {}, {}));
  const projection = { type: 'FisheyeProjection' };
  const windows = [
    {
      size: SIZE,
      viewports: [{ projection, mesh: 'C:\\dome\\m.data', blendmask: 'masks\\a.png', blacklevelmask: 'gone.png' }],
    },
    { size: SIZE, stereo: 'active', viewports: [{ projection, mesh: 'm.sgc' }] },
    { draw3d: false, viewports: [{ projection }] },
    { mpcdi: 'w.xml' },
  ];
  const { projectors, warnings } = await readSgctProjectors(write('sgct/c.json', cluster(windows)), path('venue'));
  const dome = { projection: { type: 'fisheye', fov: 180 }, size: [800, 600] };
  expect(Object.values(projectors)).toEqual([
    { ...dome, warp: '../sgct/m.data', blendMask: '../sgct/masks/a.png' },
    dome,
    { warp: { path: '../sgct/w.xml', region: 'a' }, size: [640, 480] },
  ]);
  const expected = [
    /^window-1: "gone.png"/,
    /^window-2: "active" stereo/,
    /^window-2: the mesh "m.sgc"/,
    /window 3: .* no scene/,
  ];
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test.each([
  [showing({ type: 'FishEyeProjektion' }), /c:1:\d+: nodes\[0\].*did you mean "FisheyeProjection"/],
  [showing(planar({}, { hfov: 80 })), /projection\.fov: it needs vfov or up/],
  [showing({ type: 'FisheyeProjection', fov: 400 }), /windows\[0\]: it cannot be a projector: projection\.fov/],
  [XML.replace('left="10"', 'left="-30"'), /c:8: <FOV>: the left edge/],
  [XML.replace('fov="165"', 'fov="wide"'), /c:10: .*fov: expected a number/],
  [cluster([]), /no node has a window/],
])('refuses bad input %# by its place', (content, message) => expect(read(content)).rejects.toThrow(message));

test.each([XML, JSON.stringify(showing(planar({ x: 0, y: 1, z: 0, w: 1 })))])(
  'damaged file %# is refused, or read',
  (text) => {
    const { write } = scratch();
    const check = async (bytes) => expect((await readSgctProjectors(write('file', bytes))).projectors).not.toEqual({});
    return survivesDamage(Buffer.from(text), check, /file:/, 100);
  },
);
