// YAML, and so JSON, as plain values, within the stated limits.
import {
  type Alias,
  type CST,
  Composer,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  isAlias,
  isMap,
  isScalar,
  isSeq,
} from 'yaml';
import { type Path, isRecord } from '../schema/node.js';
import { quote } from '../schema/suggest.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';

/** No mapping or list of ours is longer than the list of voices. Stopping at one that is keeps a refusal quick. */
const MOST_ENTRIES = LIMITS.emitters;

/** A value with what it comes to once its aliases are expanded, and where it and its members are. */
interface Parsed {
  value: unknown;
  offset: number;
  bytes: number;
  depth: number;
  members?: Map<string, { keyOffset: number; parsed: Parsed }>;
}

export class YamlSource {
  readonly value: unknown;
  #lines = new LineCounter();
  #anchors = new Map<string, Parsed>();
  #root: Parsed;

  constructor(
    text: string,
    readonly file: string,
  ) {
    const composer = new Composer({ schema: 'core', uniqueKeys: false, merge: false });
    const documents = [...composer.compose(this.#tokens(text), true, text.length)];
    for (const { errors } of documents) if (errors[0]) this.#refuse(errors[0].pos[0], errors[0].message);
    const [first, second] = documents.filter(
      ({ contents }) => contents && !(isScalar(contents) && contents.value === null),
    );
    if (second) this.#refuse(second.range[0], 'a second document starts here; a file holds one');
    this.#root = this.#convert(first?.contents, 0);
    this.value = this.#root.value;
  }

  /** `file:line:column` of a path, or of as much of it as the file has. */
  place(path: Path): string {
    return this.#placeAt(this.#follow(path).offset);
  }

  /** A mapping's keys in the order written, which an object does not keep for keys that are numbers. */
  keysAt(path: Path): string[] {
    return [...(this.#follow(path).parsed?.members?.keys() ?? [])];
  }

  #follow(path: Path): { parsed?: Parsed; offset: number } {
    let parsed = this.#root;
    let offset = parsed.offset;
    for (const key of path) {
      const member = parsed.members?.get(String(key)) ?? (key === 'y' ? parsed.members?.get('true') : undefined);
      if (!member) return { offset };
      ({ parsed, keyOffset: offset } = member);
    }
    return { parsed, offset };
  }

  #placeAt(offset: number): string {
    const { line, col } = this.#lines.linePos(offset);
    return `${this.file}:${Math.max(1, line)}:${Math.max(1, col)}`;
  }

  #refuse(offset: number, cause: string): never {
    throw new Refusal(`${this.#placeAt(offset)}: ${cause}`);
  }

  *#tokens(text: string): Generator<CST.Token> {
    const parser = new Parser(this.#lines.addNewLine);
    this.#lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      const open = parser.stack.at(-1);
      if (parser.stack.length > LIMITS.nesting + 2) this.#refuseDepth(parser.offset);
      if (open && 'items' in open && open.items.length > MOST_ENTRIES + 2) {
        this.#refuse(
          open.offset,
          `this has more than ${MOST_ENTRIES} entries, which is the limit for emitters and for any list`,
        );
      }
    }
    yield* parser.end();
  }

  #refuseDepth(offset: number): never {
    this.#refuse(offset, `this is nested deeper than the limit of ${LIMITS.nesting}`);
  }

  #expand(alias: Alias, offset: number): Parsed {
    return (
      this.#anchors.get(alias.source) ??
      this.#refuse(offset, `the alias *${alias.source} names no finished anchor above it`)
    );
  }

  #convert(given: unknown, fallback: number): Parsed {
    const node = given as Node | null | undefined;
    const offset = node?.range?.[0] ?? fallback;
    if (isAlias(node)) return this.#expand(node, offset);
    const scalar = isScalar(node) ? node.value : null;
    const parsed: Parsed = { value: scalar, offset, bytes: 2 + String(scalar).length, depth: 0 };
    if (isSeq(node) || isMap(node)) {
      const members = (parsed.members = this.#members(node.items, isMap(node), offset));
      const values = [...members].map(([key, member]) => [key, member.parsed.value] as const);
      parsed.value = isMap(node) ? Object.fromEntries(values) : values.map(([, value]) => value);
      parsed.depth = 1;
      for (const [key, member] of members) {
        parsed.bytes += member.parsed.bytes + (isMap(node) ? key.length : 0);
        parsed.depth = Math.max(parsed.depth, member.parsed.depth + 1);
      }
    }
    if (parsed.depth > LIMITS.nesting) this.#refuseDepth(offset);
    if (parsed.bytes > LIMITS.textBytes)
      this.#refuse(offset, 'with its aliases expanded, this is over the limit of 16 MB');
    if (node?.anchor) this.#anchors.set(node.anchor, parsed);
    return parsed;
  }

  #members(items: readonly unknown[], keyed: boolean, offset: number): NonNullable<Parsed['members']> {
    const members: Parsed['members'] = new Map();
    const written = new Set<string>();
    items.forEach((entry, index) => {
      if (!keyed) {
        const parsed = this.#convert(entry, offset);
        members.set(String(index), { keyOffset: parsed.offset, parsed });
        return;
      }
      const { key: keyNode, value } = entry as { key: unknown; value: unknown };
      if (!isScalar(keyNode))
        this.#refuse((keyNode as Node | null)?.range?.[0] ?? offset, 'a key must be a plain word');
      const keyOffset = keyNode.range?.[0] ?? offset;
      const key = (keyNode.source ?? String(keyNode.value)).normalize();
      if (written.has(key)) this.#refuse(keyOffset, `the key ${quote(key)} appears twice`);
      if (key === '__proto__') this.#refuse(keyOffset, '"__proto__" cannot be a key');
      written.add(key);
      const parsed = this.#convert(value, keyOffset);
      if (key !== '<<') {
        members.set(key, { keyOffset, parsed });
        return;
      }
      const sources = isRecord(parsed.value)
        ? [parsed]
        : [...(parsed.members?.values() ?? [])].map((member) => member.parsed);
      if (!sources.length || !sources.every((source) => isRecord(source.value)))
        this.#refuse(keyOffset, '<< merges mappings only');
      for (const source of sources)
        for (const [name, member] of source.members ?? []) if (!members.has(name)) members.set(name, member);
    });
    return members;
  }
}
