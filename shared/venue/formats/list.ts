// Speakers as a venue lists them, in a file of their own; also what `inspect --json` prints.
import { isRecord } from '../../schema/node.js';
import { Field, hasKey } from './fields.js';
import { type Entry, type LayoutFormat, refusalNaming } from './format.js';

function entryOf(field: Field): Entry {
  if (!isRecord(field.value)) throw field.refusal('expected a speaker, such as { azimuth: 30, elevation: 0 }');
  const speaker = Object.fromEntries(Object.entries(field.value).map(([key, value]) => [key.toLowerCase(), value]));
  return { speaker, refusal: refusalNaming({}, (cause) => field.refusal(cause)) };
}

export const list: LayoutFormat = {
  name: 'list',
  detects: (text) => hasKey(text, 'azimuth') && (/^\s*(\[|-\s)/m.test(text.slice(0, 4096)) || hasKey(text, 'speakers')),
  read(text, file) {
    const root = Field.root(text, file);
    return { entries: (Array.isArray(root.value) ? root : root.needed('speakers')).list().map(entryOf) };
  },
};
