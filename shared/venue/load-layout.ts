import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type * as z from 'zod';
import { refusalAt } from '../files/document.js';
import { locateRelative, shipped } from '../files/locate.js';
import { readText } from '../files/text.js';
import type { YamlSource } from '../files/yaml.js';
import { packagePath } from '../system/package.js';
import { Refusal } from '../system/refusal.js';
import { formatOf } from './formats/index.js';
import { settle } from './formats/settle.js';
import { readTable } from './formats/table.js';
import { type LayoutFile, type LayoutOptions, type Speaker, completeLayout, type layoutSchema } from './layout.js';

export const shippedTable = (venue: string) => packagePath('configs', 'venues', `${venue}.csv`);

/** The table of a built-in venue, if that is what a name means: a file of the same name comes first. */
export function builtInLayout(name: string, path = name): string | undefined {
  const builtIn = shipped('venue').includes(name) && !(existsSync(path) && statSync(path).isFile());
  return builtIn ? shippedTable(name) : undefined;
}

/** The file that a layout's path means, or a built-in venue's name, where a file in `folder` has it. */
export function locateLayout(folder: string, written: string): string {
  const path = locateRelative(folder, written);
  return builtInLayout(written, path) ?? path;
}

/** Tells the format by the content. Throws a `Refusal`. */
export function parseLayout(text: string, file: string, options: LayoutOptions = {}): LayoutFile {
  const format = formatOf(text);
  if (!format) return { format: 'table', ...settle(readTable(text, file, options), file, options) };
  if ((options.columns ?? options.axes ?? options.firstChannel) !== undefined)
    throw new Refusal(`${file}: --columns, --axes and --first-channel are for tables; ${format.name} fixes its own`);
  return { format: format.name, ...settle(format.read(text, file), file, options) };
}

/** Reads a layout in any format, and the decoder that comes with it. Throws a `Refusal`. */
export async function readLayoutFile(fileOrName: string, options?: LayoutOptions): Promise<LayoutFile> {
  const file = builtInLayout(fileOrName) ?? fileOrName;
  return parseLayout(await readText(file), file, options);
}

/** The speakers of a layout file. Throws a `Refusal`. */
export async function loadLayout(fileOrName: string, options?: LayoutOptions): Promise<Speaker[]> {
  return (await readLayoutFile(fileOrName, options)).speakers;
}

/** The speakers that a venue's `layout` lists or names. */
export async function layoutOf(
  layout: z.output<typeof layoutSchema>,
  source: YamlSource,
): Promise<Pick<LayoutFile, 'speakers' | 'decoder'>> {
  if (!Array.isArray(layout)) {
    const { file, ...options } = typeof layout === 'string' ? { file: layout } : layout;
    return readLayoutFile(locateLayout(dirname(resolve(source.file)), file), options).catch((error: unknown) => {
      throw error instanceof Refusal ? refusalAt(source, [{ path: ['layout'], cause: error.message }]) : error;
    });
  }
  const { speakers, problems } = completeLayout(layout);
  if (problems.length)
    throw refusalAt(
      source,
      problems.map(({ path, cause }) => ({ path: ['layout', ...path], cause })),
    );
  return { speakers };
}
