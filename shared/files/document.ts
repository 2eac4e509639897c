import { type Path, isRecord } from '../schema/node.js';
import type { Problem, Validator } from '../schema/validator.js';
import { Refusal } from '../system/refusal.js';
import { readText } from './text.js';
import { YamlSource } from './yaml.js';

const MOST_SHOWN = 8;

export async function readDocument(file: string): Promise<YamlSource> {
  const source = new YamlSource(await readText(file), file);
  if (source.value === null) throw new Refusal(`${file}: the file is empty`);
  return source;
}

function dotted(path: Path): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${key.slice(0, 130)}`))
    .join('');
}

/** A refusal with a line for each problem: file, line, column, path and cause. */
export function refusalAt(source: YamlSource, problems: readonly Problem[]): Refusal {
  const lines = problems
    .slice(0, MOST_SHOWN)
    .map(({ path, cause }) => [source.place(path), dotted(path), cause].filter(Boolean).join(': '));
  return new Refusal([...lines, ...(problems.length > MOST_SHOWN ? ['and more'] : [])].join('\n'));
}

/** Validates a show or a venue. A later format is refused as that, rather than key by key. */
export function checkDocument<T>(source: YamlSource, validator: Validator<T>, value = source.value): T {
  const version = isRecord(source.value) ? source.value.version : undefined;
  if (typeof version === 'number' && version > 1) {
    throw refusalAt(source, [
      { path: ['version'], cause: `format ${version} needs a newer Periphon; this one reads version 1` },
    ]);
  }
  const checked = validator.check(value);
  if (checked.problems) throw refusalAt(source, checked.problems);
  return checked.value;
}
