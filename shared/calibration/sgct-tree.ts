// SGCT's JSON has the words of its XML, so it is read into the same elements.
import { refusalAt } from '../files/document.js';
import { XmlElement, readXml, xmlRootName } from '../files/xml.js';
import { YamlSource } from '../files/yaml.js';
import { type Path, isRecord } from '../schema/node.js';
import type { Refusal } from '../system/refusal.js';

const LISTS = ['nodes', 'windows', 'viewports', 'users'];

/** JSON has no comments, but configurations that are kept by hand do. */
const uncommented = (text: string) => text.replace(/^[ \t]*\/\/.*/gm, '');

export function isSgctText(text: string): boolean {
  if (xmlRootName(text)?.toLowerCase() === 'cluster') return true;
  return (
    /^\s*\{/.test(uncommented(text)) && /"(masteraddress|nodes)"\s*:/i.test(text) && !/"(voices|layout)"\s*:/.test(text)
  );
}

/** A mapping's plain values are its attributes. A projection is named by its type, and a list's entries in the singular. */
class JsonElement extends XmlElement {
  constructor(
    name: string,
    value: unknown,
    private readonly source: YamlSource,
    private readonly path: Path,
  ) {
    if (!isRecord(value)) throw refusalAt(source, [{ path, cause: 'expected a mapping' }]);
    const members = Object.entries(value);
    const attributes = members.flatMap(([key, member]) =>
      typeof member === 'object' ? [] : [[key, typeof member === 'string' ? member : JSON.stringify(member)] as const],
    );
    const children = members.flatMap(([key, member]): XmlElement[] => {
      if (LISTS.includes(key.toLowerCase())) {
        if (!Array.isArray(member)) throw refusalAt(source, [{ path: [...path, key], cause: 'expected a list' }]);
        return member.map((entry, index) => new JsonElement(key.slice(0, -1), entry, source, [...path, key, index]));
      }
      if (!isRecord(member)) return [];
      const type = key === 'projection' && typeof member.type === 'string' ? member.type : key;
      return [new JsonElement(type, member, source, [...path, key])];
    });
    super(name, Object.fromEntries(attributes), children, '', source.file, 0);
  }

  override needed(name: string): XmlElement {
    const found = this.child(name);
    if (!found) throw this.refusal(`it has no "${name.toLowerCase()}"`);
    return found;
  }

  override refusal(cause: string): Refusal {
    return refusalAt(this.source, [{ path: this.path, cause }]);
  }
}

export function sgctTree(text: string, file: string): XmlElement {
  if (/^\s*</.test(text)) return readXml(text, file);
  const source = new YamlSource(uncommented(text), file);
  return new JsonElement('Cluster', source.value, source, []);
}
