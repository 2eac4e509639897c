import { readFileSync } from 'node:fs';
import { shipped } from '../../shared/files/locate.js';
import { packagePath } from '../../shared/system/package.js';
import { answer, columns } from './columns.js';

/** The first comment line of a preset's file. */
function descriptionOf(name: string): string {
  const text = readFileSync(packagePath('configs', 'presets', `${name}.yaml`), 'utf8');
  return /^#(.*)/m.exec(text)?.[1]?.trim() ?? '';
}

export function presets({ json }: { json?: boolean }): void {
  const list = shipped('preset')
    .sort()
    .map((name) => ({ name, description: descriptionOf(name) }));
  answer(json, list, columns(list.map(({ name, description }) => [name, description])));
}
