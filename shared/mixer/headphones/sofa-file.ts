import { dirname, resolve } from 'node:path';
import { locateRelative } from '../../files/locate.js';
import { readHead } from '../../files/text.js';
import { Refusal } from '../../system/refusal.js';
import type { Venue } from '../../venue/schema.js';

const HDF5 = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1');

export function sofaFileOf({ file, headphones: { sofa } }: Pick<Venue, 'file' | 'headphones'>): string | undefined {
  return sofa === undefined ? undefined : locateRelative(dirname(resolve(file)), sofa);
}

/** Refuses a file that is absent or is not SOFA, without loading the library that reads one. */
export async function checkSofaSignature(file: string): Promise<void> {
  if (!HDF5.equals(await readHead(file, HDF5.length))) throw new Refusal(`${file}: this is not a SOFA file`);
}
