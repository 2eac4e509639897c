// Turns a calibration's region into optics: a lens that covers what the projector needs, and a grid of places in it.
import { DataUtils } from 'three';
import type { BlendMap, DirectionMap, Region, WarpMesh } from '../calibration/calibration.js';
import { item } from '../system/item.js';
import { Refusal } from '../system/refusal.js';
import { RADIANS, type Vector, add, bearing, dot, length } from '../space/vector.js';
import { type Lens, type Rectangle, type Size, cropped, placeOf, sharesOf } from './lens.js';
import { type ProjectionSpec, lensOf } from './projections/index.js';
import type { Optics } from './scene.js';
import { type Grid, type Sheet, gridOf, lookUp, rasterise } from './sheet.js';

/** A warp is smooth, so this many cells a side hold it to a small part of a pixel. */
const CELLS = { fewest: 256, most: 1024 };
const PROBES = 48;
const LARGEST_SOURCE = 8192;

const nodes = (cells: number) => 1 + Math.min(CELLS.most, Math.max(CELLS.fewest, cells));

function meshGrid(name: string, mesh: WarpMesh, [width, height]: Size): Grid {
  // A mesh that was made for a wider output is squeezed to fit this one.
  const widest = mesh.places.reduce((most, value, index) => (index % 2 ? most : Math.max(most, Math.abs(value))), 0);
  const halfWidth = mesh.xUnit === 'half-width' ? 1 : Math.max(width / height, widest);
  const places = mesh.places.map((value, index) => 0.5 + value / (index % 2 ? 2 : 2 * halfWidth));
  return rasterise(name, [nodes(width), nodes(height)], { ...mesh, places });
}

/** The direction between a map's cells, of any length. Beyond the outer cells it goes straight on. */
function directionIn({ columns, rows, sampling, directions }: DirectionMap, across: number, upward: number) {
  const position = (share: number, count: number) =>
    sampling === 'pixels' ? share * count - 0.5 : share * (count - 1);
  const [x, y] = [position(across, columns), position(upward, rows)];
  const column = Math.max(0, Math.min(columns - 2, Math.floor(x)));
  const row = Math.max(0, Math.min(rows - 2, Math.floor(y)));
  let [front, left, up] = [0, 0, 0];
  for (let corner = 0; corner < 4; corner++) {
    const [right, above] = [corner & 1, corner >> 1];
    const weight = (right ? x - column : 1 - x + column) * (above ? y - row : 1 - y + row);
    const at = 3 * (Math.min(rows - 1, row + above) * columns + Math.min(columns - 1, column + right));
    const [a, b, c] = [directions[at] ?? 0, directions[at + 1] ?? 0, directions[at + 2] ?? 0];
    if (!a && !b && !c && Math.abs(weight) > 1e-6) return undefined;
    front += weight * a;
    left += weight * b;
    up += weight * c;
  }
  return [front, left, up] as Vector;
}

/** A fisheye that faces the middle of a map's directions, and each cell's place in it. */
function directionGrid(name: string, map: DirectionMap): { lens: Lens; warp: Grid } {
  const { directions } = map;
  const cell = (at: number): Vector => [item(directions, at), item(directions, at + 1), item(directions, at + 2)];
  let sum: Vector = [0, 0, 1e-9];
  for (let at = 0; at < directions.length; at += 3) sum = add(sum, cell(at));
  const { azimuth, elevation } = bearing(sum);
  let cosine = 1;
  for (let at = 0; at < directions.length; at += 3) cosine = Math.min(cosine, dot(cell(at), sum) / length(sum));
  const fov = Math.min(360, (2.5 * Math.acos(Math.max(-1, cosine))) / RADIANS + 2);
  const lens = lensOf({ type: 'fisheye', fov, tilt: 90 - elevation, azimuth, roll: 0 }, [1, 1]);
  const warp = gridOf(name, [nodes(map.columns), nodes(map.rows)], ([across, upward]) => {
    const toward = directionIn(map, across, upward);
    const place = toward && placeOf(lens, toward);
    return place && [place[0], place[1], 1, 1];
  });
  return { lens, warp };
}

/** Narrows the source to what a warp reads, with about one of its pixels to each of the viewport's. */
function fitted(lens: Lens, warp: Grid, [width, height]: Size): Optics {
  const { data } = warp;
  let [left, bottom, right, top] = [1, 1, 0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (!data[at + 3]) continue;
    const [u, v] = [data[at] ?? 0, data[at + 1] ?? 0];
    [left, bottom, right, top] = [Math.min(left, u), Math.min(bottom, v), Math.max(right, u), Math.max(top, v)];
  }
  if (!(right > left && top > bottom)) throw new Refusal(`${warp.name}: it puts no part of the picture on the output`);
  const part: Rectangle = [left, bottom, right, top];
  for (let at = 0; at < data.length; at += 4)
    if (data[at + 3]) [data[at], data[at + 1]] = sharesOf(part, [data[at] ?? 0, data[at + 1] ?? 0]);

  const pixelsAlong = (axis: number) => {
    const slopes = Array.from({ length: PROBES ** 2 }, (_, index) => {
      const [x, y] = [((index % PROBES) + 0.5) / PROBES, (Math.floor(index / PROBES) + 0.5) / PROBES];
      const [here = NaN, across = NaN, upward = NaN] = [
        lookUp(warp, [x, y]),
        lookUp(warp, [x + 1 / width, y]),
        lookUp(warp, [x, y + 1 / height]),
      ].map((place) => place?.[axis]);
      return Math.hypot(across - here, upward - here);
    }).filter((slope) => slope > 0);
    const median = slopes.sort((a, b) => a - b)[slopes.length >> 1] ?? 0;
    return Math.round(Math.max(16, Math.min(1 / median, 2 * Math.max(width, height), LARGEST_SOURCE)));
  };
  return { lens: cropped(lens, part), source: [pixelsAlong(0), pixelsAlong(1)], warp };
}

function geometryOf(name: string, region: Region, given: ProjectionSpec, size: Size): Optics {
  const { frustum, area, warp } = region;
  if (warp?.kind === 'directions') {
    const fisheye = directionGrid(name, warp);
    return fitted(fisheye.lens, fisheye.warp, size);
  }
  const projection: ProjectionSpec = frustum ? { type: 'perspective', ...frustum, frustum } : given;
  // A warp reads a dome master, which is square whatever the projector is.
  if (warp)
    return fitted(lensOf(projection, projection.type === 'fisheye' ? [1, 1] : size), meshGrid(name, warp, size), size);
  const { x, y, width, height } = area ?? { x: 0, y: 0, width: 1, height: 1 };
  const whole = lensOf(projection, [size[0] / width, size[1] / height]);
  return { lens: cropped(whole, [x, y, x + width, y + height]), source: size };
}

export function blendSheet(name: string, { columns, rows, channels, values }: BlendMap): Sheet {
  const data = new Uint16Array(4 * columns * rows);
  for (let cell = 0; cell < columns * rows; cell++)
    for (let part = 0; part < 3; part++)
      data[4 * cell + part] = DataUtils.toHalfFloat(values[channels * cell + (part % channels)] ?? 0);
  return { name, width: columns, height: rows, data };
}

/** `name` is the calibration's file, and `projection` the venue's, which a region with a view of its own does not use. */
export function opticsOf(name: string, region: Region, projection: ProjectionSpec, size: Size): Optics {
  const { alpha, beta } = region;
  return {
    ...geometryOf(name, region, projection, size),
    dimmers: alpha ? [blendSheet(name, alpha)] : [],
    lifts: beta ? [blendSheet(name, beta)] : [],
  };
}
