import { existsSync } from 'node:fs';
import { rename, stat } from 'node:fs/promises';
import { format, parse } from 'node:path';

/** Moves an earlier recording out of the way, from `take.wav` to the first free `take.1.wav`. Returns its new name. */
export async function keepEarlier(file: string): Promise<string | undefined> {
  const present = await stat(file).catch(() => undefined);
  if (!present?.isFile() || !present.size) return undefined;
  const { dir, name, ext } = parse(file);
  for (let number = 1; ; number++) {
    const kept = format({ dir, name: `${name}.${number}`, ext });
    if (existsSync(kept)) continue;
    await rename(file, kept);
    return kept;
  }
}
