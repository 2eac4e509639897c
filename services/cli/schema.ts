import { isRecord } from '../../shared/schema/node.js';
import { showValidator } from '../../shared/show/schema.js';
import { venueValidator } from '../../shared/venue/schema.js';

/** Lets an editor accept the short forms that are filled in before validation: lists for mappings, notes' names and presets. */
function withShortForms(_key: string, node: unknown): unknown {
  if (!isRecord(node)) return node;
  const { positional, ...rest } = node;
  const members = isRecord(node.properties) ? node.properties : {};
  if (positional === true)
    return { anyOf: [rest, { type: 'array', prefixItems: Object.values(members), items: false }] };
  if (node.key === true) return { ...node, type: ['number', 'string'] };
  return 'preset' in members
    ? { ...node, required: undefined, if: { required: ['preset'] }, else: { required: node.required } }
    : node;
}

export function schema(kind: 'show' | 'venue'): void {
  process.stdout.write(
    `${JSON.stringify((kind === 'show' ? showValidator : venueValidator).json, withShortForms, 2)}\n`,
  );
}
