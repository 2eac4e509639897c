import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { shipped } from '../files/locate.js';
import { isRecord, memberOf } from '../schema/node.js';
import { tidy } from '../schema/tidy.js';
import { packagePath } from '../system/package.js';
import { type Voice, voiceValidator } from './schema.js';

const presets = new Map<string, unknown>();

/** A preset's voice as its file has it, or nothing if there is none of that name. */
function presetVoice(written: unknown): unknown {
  const name = tidy(voiceValidator.json.properties?.preset ?? {}, written);
  if (typeof name !== 'string' || !shipped('preset').includes(name)) return undefined;
  if (!presets.has(name))
    presets.set(
      name,
      memberOf(
        memberOf(parse(readFileSync(packagePath('configs', 'presets', `${name}.yaml`), 'utf8')), 'voices'),
        name,
      ),
    );
  return presets.get(name);
}

/** Mappings merge key by key, unless they are modules of different types. Anything else is replaced. */
function merged(base: unknown, own: unknown): unknown {
  if (!isRecord(base) || !isRecord(own) || ('type' in own && String(own.type).toLowerCase() !== base.type)) return own;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(own).map(([key, member]) => [key, merged(memberOf(base, key), member)])),
  };
}

/** A written voice with its preset's keys filled in. One that names no known preset is left for validation. */
export function expandPreset(voice: unknown): unknown {
  return isRecord(voice) && 'preset' in voice ? merged(presetVoice(voice.preset), voice) : voice;
}

/** A playing voice with another preset's sound and orbit. It keeps its level, its notes, its panner and its colour. */
export function withPreset(
  { signal, motion: _motion, doppler: _doppler, attenuation: _attenuation, carson: _carson, trail, ...kept }: Voice,
  preset: unknown,
): unknown {
  const { seconds: _seconds, ...look } = trail;
  return { signal, ...(expandPreset({ ...kept, trail: look, preset }) as object) };
}
