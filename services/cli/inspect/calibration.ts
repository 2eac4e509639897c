import type { BlendMap, DirectionMap, Frustum, Region, WarpMesh } from '../../../shared/calibration/calibration.js';
import { isCalibrationHead, isCalibrationText, readCalibration } from '../../../shared/calibration/read.js';
import { bearing } from '../../../shared/space/vector.js';
import { type Kind, counted, warningLines } from './kind.js';

const FORMATS = {
  bourke: 'A Bourke mesh',
  pfm: 'A PFM warp',
  mpcdi: 'An MPCDI calibration',
  allolib: 'An AlloLib calibration',
  allosystem: 'An AlloSystem calibration',
};

const short = (value: number) => Number(value.toFixed(3));

function rangeOf(values: Float32Array) {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    least = Math.min(least, values[at] ?? 0);
    most = Math.max(most, values[at] ?? 0);
  }
  return { least, most };
}

function summariseMesh({ kind, columns, rows, triangles }: WarpMesh) {
  const used = new Set(triangles).size;
  return {
    json: { kind, columns, rows, used, triangles: triangles.length / 3 },
    line: `a mesh of ${columns} × ${rows} nodes, ${used} of them in use`,
  };
}

function summariseDirections({ kind, columns, rows, directions }: DirectionMap) {
  let [used, x, y, z] = [0, 0, 0, 0];
  for (let at = 0; at < directions.length; at += 3) {
    if (directions[at] || directions[at + 1] || directions[at + 2]) used++;
    x += directions[at] ?? 0;
    y += directions[at + 1] ?? 0;
    z += directions[at + 2] ?? 0;
  }
  const { azimuth, elevation } = bearing([x, y, z]);
  return {
    json: { kind, columns, rows, used, azimuth, elevation },
    line: `a map of ${columns} × ${rows} directions, ${used} of them on the screen, about azimuth ${short(azimuth)}°, elevation ${short(elevation)}°`,
  };
}

function summariseBlend(name: string, { values, ...shape }: BlendMap) {
  const { least, most } = rangeOf(values);
  return {
    json: { ...shape, least, most },
    line: `${name} of ${shape.columns} × ${shape.rows}, ${shape.channels === 1 ? 'grey' : 'in colour'}, from ${short(least)} to ${short(most)}`,
  };
}

function frustumLine(frustum: Frustum): string {
  const angles = (...names: (keyof Frustum)[]) => names.map((name) => `${name} ${short(frustum[name])}°`).join(', ');
  return `a view at ${angles('azimuth', 'elevation', 'roll')}, reaching ${angles('left', 'right', 'up', 'down')}`;
}

function describeRegion(region: Region) {
  const { id, size, frustum, area } = region;
  const warp =
    region.warp && (region.warp.kind === 'mesh' ? summariseMesh(region.warp) : summariseDirections(region.warp));
  const alpha = region.alpha && summariseBlend('an alpha map', region.alpha);
  const beta = region.beta && summariseBlend('a beta map', region.beta);
  const parts = [
    frustum && frustumLine(frustum),
    area && `${short(area.width)} × ${short(area.height)} of the source, from ${short(area.x)}, ${short(area.y)}`,
    warp?.line ?? 'no warp',
    alpha?.line,
    beta?.line,
  ];
  return {
    json: { ...region, warp: warp?.json, alpha: alpha?.json, beta: beta?.json },
    lines: [
      `Region ${id}${size ? `, ${size.join(' × ')} pixels` : ''}:`,
      ...parts.flatMap((part) => (part ? `  ${part}` : [])),
    ],
  };
}

export const calibration: Kind = {
  startsLike: isCalibrationHead,
  readsLike: isCalibrationText,
  named: /\.(data|map|mpcdi|pfm|bin)$/i,
  async describe(file, { region, firstRow, values, pointsUp, pixels }) {
    const options = { region, firstRow, values, up: pointsUp, size: pixels };
    const { format, profile, regions, warnings } = await readCalibration(file, options);
    const described = regions.map(describeRegion);
    return {
      json: { kind: 'calibration', format, profile, regions: described.map(({ json }) => json), warnings },
      lines: [
        `${FORMATS[format]}${profile ? ` (${profile})` : ''} of ${counted(regions.length, 'region')}.`,
        ...described.flatMap(({ lines }) => lines),
        ...warningLines(warnings),
      ],
    };
  },
};
