import { dirname, resolve } from 'node:path';
import type * as z from 'zod';
import { refusalAt } from '../files/document.js';
import { locateRelative } from '../files/locate.js';
import { readText } from '../files/text.js';
import type { YamlSource } from '../files/yaml.js';
import { Refusal } from '../system/refusal.js';
import { readLayoutTable } from './layout-table.js';
import { type LayoutFile, type Speaker, completeLayout, type layoutSchema } from './layout.js';

/** Reads a layout, and the decoder that comes with it. Throws a `Refusal`. */
export async function readLayoutFile(file: string): Promise<LayoutFile> {
  return { format: 'table', speakers: readLayoutTable(await readText(file), file), notes: [] };
}

/** The speakers of a layout file. Throws a `Refusal`. */
export async function loadLayout(file: string): Promise<Speaker[]> {
  return (await readLayoutFile(file)).speakers;
}

/** The speakers that a venue's `layout` lists or names. */
export async function layoutOf(layout: z.output<typeof layoutSchema>, source: YamlSource): Promise<Speaker[]> {
  if (typeof layout === 'string') {
    return loadLayout(locateRelative(dirname(resolve(source.file)), layout)).catch((error: unknown) => {
      throw error instanceof Refusal ? refusalAt(source, [{ path: ['layout'], cause: error.message }]) : error;
    });
  }
  const { speakers, problems } = completeLayout(layout);
  if (problems.length)
    throw refusalAt(
      source,
      problems.map(({ path, cause }) => ({ path: ['layout', ...path], cause })),
    );
  return speakers;
}
