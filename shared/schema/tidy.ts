import { type SchemaNode, branchFor, childOf, isRecord } from './node.js';

const YES = /^(y|yes|on|true|1)$/i;
const NO = /^(n|no|off|false|0)$/i;
const NUMBER = /^[-+]?(\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(e[-+]?\d+)?$/i;

/** The word of ours that a value stands for. YAML 1.1 reads `off` and `y` as booleans, and writes them back as such. */
function asWord(value: unknown, words: readonly string[]): unknown {
  if (typeof value !== 'string' && typeof value !== 'boolean') return value;
  const text = String(value)
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  const alike = /^(true|yes)$/.test(text) ? ['y', 'on'] : /^(false|no)$/.test(text) ? ['off'] : [];
  return words.find((word) => word === text || alike.includes(word)) ?? value;
}

function asNumber(value: unknown): unknown {
  const text = typeof value === 'string' ? value.normalize('NFKC').trim().replace('\u2212', '-') : '';
  return text.length < 100 && NUMBER.test(text) ? Number(text.replaceAll('_', '')) : value;
}

/** The MIDI key of a name such as C4, F#3 or Bb2. */
function asKey(value: unknown): unknown {
  const [, letter, accidental = '', octave] =
    /^([A-G])([#♯b♭]?)(-?\d)$/i.exec(typeof value === 'string' ? value.trim() : '') ?? [];
  if (!letter) return value;
  return (
    12 * (Number(octave) + 1) +
    'C D EF G A B'.indexOf(letter.toUpperCase()) +
    (!accidental ? 0 : '#♯'.includes(accidental) ? 1 : -1)
  );
}

function asBoolean(value: unknown): unknown {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  return YES.test(text) ? true : NO.test(text) ? false : value;
}

function tidyRecord(node: SchemaNode, given: Record<string, unknown>): Record<string, unknown> {
  const type = childOf(node, given, 'type');
  const value = node.oneOf && type && 'type' in given ? { ...given, type: tidy(type, given.type) } : given;
  const keys = branchFor(node, value).properties ?? {};
  const entries = Object.entries(value).map(([written, member]) => {
    const key = /^(true|yes)$/i.test(written) && 'y' in keys && !('y' in value) ? 'y' : written;
    const child = childOf(node, value, key);
    return [key, child ? tidy(child, member) : member] as const;
  });
  return Object.fromEntries(entries);
}

/** Rewrites the other spellings that people and tools give a value. What has no clear meaning is left for validation. */
export function tidy(node: SchemaNode, value: unknown): unknown {
  if (isRecord(value)) return tidyRecord(node, value);
  const names = node.positional ? Object.keys(node.properties ?? {}) : [];
  if (Array.isArray(value) && value.length && value.length <= names.length) {
    return tidyRecord(node, Object.fromEntries(names.slice(0, value.length).map((key, index) => [key, value[index]])));
  }
  if (Array.isArray(value)) {
    return value.map((member: unknown, index) => {
      const child = childOf(node, value, index);
      return child ? tidy(child, member) : member;
    });
  }
  const words = node.enum ?? node.anyOf?.find((form) => form.enum)?.enum;
  if (words) return asWord(value, words);
  if (node.type === 'number' || node.type === 'integer') return asNumber(node.key ? asKey(value) : value);
  if (node.type === 'boolean') return asBoolean(value);
  if (node.type === 'string' && typeof value === 'string') return value.trim();
  // A section with nothing under it.
  if (value === null && (node.type === 'object' || node.type === 'array')) return node.type === 'array' ? [] : {};
  return value;
}
