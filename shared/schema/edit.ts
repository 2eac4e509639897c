import { Refusal } from '../system/refusal.js';
import { type Path, type SchemaNode, branchFor, childOf, memberOf, withValue } from './node.js';
import { quote, suggest } from './suggest.js';
import { tidy } from './tidy.js';
import type { Validator } from './validator.js';

/** Follows a path that must exist in the schema, and returns what is there. */
export function resolve(root: SchemaNode, rootValue: unknown, path: Path): { node: SchemaNode; value: unknown } {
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
export function unwrap(node: SchemaNode, value: unknown): unknown {
  const composite = node.oneOf ?? node.anyOf ?? (node.type === 'object' || node.type === 'array');
  if (!composite || typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    throw new Refusal(`${quote(value)} is not JSON`);
  }
}

/** `after`, made of the very parts of `before` wherever they are equal, so that what has not changed is known by identity. */
function sharing(before: unknown, after: unknown): unknown {
  if (
    typeof after !== 'object' ||
    !after ||
    typeof before !== 'object' ||
    !before ||
    Array.isArray(before) !== Array.isArray(after)
  )
    return after;
  const members = Object.entries(after).map(([key, member]) => [key, sharing(memberOf(before, key), member)] as const);
  if (
    members.length === Object.keys(before).length &&
    members.every(([key, member]) => member === memberOf(before, key))
  )
    return before;
  return Array.isArray(after) ? members.map(([, member]) => member) : Object.fromEntries(members);
}

/** A copy with the value at a path replaced, or for `null` taken away. Throws a `Refusal` if that is not valid. */
export function edited<T>(validator: Validator<T>, before: T, path: Path, given: unknown): T {
  const { node, value: old } = resolve(validator.json, before, path);
  const value = unwrap(node, given);
  // A module of another type starts from its own defaults.
  const retyped = path.at(-1) === 'type' && tidy(node, value) !== old;
  const checked = validator.check(
    retyped ? withValue(before, path.slice(0, -1), { type: value }) : withValue(before, path, value ?? undefined),
  );
  if (!checked.problems) return sharing(before, checked.value) as T;
  const [{ path: at, cause } = { path, cause: '' }] = checked.problems;
  throw new Refusal(at.join('/') === path.join('/') ? cause : `${at.join('/')}: ${cause}`);
}
