import { existsSync } from 'node:fs';
import { dirname, win32 } from 'node:path';
import { locateRelative } from '../files/locate.js';

/** A path that `file` names. It is often one on the venue's own machine, so the name alone is tried beside `file` too. */
export function locateBeside(file: string, written: string): string {
  const [direct, beside] = [
    locateRelative(dirname(file), written),
    locateRelative(dirname(file), win32.basename(written)),
  ];
  return existsSync(direct) || !existsSync(beside) ? direct : beside;
}
