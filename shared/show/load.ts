import { dirname, resolve } from 'node:path';
import { openRecording } from '../engine/tapes.js';
import { planSignal } from '../engine/voice.js';
import { checkDocument, readDocument, refusalAt } from '../files/document.js';
import { locateConfig } from '../files/locate.js';
import type { YamlSource } from '../files/yaml.js';
import { isRecord } from '../schema/node.js';
import type { Problem } from '../schema/validator.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { type LoadedShow, type Voice, showValidator, voiceOf } from './schema.js';

/** Refuses a voice whose sound file cannot be played. */
export async function checkRecording(folder: string, voice: Voice): Promise<void> {
  const { recording } = planSignal(voice);
  if (recording) await (await openRecording(folder, recording)).close();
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
  const show = checkDocument(source, showValidator);
  const folder = dirname(resolve(source.file));
  const problems: Problem[] = [];
  for (const name of voiceOrder) {
    await checkRecording(folder, voiceOf(show, name)).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      problems.push({ path: ['voices', name, 'signal', 'path'], cause: error.message });
    });
  }
  if (problems.length) throw refusalAt(source, problems);
  return { show, file: source.file, folder, voiceOrder };
}

/** Reads a show from a file, or one of Periphon's own by name; with neither, the demonstration. Throws a `Refusal`. */
export async function loadShow(fileOrName?: string): Promise<LoadedShow> {
  return showFrom(await readDocument(locateConfig('show', fileOrName)));
}
