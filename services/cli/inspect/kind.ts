import type { CalibrationOptions } from '../../../shared/calibration/calibration.js';
import type { LayoutFlags } from '../inspect-layout.js';

export interface InspectOptions extends LayoutFlags, Pick<CalibrationOptions, 'region' | 'firstRow' | 'values'> {
  json?: boolean;
  pointsUp?: CalibrationOptions['up'];
  pixels?: CalibrationOptions['size'];
}

export interface Description {
  json: Record<string, unknown>;
  lines: string[];
}

/** A kind of file: how it is known, and what is said of it. */
export interface Kind {
  /** Whether a file that starts with these bytes is one. */
  startsLike?(head: Buffer): boolean;
  /** Whether a text file is one. */
  readsLike?(text: string): boolean;
  /** The names that settle which error a file gets when its content is like no kind. */
  named?: RegExp;
  describe(file: string, options: InspectOptions): Promise<Description>;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const warningLines = (warnings: readonly string[]): string[] => warnings.map((text) => `Warning: ${text}.`);
