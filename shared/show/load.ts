import { dirname, resolve } from 'node:path';
import { Director } from '../engine/casting/director.js';
import { Library, Misfit } from '../engine/context.js';
import { checkDocument, readDocument, refusalAt } from '../files/document.js';
import { locateConfig } from '../files/locate.js';
import type { YamlSource } from '../files/yaml.js';
import { isRecord } from '../schema/node.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { expandPreset } from './presets.js';
import { type LoadedShow, showValidator } from './schema.js';

function withPresets(written: unknown): unknown {
  if (!isRecord(written) || !isRecord(written.voices)) return written;
  return {
    ...written,
    voices: Object.fromEntries(Object.entries(written.voices).map(([name, voice]) => [name, expandPreset(voice)])),
  };
}

export async function showFrom(source: YamlSource): Promise<LoadedShow> {
  if (isRecord(source.value) && 'layout' in source.value && !('voices' in source.value)) {
    throw new Refusal(`${source.file}: this is a venue, where a show is expected`);
  }
  const voiceOrder = source.keysAt(['voices']);
  if (voiceOrder.length > LIMITS.emitters) {
    throw refusalAt(source, [
      { path: ['voices'], cause: `${voiceOrder.length} voices are over the limit of ${LIMITS.emitters} emitters` },
    ]);
  }
  const show = checkDocument(source, showValidator, withPresets(source.value));
  const folder = dirname(resolve(source.file));
  await new Director(new Library(folder), voiceOrder).direct(show).catch((error: unknown) => {
    throw error instanceof Misfit ? refusalAt(source, [{ path: error.path, cause: error.reason }]) : error;
  });
  return { show, file: source.file, folder, voiceOrder };
}

/** Reads a show from a file, or one of Periphon's shows or presets by name; with neither, the demonstration. Throws a `Refusal`. */
export async function loadShow(fileOrName?: string): Promise<LoadedShow> {
  return showFrom(await readDocument(locateConfig('show', fileOrName)));
}
