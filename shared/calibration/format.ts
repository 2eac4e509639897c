import { quote, suggest } from '../schema/suggest.js';
import { Refusal } from '../system/refusal.js';
import type { Calibration, CalibrationOptions } from './calibration.js';
import { type Allowance, MOST_REGIONS } from './limits.js';

/** One reading of one calibration. */
export interface Reading {
  file: string;
  options: CalibrationOptions;
  allowance: Allowance;
  warn(warning: string): void;
}

export type Contents = Omit<Calibration, 'warnings'>;

export interface BinaryFormat {
  matches(head: Buffer): boolean;
  read(reading: Reading): Promise<Contents>;
}

export interface TextFormat {
  matches(text: string): boolean;
  read(reading: Reading, text: string): Contents | Promise<Contents>;
}

/** The regions that were asked for, so that the others' maps need not be loaded. */
export function chosen<T extends { id: string }>({ file, options: { region } }: Reading, regions: T[]): T[] {
  const ids = regions.map(({ id }) => id);
  if (!ids.length) throw new Refusal(`${file}: the calibration has no regions`);
  if (ids.length > MOST_REGIONS) throw new Refusal(`${file}: it has more than the limit of ${MOST_REGIONS} regions`);
  const repeated = ids.find((id, index) => ids.indexOf(id) < index);
  if (repeated !== undefined) throw new Refusal(`${file}: two regions are named ${quote(repeated)}`);
  if (region === undefined) return regions;
  const found = regions.filter(({ id }) => id.normalize() === region.normalize());
  if (!found.length) throw new Refusal(`${file}: it has no region ${quote(region)}; ${suggest(region, ids)}`);
  return found;
}
