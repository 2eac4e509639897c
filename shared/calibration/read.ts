import { stat } from 'node:fs/promises';
import { readHead, readText } from '../files/text.js';
import { Refusal } from '../system/refusal.js';
import { allolib, readBareAllolib } from './allolib.js';
import { allosystemHost, allosystemMap } from './allosystem.js';
import { bourke } from './bourke.js';
import type { Calibration, CalibrationOptions } from './calibration.js';
import type { BinaryFormat, Contents, Reading, TextFormat } from './format.js';
import { Allowance } from './limits.js';
import { mpcdiArchive, mpcdiXml } from './mpcdi.js';
import { barePfm } from './pfm-warps.js';

const BINARY: BinaryFormat[] = [mpcdiArchive, barePfm, allosystemMap];
const TEXT: TextFormat[] = [mpcdiXml, allosystemHost, bourke, allolib];

const KNOWN =
  "a Bourke mesh, MPCDI, a PFM warp, an AlloSystem map or host file, or AlloLib's text file (not the data file that it names)";

export const isCalibrationHead = (head: Buffer): boolean => BINARY.some((format) => format.matches(head));
export const isCalibrationText = (text: string): boolean => TEXT.some((format) => format.matches(text));

async function readContents(reading: Reading): Promise<Contents> {
  const { file, options } = reading;
  const head = await readHead(file, 64);
  const isBare = options.size && (await stat(file)).size === 16 * options.size[0] * options.size[1];
  const binary = BINARY.find((format) => format.matches(head));
  if (binary) return binary.read(reading);
  if (options.size && isBare && head.some((byte) => byte === 0 || byte > 0x7f))
    return readBareAllolib(reading, options.size);
  const text = await readText(file).catch((error: unknown) => {
    throw error instanceof Refusal ? new Refusal(`${error.message}; a calibration is ${KNOWN}`) : error;
  });
  const format = TEXT.find((known) => known.matches(text)) ?? (/\.(data|map)$/i.test(file) ? bourke : undefined);
  if (!format) throw new Refusal(`${file}: this is no calibration that Periphon reads: ${KNOWN}`);
  return format.read(reading, text);
}

/** Reads a calibration of any format, told by its content. Throws a `Refusal`. */
export async function readCalibration(file: string, options: CalibrationOptions = {}): Promise<Calibration> {
  const warnings = new Set<string>();
  const contents = await readContents({
    file,
    options,
    allowance: new Allowance(),
    warn: (text) => warnings.add(text),
  });
  return { ...contents, warnings: [...warnings] };
}
