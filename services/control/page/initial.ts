import { type SchemaNode, branchFor, isRecord, typeOf } from '../../../shared/schema/node.js';

/** The keys of a mapping that it cannot do without and that only the user can give, such as a path. */
export function neededKeys({ required = [], properties = {} }: SchemaNode): string[] {
  return required.filter((key) => key !== 'type' && branchFor(properties[key] ?? {}, '').type === 'string');
}

/** What a member is given when it is added. */
export function initialValue(node: SchemaNode): unknown {
  const [module] = node.oneOf ?? [];
  const [form] = node.anyOf ?? [];
  if (node.initial ?? node.default !== undefined) return node.initial ?? node.default;
  if (module) return { type: typeOf(module) };
  if (form) return initialValue(form);
  if (node.enum) return node.enum[0];
  if (node.minimum !== undefined) return Math.max(node.slider?.[0] ?? node.minimum, Math.min(0, node.maximum ?? 0));
  if (node.type === 'array') return node.prefixItems?.map(initialValue) ?? [];
  return node.type === 'boolean'
    ? true
    : Object.fromEntries((node.required ?? []).map((key) => [key, initialValue(node.properties?.[key] ?? {})]));
}

/** A list of timed points grows by a copy of its last, a second later. */
export function nextEntry(node: SchemaNode, last: unknown): unknown {
  return isRecord(last) && typeof last.at === 'number' ? { ...last, at: last.at + 1 } : initialValue(node);
}
