// XML as plain elements that know their lines. No entity is expanded beyond XML's own five, and nothing is fetched.
import { XmlElement as ParsedElement, XmlError, XmlText, parseXml } from '@rgrove/parse-xml';
import { distance } from 'fastest-levenshtein';
import { quote } from '../schema/suggest.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { parseQuantity } from './table.js';

const MOST_ELEMENTS = 100_000;
const LONGEST_PROLOGUE = 1 << 20;

const localName = (name: string) => name.slice(name.indexOf(':') + 1);
const sameName = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** Names have no namespace prefix, and are looked up whatever their case. */
export class XmlElement {
  constructor(
    readonly name: string,
    readonly attributes: Readonly<Record<string, string>>,
    readonly children: readonly XmlElement[],
    /** Its own text, trimmed, without that of its children. */
    readonly text: string,
    readonly file: string,
    readonly line: number,
  ) {}

  is(name: string): boolean {
    return sameName(this.name, name);
  }

  all(name: string): XmlElement[] {
    return this.children.filter((child) => child.is(name));
  }

  child(name: string): XmlElement | undefined {
    return this.children.find((child) => child.is(name));
  }

  /** A child that must be there. */
  needed(name: string): XmlElement {
    const found = this.child(name);
    if (found) return found;
    this.checkChildren([name]);
    throw this.refusal(`it has no <${name}>`);
  }

  attribute(name: string): string | undefined {
    return Object.entries(this.attributes)
      .find(([key]) => sameName(key, name))?.[1]
      .trim();
  }

  /** An attribute as a number. With no fallback it must be there. */
  number(name: string, fallback?: number): number {
    const written = this.attribute(name);
    if (written === undefined) {
      if (fallback === undefined) this.checkSpelling([name]);
      if (fallback === undefined) throw this.refusal(`${name}: this is required`);
      return fallback;
    }
    const parsed = parseQuantity(written);
    if (!parsed || parsed.unit || !Number.isFinite(parsed.value))
      throw this.refusal(`${name}: expected a number, found ${quote(written)}`);
    return parsed.value;
  }

  /** Refuses an attribute that is one slip from a known one which is absent, since a default would hide it. */
  checkSpelling(known: readonly string[]): void {
    const absent = known.filter((name) => this.attribute(name) === undefined);
    for (const key of Object.keys(this.attributes)) {
      if (known.some((name) => sameName(name, key))) continue;
      const meant = absent.find((name) => isSlip(key, name));
      if (meant) throw this.refusal(`unknown attribute ${quote(key)}; did you mean ${quote(meant)}?`);
    }
  }

  /** Refuses a child whose name is one slip from a known one, since it would be passed over. */
  checkChildren(known: readonly string[]): void {
    for (const child of this.children) {
      const meant = !known.some((name) => child.is(name)) && known.find((name) => isSlip(child.name, name));
      if (meant) throw child.refusal(`unknown element; did you mean <${meant}>?`);
    }
  }

  /** Names the file, the line and this element. */
  refusal(cause: string): Refusal {
    return new Refusal(`${this.file}:${this.line}: <${this.name.slice(0, 60)}>: ${cause}`);
  }
}

/** Whether a word is a likely mistyping of a name. */
export function isSlip(word: string, name: string): boolean {
  const [typed, meant] = [word.slice(0, 200).toLowerCase(), name.toLowerCase()];
  const sorted = (text: string) => [...text].sort().join('');
  // Two letters that change places are two edits, but one slip.
  return distance(typed, meant) <= (sorted(typed) === sorted(meant) ? 2 : Math.min(2, Math.floor(name.length / 4)));
}

/** The name of the root element, or nothing if the text does not start as XML does. */
export function xmlRootName(text: string): string | undefined {
  if (!/^\s*</.test(text)) return undefined;
  const markup = /<!--[^]*?(?:-->|$)|<[?!][^<>]*|<([\p{L}_][\p{L}\p{N}_.:-]*)/gu;
  for (const [, name] of text.slice(0, LONGEST_PROLOGUE).matchAll(markup)) if (name) return localName(name);
  return undefined;
}

function parse(text: string, file: string): ParsedElement {
  if (text.split(/<[^/]/, MOST_ELEMENTS + 2).length > MOST_ELEMENTS + 1)
    throw new Refusal(`${file}: it has more than the limit of ${MOST_ELEMENTS} elements`);
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    if (root) return root;
  } catch (error) {
    if (error instanceof RangeError)
      throw new Refusal(`${file}: this is nested deeper than the limit of ${LIMITS.nesting}`);
    if (!(error instanceof XmlError)) throw error;
    const cause = (error.message.split('\n')[0] ?? '').replace(/ \(line \d+, column \d+\)$/, '').slice(0, 200);
    throw new Refusal(`${file}:${error.line}:${error.column}: this is not well-formed XML: ${cause}`);
  }
  throw new Refusal(`${file}: the file is empty`);
}

/** The root element of text that `decodeText` gave. Throws a `Refusal`. */
export function readXml(written: string, file: string): XmlElement {
  // The text is decoded already, and editors leave blank lines above the declaration, where XML allows none.
  const text = written.replace(/^\s*<\?xml\s[^>]*\?>/i, (declaration) => declaration.replace(/[^\n]/g, ' '));
  let [line, nextBreak] = [1, text.indexOf('\n')];

  function convert({ name, attributes, children, start }: ParsedElement, depth: number): XmlElement {
    for (; nextBreak >= 0 && nextBreak < start; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
    const at = line;
    if (depth > LIMITS.nesting)
      throw new Refusal(`${file}:${at}: this is nested deeper than the limit of ${LIMITS.nesting}`);
    const own = children.map((child) => (child instanceof XmlText ? child.text : '')).join('');
    const elements = children.flatMap((child) => (child instanceof ParsedElement ? convert(child, depth + 1) : []));
    return new XmlElement(localName(name), attributes, elements, own.trim(), file, at);
  }

  return convert(parse(text, file), 1);
}

/** Text as it is written between tags or in a quoted attribute. Characters that XML cannot hold are replaced. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An element with either text or child elements. An attribute with no value is left out. */
export function xmlTag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content: string | readonly string[] = [],
): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
  );
  const opening = `<${name}${written.join('')}`;
  if (typeof content === 'string') return `${opening}>${escapeXml(content)}</${name}>`;
  return content.length ? `${opening}>\n${content.join('\n').replace(/^/gm, '  ')}\n</${name}>` : `${opening}/>`;
}
