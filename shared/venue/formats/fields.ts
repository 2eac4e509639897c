// Another program's YAML or JSON, read key by key.
import { refusalAt } from '../../files/document.js';
import { parseQuantity } from '../../files/table.js';
import { isSlip } from '../../files/xml.js';
import { YamlSource } from '../../files/yaml.js';
import { type Path, isRecord } from '../../schema/node.js';
import { quote } from '../../schema/suggest.js';
import type { Refusal } from '../../system/refusal.js';

/** Without the lines that people add around JSON, which has no comments of its own. */
const uncommented = (text: string) => text.replace(/^[ \t]*(#|%|\/\/|```).*$/gm, '');
const keyPattern = (keys: string) => new RegExp(`(^[ \\t-]*|[{,][ \\t]*)["']?(${keys})["']?[ \\t]*:`, 'im');

/** Whether text is YAML or JSON with one of these keys, given as `a|b`, and is neither a show nor a venue. */
export function hasKey(text: string, keys: string): boolean {
  const bare = uncommented(text);
  const structured =
    /^\s*([[{]|-\s)/.test(bare) || /^["']?\w+["']?:[ \t]*([[{#&].*)?\n\s*([-\w[{}\]"']|$)/m.test(`${bare}\n`);
  return structured && keyPattern(keys).test(bare) && !keyPattern('voices|layout').test(bare);
}

/** A value and its place. Keys are looked up whatever their case, and keys that are not asked for are ignored. */
export class Field {
  private constructor(
    private readonly source: YamlSource,
    private readonly path: Path,
    readonly value: unknown,
  ) {}

  static root(text: string, file: string): Field {
    const source = new YamlSource(uncommented(text), file);
    return new Field(source, [], source.value);
  }

  refusal(cause: string): Refusal {
    return refusalAt(this.source, [{ path: this.path, cause }]);
  }

  /** The first of these keys that is there. One that is only misspelt is refused. */
  optional(...keys: string[]): Field | undefined {
    const { value } = this;
    if (!isRecord(value)) throw this.#mismatch('a mapping of keys to values');
    const member = (key: string) => new Field(this.source, [...this.path, key], value[key]);
    const written = Object.keys(value);
    const [found] = keys.flatMap((key) => written.filter((other) => other.trim().toLowerCase() === key.toLowerCase()));
    if (found !== undefined) return value[found] === null ? undefined : member(found);
    for (const key of keys) {
      const slip = written.find((other) => isSlip(other, key));
      if (slip !== undefined) throw member(slip).refusal(`unknown key ${quote(slip)}; did you mean ${quote(key)}?`);
    }
    return undefined;
  }

  needed(...keys: string[]): Field {
    const found = this.optional(...keys);
    if (!found) throw this.refusal(`${keys.join(' or ')}: this is required`);
    return found;
  }

  list(): Field[] {
    if (!Array.isArray(this.value)) throw this.#mismatch('a list');
    return this.value.map((member: unknown, index) => new Field(this.source, [...this.path, index], member));
  }

  number(): number {
    const parsed = typeof this.value === 'string' ? parseQuantity(this.value.trim()) : undefined;
    const value = parsed && !parsed.unit ? parsed.value : this.value;
    if (typeof value !== 'number' || !Number.isFinite(value)) throw this.#mismatch('a number');
    return value;
  }

  boolean(): boolean {
    const text = this.#text();
    if (!/^(true|false|yes|no|on|off|1|0)$/.test(text)) throw this.#mismatch('true or false');
    return /^(true|yes|on|1)$/.test(text);
  }

  oneOf<const Word extends string>(words: readonly Word[]): Word {
    const word = words.find((known) => known.toLowerCase() === this.#text());
    if (word === undefined) throw this.#mismatch(`one of ${words.join(', ')}`);
    return word;
  }

  #text(): string {
    return typeof this.value === 'object'
      ? ''
      : (this.value as string | number | boolean).toString().normalize('NFKC').trim().toLowerCase();
  }

  #mismatch(expected: string): Refusal {
    return this.refusal(`expected ${expected}, found ${this.value === null ? 'nothing' : quote(this.value)}`);
  }
}
