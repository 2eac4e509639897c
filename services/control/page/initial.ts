import { type SchemaNode, branchFor, childOf, isRecord, typeOf } from '../../../shared/schema/node.js';

/** The text that a module of some type cannot do without, such as a path. */
export function neededKey(node: SchemaNode, type: string): string | undefined {
  return branchFor(node, { type }).required?.find(
    (key) => key !== 'type' && childOf(node, { type }, key)?.type === 'string',
  );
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
