// An SGCT configuration, as OpenSpace and many domes have, turned into a venue's projectors.
import { readText } from '../files/text.js';
import type { XmlElement } from '../files/xml.js';
import { type WrittenProjector, projectorSchema } from '../picture/projector-schema.js';
import { Refusal } from '../system/refusal.js';
import { MOST_REGIONS } from './limits.js';
import { orientationOf } from './sgct-frustum.js';
import { hasNumbers, rounded } from './sgct-projection.js';
import { isSgctText, sgctTree } from './sgct-tree.js';
import { flagOf, windowProjectors } from './sgct-window.js';

export { isSgctText };

export interface SgctProjectors {
  /** A venue's `projectors`, as they are written in its file. */
  projectors: Record<string, WrittenProjector>;
  /** By the same names, the address of the node that each window was on. */
  hosts: Record<string, string>;
  /** What could not be carried over, each a clause with no full stop. */
  warnings: string[];
}

/** The window's own name as an address can have it, made different from those that are taken. */
function nameOf(window: XmlElement, taken: ReadonlyMap<string, unknown>): string {
  const words = window.attribute('name')?.match(/[\p{L}\p{N}]+/gu);
  const own = words?.join('-').toLowerCase().slice(0, 100);
  if (own && !taken.has(own)) return own;
  for (let number = own ? 2 : taken.size + 1; ; number++)
    if (!taken.has(`${own ?? 'window'}-${number}`)) return `${own ?? 'window'}-${number}`;
}

function checked(projector: Record<string, unknown>, window: XmlElement): WrittenProjector {
  const [issue] = projectorSchema.safeParse(projector).error?.issues ?? [];
  if (issue) throw window.refusal(`it cannot be a projector: ${issue.path.join('.')}: ${issue.message}`);
  return projector as WrittenProjector;
}

function clusterWarnings(root: XmlElement, windows: readonly XmlElement[], hosts: readonly string[]): string[] {
  const scene = root.child('Scene');
  const turned = Object.values(orientationOf(scene?.child('Orientation'))).some(rounded);
  const remote = [...new Set(hosts)].filter((host) => !/^(localhost|127\.|::1$|$)/i.test(host));
  return [
    (turned || hasNumbers(scene?.child('Offset'))) && "the scene's offset and orientation are left out",
    root.all('User').some((user) => user.child('Tracking')) && 'head tracking is left out',
    remote.length > 0 && `a projector has no host: start each one's node on its own machine (${remote.join(', ')})`,
    windows.some((window) => flagOf(window, 'fullscreen')) &&
      'no projector takes over a screen until it is given a `display`',
  ].filter((warning) => warning !== false);
}

/** Reads JSON or XML. Paths come out relative to `folder`, where the venue will be, or else absolute. Throws a `Refusal`. */
export async function readSgctProjectors(file: string, folder?: string): Promise<SgctProjectors> {
  const text = await readText(file);
  if (!isSgctText(text)) throw new Refusal(`${file}: this is not an SGCT configuration, in JSON or in XML`);
  const root = sgctTree(text, file);
  const windows = root.all('Node').flatMap((node) => node.all('Window').map((window) => ({ node, window })));
  if (windows.length > MOST_REGIONS) throw root.refusal(`it has more than the limit of ${MOST_REGIONS} windows`);
  const [projectors, hosts] = [new Map<string, WrittenProjector>(), new Map<string, string>()];
  const concerned = new Map<string, Set<string>>();
  for (const [index, { node, window }] of windows.entries()) {
    const unseen = flagOf(window, 'hidden') || flagOf(window, 'draw3D') === false;
    const notes: string[] = [];
    const setting = { users: root.all('User'), folder, warn: (warning: string) => notes.push(warning) };
    const names = (unseen ? [] : await windowProjectors(window, setting)).map((projector) => {
      const name = nameOf(window, projectors);
      projectors.set(name, checked(projector, window));
      hosts.set(name, node.attribute('address') ?? node.attribute('ip') ?? '');
      return name;
    });
    if (!names.length) notes.push('it shows no scene, and is left out');
    for (const note of notes)
      concerned.set(
        note,
        (concerned.get(note) ?? new Set<string>()).add(names.join(', ') || `SGCT's window ${index + 1}`),
      );
  }
  const warnings = [...concerned].map(([note, names]) => `${[...names].join(', ')}: ${note}`);
  if (!projectors.size) throw root.refusal(['no node has a window that shows a scene', ...warnings].join('; '));
  warnings.push(
    ...clusterWarnings(
      root,
      windows.map(({ window }) => window),
      [...hosts.values()],
    ),
  );
  return { projectors: Object.fromEntries(projectors), hosts: Object.fromEntries(hosts), warnings };
}
