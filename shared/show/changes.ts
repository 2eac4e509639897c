import { type Path, type SchemaNode, branchFor, childOf, isRecord, memberOf, withValue } from '../schema/node.js';
import { quote, suggest } from '../schema/suggest.js';
import { tidy } from '../schema/tidy.js';
import { Refusal } from '../system/refusal.js';
import { type Show, type Voice, showValidator, voiceOf, voiceValidator } from './schema.js';

/** A new value for the parameter whose path in the show file is `address`, such as `/voices/lead/motion/x/speed`. */
export interface Change {
  address: string;
  value: unknown;
}

/** A change that has been checked against a draft. */
export type Edit = { name: string; voice: Voice } | { settings: Show };

const FIXED = ['version', '$schema'];

/** Follows a path that must exist in the schema, and returns what is there. */
function resolve(root: SchemaNode, rootValue: unknown, path: Path): { node: SchemaNode; value: unknown } {
  let [node, value] = [root, rootValue];
  for (const key of path) {
    const child = childOf(node, value, key);
    if (!child || (Array.isArray(value) && Number(key) > value.length)) {
      const known = Object.keys(branchFor(node, value).properties ?? (Array.isArray(value) ? value : {}));
      throw new Refusal(`there is no ${quote(key)} here; ${suggest(String(key), known)}`);
    }
    [node, value] = [child, memberOf(value, key)];
  }
  return { node, value };
}

/** Text that stands for a mapping or a list is JSON, which is how OSC carries one. */
function unwrap(node: SchemaNode, value: unknown): unknown {
  const composite = node.oneOf ?? (node.type === 'object' || node.type === 'array');
  if (!composite || typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    throw new Refusal(`${quote(value)} is not JSON`);
  }
}

function edited<T>(validator: typeof showValidator | typeof voiceValidator, before: T, path: Path, given: unknown): T {
  const { node, value: old } = resolve(validator.json, before, path);
  const value = unwrap(node, given);
  // A module of another type starts from its own defaults.
  const retyped = path.at(-1) === 'type' && tidy(node, value) !== old;
  const checked = validator.check(
    retyped ? withValue(before, path.slice(0, -1), { type: value }) : withValue(before, path, value),
  );
  if (!checked.problems) return checked.value as T;
  const [{ path: at, cause } = { path, cause: '' }] = checked.problems;
  throw new Refusal(at.join('/') === path.join('/') ? cause : `${at.join('/')}: ${cause}`);
}

/** A show while a batch of changes is made to it. */
export class Draft {
  #settings: Show;
  #voices = new Map<string, Voice>();

  constructor(private readonly base: Show) {
    this.#settings = { ...base, voices: {} };
  }

  get show(): Show {
    return { ...this.#settings, voices: { ...this.base.voices, ...Object.fromEntries(this.#voices) } };
  }

  voice(name: string): Voice {
    return this.#voices.get(name) ?? voiceOf(this.base, name);
  }

  /** Works out what a change would do, or throws a `Refusal`. The draft stays as it is. */
  check({ address, value }: Change): Edit {
    const [root, section = '', name, ...path] = address.normalize().split('/');
    if (root !== '' || !section)
      throw new Refusal('an address starts with a slash and a key of the show, as in /voices/lead/gain');
    if (value === undefined) throw new Refusal('the message has no value');
    if (FIXED.includes(section) || (section === 'voices' && name === undefined))
      throw new Refusal('this cannot change while the show runs');
    if (section !== 'voices' || name === undefined) {
      return {
        settings: edited(showValidator, this.#settings, name === undefined ? [section] : [section, name], value),
      };
    }
    if (!isRecord(memberOf(this.base.voices, name))) {
      throw new Refusal(`there is no voice ${quote(name)}; ${suggest(name, Object.keys(this.base.voices))}`);
    }
    return { name, voice: edited(voiceValidator, this.voice(name), path, value) };
  }

  accept(edit: Edit): void {
    if ('voice' in edit) this.#voices.set(edit.name, edit.voice);
    else this.#settings = edit.settings;
  }
}

/** The show after all of these changes. A bad one is refused by its address. */
export function withChanges(show: Show, changes: readonly Change[]): Show {
  const draft = new Draft(show);
  for (const change of changes) {
    try {
      draft.accept(draft.check(change));
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${change.address}: ${error.message}`) : error;
    }
  }
  return draft.show;
}
