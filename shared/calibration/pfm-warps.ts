// What the cells of a PFM file can mean: places in a source picture, offsets from the identity, or points on the screen.
import { parse } from 'node:path';
import type { Area, DirectionMap, WarpMesh } from './calibration.js';
import { type BinaryFormat, type Reading, chosen } from './format.js';
import { type FloatGrid, isPfm, parsePfm } from './pfm.js';
import { type Axes, buildDirections, buildMesh } from './warps.js';

export const WHOLE: Area = { x: 0, y: 0, width: 1, height: 1 };

export const POINT_AXES: Record<'y' | 'z', Axes> = {
  y: (x, y, z) => [z, x, y],
  z: (x, y, z) => [y, -x, z],
};

/** A warp with a cell for every pixel would be millions of triangles. It is smooth, so this many a side are enough. */
const MOST_NODES = 513;

/** At most `most` of the numbers below `count`, evenly spread, with the first and the last among them. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.round((index * (count - 1)) / (length - 1)));
}

/** A sample of the cells that hold anything. */
function survey(grid: FloatGrid) {
  return spread(grid.rows, 64)
    .flatMap((row) =>
      spread(grid.columns, 64).map((column) => ({
        column,
        row,
        u: grid.at(column, row, 0),
        v: grid.at(column, row, 1),
        third: grid.at(column, row, 2),
      })),
    )
    .filter(({ u, v }) => Number.isFinite(u + v));
}

/** Offsets lie about 0. Places do only where they are a small corner of a shared source, and then are not negative. */
function holdsOffsets(grid: FloatGrid, ownSource: boolean): boolean {
  const cells = survey(grid);
  const mean = (key: 'u' | 'v') => cells.reduce((sum, cell) => sum + cell[key], 0) / cells.length;
  if (!(Math.abs(mean('u')) < 0.25 && Math.abs(mean('v')) < 0.25)) return false;
  const constant = cells.every(({ u, v }) => u === cells[0]?.u && v === cells[0].v);
  return ownSource || constant || cells.filter(({ u, v }) => u < 0 || v < 0).length > cells.length / 4;
}

interface FlatWarp {
  /** The part of the source that 0 to 1 spans; without one, the source is the projector's own. */
  area?: Area;
  /** v counts from the bottom of the source, where MPCDI counts from the top. */
  upward?: boolean;
}

export function flatWarp(reading: Reading, grid: FloatGrid, { area, upward }: FlatWarp): WarpMesh {
  const { values } = reading.options;
  const offsets = values ? values === 'offsets' : holdsOffsets(grid, !area);
  if (offsets && !values)
    reading.warn(`${grid.where} holds numbers near 0, which are taken as offsets, as old SGCT archives have them`);
  const { x, y, width, height } = area ?? WHOLE;
  const [columns, rows] = [spread(grid.columns, MOST_NODES), spread(grid.rows, MOST_NODES)];
  return buildMesh(grid.where, { columns: columns.length, rows: rows.length, xUnit: 'half-width' }, (across, up) => {
    const [column = 0, row = 0] = [columns[across], rows[up]];
    const [s, t] = [column / (grid.columns - 1), row / (grid.rows - 1)];
    const [u, v] = [grid.at(column, row, 0), grid.at(column, row, 1)];
    // An offset moves the node on the projector, upwards for a positive v, and leaves its source where it was.
    if (offsets) return [2 * (s + u) - 1, 2 * (t + v) - 1, x + width * s, y + height * t, 1];
    return [2 * s - 1, 2 * t - 1, x + width * u, y + height * (upward ? v : 1 - v), 1];
  });
}

/** One component at a fraction of the grid from its bottom left corner, or NaN outside it. */
function between(grid: FloatGrid, s: number, t: number, component: 0 | 1 | 2): number {
  if (!(Math.abs(s - 0.5) < 0.5001 && Math.abs(t - 0.5) < 0.5001)) return NaN;
  const [across, up] = [s * (grid.columns - 1), t * (grid.rows - 1)];
  const [column, row] = [Math.trunc(Math.min(across, grid.columns - 2)), Math.trunc(Math.min(up, grid.rows - 2))];
  const along = (at: number) =>
    grid.at(column, at, component) * (column + 1 - across) + grid.at(column + 1, at, component) * (across - column);
  return along(row) * (row + 1 - up) + along(row + 1) * (up - row);
}

/** `distortion` is a 2-D warp that says which part of `points` each part of the projector shows. */
export function pointWarp(points: FloatGrid, axes: Axes, distortion?: FloatGrid): DirectionMap {
  const { where, columns, rows } = points;
  return buildDirections(where, { columns, rows, sampling: 'corners' }, (column, row) => {
    if (!distortion) return axes(points.at(column, row, 0), points.at(column, row, 1), points.at(column, row, 2));
    const [s, t] = [column / (columns - 1), row / (rows - 1)];
    const [u, v] = [between(distortion, s, t, 0), 1 - between(distortion, s, t, 1)];
    return axes(between(points, u, v, 0), between(points, u, v, 1), between(points, u, v, 2));
  });
}

/** With no XML to say what it is, a file is told by its numbers. */
function bareWarp(reading: Reading, grid: FloatGrid): WarpMesh | DirectionMap {
  const cells = survey(grid);
  const inPicture = (value: number) => value > -0.25 && value < 1.25;
  const flat =
    cells.every(({ third }) => !third) ||
    cells.every(({ u, v, third }) => inPicture(u) && inPicture(v) && !(third < 0 || third > 1));
  if (!flat && !reading.options.values) return pointWarp(grid, POINT_AXES[reading.options.up ?? 'y']);
  const upward = cells.reduce((sum, { row, v }) => sum + (row - (grid.rows - 1) / 2) * (v - (cells[0]?.v ?? 0)), 0) > 0;
  if (upward) reading.warn('v grows up the picture, so it is counted from the bottom of the source, as in SGCT');
  return flatWarp(reading, grid, { area: WHOLE, upward });
}

export const barePfm: BinaryFormat = {
  matches: isPfm,
  async read(reading) {
    const { file, options, allowance } = reading;
    const warp = bareWarp(reading, parsePfm(await allowance.read(file), file, options.firstRow));
    return { format: 'pfm', regions: chosen(reading, [{ id: parse(file).name, warp }]) };
  },
};
