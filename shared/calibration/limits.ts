import { stat } from 'node:fs/promises';
import { readHead } from '../files/text.js';
import { Refusal, orRefuse } from '../system/refusal.js';

const MEGABYTE = 1024 * 1024;

export const MOST_REGIONS = 256;
/** Room for a map of every pixel of an 8K projector. */
const MOST_CELLS = 36_000_000;
const LONGEST_SIDE = 16_384;
const MOST_FILE_BYTES = 600 * MEGABYTE;
const MOST_BYTES = 2048 * MEGABYTE;

export function checkGrid(where: string, columns: number, rows: number, least = 1): void {
  if (![columns, rows].every((side) => Number.isInteger(side) && side >= least))
    throw new Refusal(`${where}: a grid of ${columns} × ${rows} is not possible; the least is ${least} × ${least}`);
  if (Math.max(columns, rows) > LONGEST_SIDE || columns * rows > MOST_CELLS)
    throw new Refusal(
      `${where}: a grid of ${columns} × ${rows} is over the limit of 16,384 a side and 36 million cells`,
    );
}

/** Counts what one calibration takes into memory, however many files and members it names. */
export class Allowance {
  #spent = 0;

  /** Called before the bytes are read or unpacked. */
  spend(where: string, bytes: number): void {
    if (bytes > MOST_FILE_BYTES) throw new Refusal(`${where}: unpacked, it is over the limit of 600 MB`);
    this.add(where, bytes);
  }

  /** For what is made from those bytes, such as an image's pixels. */
  add(where: string, bytes: number): void {
    if ((this.#spent += bytes) > MOST_BYTES)
      throw new Refusal(`${where}: unpacked, the calibration is over the limit of 2 GB; read one region at a time`);
  }

  async read(file: string): Promise<Buffer> {
    const { size } = await orRefuse(`cannot read ${file}`, () => stat(file));
    this.spend(file, size);
    return readHead(file, size + 1);
  }
}
