import { Refusal } from '../system/refusal.js';
import { checkGrid } from './limits.js';

/** Three floats a cell. */
export interface FloatGrid {
  /** The file, or the archive and its member. */
  where: string;
  columns: number;
  rows: number;
  /** Row 0 is the bottom one. */
  at(column: number, row: number, component: 0 | 1 | 2): number;
}

const HEADER = /^P([Ff])\s+(\d+)\s+(\d+)\s+([-+]?[\d.]+(?:e[-+]?\d+)?)[ \t]*(\r\n|\s)/i;

export const isPfm = (head: Buffer): boolean => /^P[Ff]\s+\d/.test(head.toString('latin1', 0, 16));

/** Reads a portable float map. */
export function parsePfm(bytes: Buffer, where: string, firstRow: 'top' | 'bottom' = 'top'): FloatGrid {
  const header = HEADER.exec(bytes.toString('latin1', 0, 200));
  if (!header) throw new Refusal(`${where}: a PFM file starts with "PF", its width and height, and a scale`);
  if (header[1] === 'f') throw new Refusal(`${where}: this PFM file has one value a cell, and a warp needs three`);
  const [columns, rows, little] = [Number(header[2]), Number(header[3]), header[4]?.startsWith('-')];
  checkGrid(where, columns, rows, 2);
  const [start, needed] = [header[0].length, 12 * columns * rows];
  if (bytes.length < start + needed)
    throw new Refusal(
      `${where}: byte ${bytes.length}: the PFM file is truncated: ${columns} × ${rows} cells need ${start + needed} bytes`,
    );
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, needed);
  const at = (column: number, row: number, component: number) =>
    view.getFloat32(12 * ((firstRow === 'top' ? rows - 1 - row : row) * columns + column) + 4 * component, little);
  return { where, columns, rows, at };
}
