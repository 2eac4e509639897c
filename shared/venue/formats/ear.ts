// The speakers file of the EBU ADM Renderer.
import { quote } from '../../schema/suggest.js';
import { Field, hasKey } from './fields.js';
import { type Entry, type LayoutFormat, refusalNaming, withFactor } from './format.js';

const KEYS = { azimuth: 'az', elevation: 'el', distance: 'r', gain: 'gain_linear', channel: 'channel, counted from 1' };
/** The nominal elevations of the layers of ITU-R BS.2051, and the azimuth of the edge of its screen. */
const LAYERS: Record<string, number> = { B: -30, M: 0, U: 30, UH: 45, T: 90 };
const SCREEN_EDGE = 15;

function nominalPlace(name: string, names: Field): Entry['speaker'] {
  const [, layer = '', sign, angle] = /^(B|M|UH?|T)([-+])(\d{3}|SC)$/.exec(name) ?? [];
  if (!angle) throw names.refusal(`with no position, expected a label such as M+030 or LFE1, found ${quote(name)}`);
  return { azimuth: Number(`${sign}${angle === 'SC' ? SCREEN_EDGE : angle}`), elevation: LAYERS[layer] };
}

function entryOf(field: Field): Entry {
  const names = field.needed('names');
  const labels = [names.value].flat().map((name) => String(name).trim().toUpperCase().replace('\u2212', '-'));
  const direct = labels.length > 0 && labels.every((label) => label.startsWith('LFE'));
  const position = field.optional('position');
  const number = (key: string) => position?.needed(key).number();
  const place = position
    ? { azimuth: number('az'), elevation: number('el'), distance: number('r') }
    : !direct && nominalPlace(labels.find((label) => !label.startsWith('LFE')) ?? '', names);
  const speaker = { channel: field.needed('channel').number() + 1, ...place, direct };
  const refusal = refusalNaming(KEYS, (cause) => field.refusal(cause));
  return withFactor({ speaker, refusal }, field.optional('gain_linear')?.number() ?? 1);
}

export const ear: LayoutFormat = {
  name: 'EAR',
  detects: (text) =>
    hasKey(text, 'names|gain_linear|centrePosition') || (hasKey(text, 'az') && hasKey(text, 'channel')),
  read(text, file) {
    const root = Field.root(text, file);
    const entries = (Array.isArray(root.value) ? root : root.needed('speakers')).list().map(entryOf);
    // A speaker that plays two labels may be listed once for each.
    const different = new Map(entries.map((entry) => [JSON.stringify(entry.speaker), entry]));
    return { entries: [...different.values()] };
  },
};
