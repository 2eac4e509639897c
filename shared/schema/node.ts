// Walking the JSON Schema that the declarations produce. Tidying, messages, addresses, the page's controls and the
// reference all read the schema through here; it runs in the browser too.

/** What our schemas say beyond the standard's keywords. */
export interface Hints {
  unit?: string;
  /** The part of the range that a slider covers. */
  slider?: readonly [low: number, high: number];
  /** A slider gives the small values most of its travel. */
  fine?: boolean;
  /** What a control gives an optional key when it adds it. */
  initial?: unknown;
  /** A MIDI key, which may be written as a note's name. */
  key?: boolean;
}

export interface SchemaNode extends Hints {
  type?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, SchemaNode>;
  required?: string[];
  additionalProperties?: SchemaNode | false;
  propertyNames?: SchemaNode;
  items?: SchemaNode | false;
  prefixItems?: SchemaNode[];
  /** Modules, told apart by `type`. */
  oneOf?: SchemaNode[];
  /** What one of those modules is called, or a mapping that is used in several places. */
  kind?: string;
  /** Forms, told apart by the kind of value. */
  anyOf?: SchemaNode[];
  /** What a value must be, in words, where the keywords do not say it well. */
  expected?: string;
  /** A mapping that may be written as the list of its values, in order. */
  positional?: boolean;
  /** In a venue: this and all under it can change while the show runs. */
  live?: boolean;
  file?: boolean;
  color?: boolean;
}

export type Path = readonly (string | number)[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

export function typeOf(module: SchemaNode): string {
  return String(module.properties?.type?.const);
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? 'array' : Number.isInteger(value) ? 'integer' : typeof value;
}

/** The branch of a choice that this value takes, or the node itself. */
export function branchFor(node: SchemaNode, value: unknown): SchemaNode {
  const module = isRecord(value) ? node.oneOf?.find((option) => typeOf(option) === value.type) : undefined;
  return module ?? node.anyOf?.find((option) => option.type === kindOf(value)) ?? node;
}

/** The schema of one member of a value. */
export function childOf(node: SchemaNode, value: unknown, key: string | number): SchemaNode | undefined {
  if (node.oneOf && key === 'type')
    return { type: 'string', enum: node.oneOf.map(typeOf), description: node.description };
  const { type, properties, additionalProperties, prefixItems, items } = branchFor(node, value);
  if (type === 'array')
    return /^(0|[1-9]\d*)$/.test(String(key)) ? (prefixItems?.[Number(key)] ?? (items || undefined)) : undefined;
  return properties && Object.hasOwn(properties, key) ? properties[key] : additionalProperties || undefined;
}

export function memberOf(value: unknown, key: string | number): unknown {
  const has = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return has ? (value as Record<string, unknown>)[key] : undefined;
}

export function descendValue(value: unknown, path: Path): unknown {
  return path.reduce(memberOf, value);
}

/** The value at a path and its schema, if the schema has that path. */
export function descend(root: SchemaNode, rootValue: unknown, path: Path): { node?: SchemaNode; value: unknown } {
  let node: SchemaNode | undefined = root;
  let value = rootValue;
  for (const key of path) {
    node = node && childOf(node, value, key);
    value = memberOf(value, key);
  }
  return { node, value };
}

/** A copy with one member replaced, or for `undefined` taken away, sharing the rest. */
export function withValue(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const member = withValue(memberOf(root, key), rest, value);
  if (member === undefined) {
    if (Array.isArray(root)) return (root as unknown[]).filter((_, index) => index !== Number(key));
    return Object.fromEntries(Object.entries(isRecord(root) ? root : {}).filter(([other]) => other !== key));
  }
  if (Array.isArray(root)) return Object.assign([...(root as unknown[])], { [key]: member });
  return { ...(isRecord(root) ? root : {}), [key]: member };
}

/** Every path of a file in a value. */
export function filesIn(node: SchemaNode, value: unknown): string[] {
  if (typeof value === 'string') return branchFor(node, value).file ? [value] : [];
  if (typeof value !== 'object' || !value) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    typeof member === 'number' ? [] : filesIn(childOf(node, value, key) ?? {}, member),
  );
}

/** What a value must be, to follow the word "expected". */
export function expectation(node: SchemaNode): string {
  if (node.expected) return node.expected;
  if (node.const !== undefined) return JSON.stringify(node.const);
  if (node.enum) return `one of ${node.enum.join(', ')}`;
  if (node.oneOf) return `a mapping whose type is one of ${node.oneOf.map(typeOf).join(', ')}`;
  if (node.positional) return `a mapping, or a list of ${Object.keys(node.properties ?? {}).join(', ')}`;
  if (node.anyOf) return node.anyOf.map(expectation).join(', or ');
  if (node.prefixItems) return `a list of ${node.prefixItems.length} numbers`;
  if (node.type === 'number' || node.type === 'integer') {
    const range = `from ${node.minimum} to ${node.maximum}${node.unit ? ` ${node.unit}` : ''}`;
    return `a ${node.type === 'integer' ? 'whole ' : ''}number ${range}`;
  }
  if (node.type === 'array')
    return node.maxItems ? `a list of ${node.minItems ?? 0} to ${node.maxItems} entries` : 'a list';
  return node.type === 'boolean' ? 'true or false' : node.type === 'object' ? 'a mapping of keys to values' : 'text';
}
