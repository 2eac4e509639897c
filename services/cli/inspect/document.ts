import { readDocument } from '../../../shared/files/document.js';
import { isRecord } from '../../../shared/schema/node.js';
import type { Kind } from './kind.js';
import { describeShow } from './show.js';
import { describeVenue } from './venue.js';

const VENUE_KEYS = ['layout', 'banks', 'projectors', 'master', 'control', 'latency'];

/** A show or a venue has one of these keys at the top, whatever other format its text may quote. */
export const isOwnDocument = (text: string): boolean => /^["']?(voices|layout|banks|projectors)["']?\s*:/m.test(text);

/** A show or a venue, which are told apart by their keys. */
export const document: Kind = {
  readsLike: (text) => /^\s*\{|^["']?(version|voices|layout)["']?\s*:/m.test(text),
  named: /\.(ya?ml|json)$/i,
  async describe(file, options) {
    const source = await readDocument(file);
    const { value } = source;
    const isVenue = isRecord(value) && !('voices' in value) && VENUE_KEYS.some((key) => key in value);
    return isVenue ? describeVenue(source, options) : describeShow(source);
  },
};
