import * as z from 'zod';
import { type Path, type SchemaNode, branchFor, descend, expectation, isRecord } from './node.js';
import { nearest, quote, suggest } from './suggest.js';
import { tidy } from './tidy.js';

export interface Problem {
  path: Path;
  cause: string;
}

export type Checked<T> = { value: T; problems?: undefined } | { problems: Problem[] };

/** A failed choice of forms is reported by the form that the value came closest to. */
function flatten(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  const inside = (inner: z.core.$ZodIssue) => inner.path.length > 0 || inner.code !== 'invalid_type';
  const form = issue.code === 'invalid_union' ? issue.errors.find((issues) => issues.some(inside)) : undefined;
  return form?.flatMap((inner) => flatten({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function mismatch(node: SchemaNode, value: unknown): string {
  if (value === undefined) return `this is required: ${expectation(node)}`;
  const found = `expected ${expectation(node)}, found ${value === null ? 'nothing' : quote(value)}`;
  if (typeof value !== 'string') return found;
  const near = node.enum && nearest(value, node.enum);
  if (near) return `${found}; did you mean ${quote(near)}?`;
  return node.type === 'number' && /\d,\d/.test(value) ? `${found}; write decimals with a point` : found;
}

/** A declared schema, with its JSON Schema and with messages fit for a user. */
export class Validator<T> {
  #json?: SchemaNode;

  constructor(readonly schema: z.ZodType<T>) {}

  get json(): SchemaNode {
    return (this.#json ??= z.toJSONSchema(this.schema, { io: 'input' }) as SchemaNode);
  }

  /** The value tidied and with its defaults filled in, or what is wrong with it, unknown keys first. */
  check(written: unknown): Checked<T> {
    const value = tidy(this.json, written);
    const result = this.schema.safeParse(value);
    if (result.success) return { value: result.data };
    const issues = result.error.issues.flatMap(flatten);
    const unknown = (issue: z.core.$ZodIssue) => Number(issue.code === 'unrecognized_keys');
    return {
      problems: issues
        .sort((a, b) => unknown(b) - unknown(a))
        .slice(0, 100)
        .flatMap((issue) => this.#explain(issue, value)),
    };
  }

  #explain(issue: z.core.$ZodIssue, root: unknown): Problem[] {
    const path = issue.path as Path;
    const { node = {}, value } = descend(this.json, root, path);
    if (issue.code === 'unrecognized_keys') {
      const known = Object.keys(branchFor(node, value).properties ?? {}).filter((key) => !key.startsWith('$'));
      return issue.keys
        .slice(0, 10)
        .map((key) => ({ path: [...path, key], cause: `unknown key ${quote(key)}; ${suggest(key, known)}` }));
    }
    const parent = descend(this.json, root, path.slice(0, -1));
    if (issue.code === 'invalid_key') return [{ path, cause: mismatch(parent.node?.propertyNames ?? {}, path.at(-1)) }];
    const misspelt =
      value === undefined && isRecord(parent.value) && parent.node?.oneOf && nearest('type', Object.keys(parent.value));
    if (misspelt && path.at(-1) === 'type') {
      return [
        { path: [...path.slice(0, -1), misspelt], cause: `unknown key ${quote(misspelt)}; did you mean "type"?` },
      ];
    }
    return [{ path, cause: issue.code === 'custom' ? issue.message : mismatch(node, value) }];
  }
}
