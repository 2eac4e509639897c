import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { suggest } from '../schema/suggest.js';
import { packagePath } from '../system/package.js';
import { Refusal } from '../system/refusal.js';

const DEMONSTRATION = { show: 'perihelion', venue: 'sphere' };

export type ConfigKind = keyof typeof DEMONSTRATION;

/** The names of the shows, venues or presets in `configs/`. */
export function shipped(kind: ConfigKind | 'preset'): string[] {
  const files = readdirSync(packagePath('configs', `${kind}s`)).filter((file) => file.endsWith('.yaml'));
  return files.map((file) => file.slice(0, -'.yaml'.length));
}

/** The file that a command's argument means: a path, the name of a config, or with none the demonstration's. */
export function locateConfig(kind: ConfigKind, given?: string): string {
  const name = given ?? DEMONSTRATION[kind];
  if (given !== undefined && existsSync(given) && !statSync(given).isDirectory()) return given;
  // A preset's file is a show of one voice.
  const folders = kind === 'show' ? (['show', 'preset'] as const) : [kind];
  const spelt = name.toLowerCase().replaceAll(' ', '-');
  const folder = folders.find((other) => shipped(other).includes(spelt));
  if (folder) return join(packagePath('configs', `${folder}s`), `${spelt}.yaml`);
  if (/[./\\]/.test(name)) return name;
  throw new Refusal(
    `there is no file and no built-in ${folders.join(' or ')} named "${name}"; ${suggest(name, folders.flatMap(shipped))}`,
  );
}

/** A path written in a file in `folder`, perhaps on another system: with backslashes, or with its accents decomposed. */
export function locateRelative(folder: string, written: string): string {
  const spellings = [written, written.replaceAll('\\', '/')].flatMap((path) => [
    path,
    path.normalize('NFC'),
    path.normalize('NFD'),
  ]);
  return spellings.map((path) => resolve(folder, path)).find((path) => existsSync(path)) ?? resolve(folder, written);
}
