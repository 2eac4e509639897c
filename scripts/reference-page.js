// docs/reference.md, as the built JSON Schemas give it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './project.js';

const INTRODUCTION = `# Reference

Every key of a show and of a venue. \`npm run reference\` writes this page from the schema. In a key, \`NAME\` stands for a
name of your choosing and \`N\` for a place in a list, from 0. A key with no default is required unless it says *optional*.`;

const code = (value) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
const typeOf = (module) => module.properties.type.const;
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

function values(node) {
  if (node.expected) return node.expected;
  if (node.const !== undefined) return code(node.const);
  if (node.enum) return node.enum.map(code).join(', ');
  if (node.kind)
    return `${/^[aeiou]/.test(node.kind) ? 'an' : 'a'} [${node.kind}](#${node.kind.replaceAll(' ', '-')}s)`;
  if (node.anyOf?.[1]?.items === false && node.anyOf[0].properties) return 'a mapping, or a list of its values';
  if (node.anyOf) return node.anyOf.map(values).join(', or ');
  if (node.minimum !== undefined)
    return `${node.type === 'integer' ? 'whole, ' : ''}${node.minimum} to ${node.maximum} ${node.unit ?? ''}`.trim();
  if (node.type === 'array') return node.maxItems && !node.prefixItems ? `a list of up to ${node.maxItems}` : 'a list';
  return { boolean: '`true`, `false`', object: 'a mapping', string: 'text' }[node.type] ?? 'any';
}

function membersOf(node) {
  if (node.anyOf) return node.anyOf.filter((form) => !form.prefixItems).flatMap(membersOf);
  if (node.prefixItems) return node.prefixItems.map((member, index) => [index, member, true]);
  if (node.items?.description || node.items?.properties || node.items?.anyOf || node.items?.oneOf)
    return [['N', node.items, true]];
  if (node.additionalProperties) return [['NAME', node.additionalProperties, true]];
  return Object.entries(node.properties ?? {}).map(([key, member]) => [
    key,
    member,
    (node.required ?? node.else?.required)?.includes(key),
  ]);
}

function defaultOf(node, required) {
  if (node.default === undefined) return required ? '' : 'optional';
  return /^(\{\}|\[(\{\})?\])$/.test(JSON.stringify(node.default))
    ? 'optional'
    : code(node.default.type ?? node.default);
}

/** A row for each key under a node. The kinds of module that it meets go into `kinds`. */
function rows(node, path, kinds) {
  return membersOf(node).flatMap(([key, member, required]) => {
    if (key === 'type' && member.const) return [];
    if (member.kind && !kinds.has(member.kind)) kinds.set(member.kind, member);
    const row = `| ${code([...path, key].join('/'))} | ${values(member)} | ${defaultOf(member, required)} | ${member.description ?? ''} |`;
    return [...(member.description ? [row] : []), ...(member.kind ? [] : rows(member, [...path, key], kinds))];
  });
}

function table(node, kinds) {
  const lines = rows(node, [], kinds);
  return lines.length
    ? [['| Key | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...lines].join('\n')]
    : [];
}

export function referencePage() {
  const kinds = new Map();
  const blocks = ['show', 'venue'].flatMap((file) => [
    `## ${capitalised(file)}`,
    ...table(JSON.parse(readFileSync(join(root, 'dist', `${file}.schema.json`), 'utf8')), kinds),
  ]);
  for (const [kind, node] of kinds) {
    const modules = node.oneOf ?? [];
    blocks.push(`## ${capitalised(kind)}s`, ...(node.oneOf ? ['The key `type` chooses one.'] : table(node, kinds)));
    for (const module of modules)
      blocks.push(`### ${code(typeOf(module))}`, module.description, ...table(module, kinds));
  }
  return `${[INTRODUCTION, ...blocks].join('\n\n')}\n`;
}
