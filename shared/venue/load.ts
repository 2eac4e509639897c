import { checkDocument, readDocument, refusalAt } from '../files/document.js';
import { locateConfig } from '../files/locate.js';
import type { YamlSource } from '../files/yaml.js';
import { isRecord } from '../schema/node.js';
import { quote, suggest } from '../schema/suggest.js';
import type { Problem } from '../schema/validator.js';
import { Refusal } from '../system/refusal.js';
import { formatChannels, parseChannels } from './channels.js';
import type { Speaker } from './layout.js';
import { layoutOf } from './load-layout.js';
import { type Bank, MASTER_PORTS, type Venue, type WrittenVenue, venueValidator } from './schema.js';

function banksOf({ banks }: WrittenVenue, layout: readonly Speaker[], problems: Problem[]): Record<string, Bank> {
  if (!Object.keys(banks).length) return { all: { channels: layout.map(({ channel }) => channel), device: 'none' } };
  const owners = new Map<number, string>();
  const entries = Object.entries(banks).map(([name, bank]): [string, Bank] => {
    const report = (cause: string) => problems.push({ path: ['banks', name, 'channels'], cause });
    const parsed = parseChannels(bank.channels);
    const channels = typeof parsed === 'string' ? [] : parsed;
    const shared = channels.find((channel) => owners.has(channel));
    if (typeof parsed === 'string') report(parsed);
    else if (shared) report(`channel ${shared} is in bank ${quote(owners.get(shared))} too`);
    else if (!layout.some(({ channel }) => channels.includes(channel)))
      report(`the layout has none of channels ${formatChannels(channels)}`);
    for (const channel of channels) owners.set(channel, name);
    return [name, { channels, device: /^none$/i.test(bank.device) ? 'none' : bank.device }];
  });
  return Object.fromEntries(entries);
}

function portProblems({ master, control }: WrittenVenue): Problem[] {
  const clash =
    control.host === master.host && control.port >= master.port && control.port < master.port + MASTER_PORTS;
  return clash
    ? [
        {
          path: ['control', 'port'],
          cause: `ports ${master.port} to ${master.port + MASTER_PORTS - 1} are the master's`,
        },
      ]
    : [];
}

export async function venueFrom(source: YamlSource): Promise<Venue> {
  if (isRecord(source.value) && 'voices' in source.value && !('layout' in source.value)) {
    throw new Refusal(`${source.file}: this is a show, where a venue is expected`);
  }
  const written = checkDocument(source, venueValidator);
  const layout = await layoutOf(written.layout, source);
  const problems = portProblems(written);
  const banks = banksOf(written, layout, problems);
  if (problems.length) throw refusalAt(source, problems);
  return { ...written, file: source.file, layout, banks };
}

/** Reads a venue from a file, or one of Periphon's own by name; with neither, the demonstration's. Throws a `Refusal`. */
export async function loadVenue(fileOrName?: string): Promise<Venue> {
  return venueFrom(await readDocument(locateConfig('venue', fileOrName)));
}

/** One of a venue's banks or projectors, by the name that a user typed. */
export function nodeNamed<Node>(
  venue: Venue,
  kind: 'bank' | 'projector',
  nodes: Record<string, Node>,
  name: string,
): Node {
  const node = Object.hasOwn(nodes, name) ? nodes[name] : undefined;
  if (!node)
    throw new Refusal(`${venue.file}: there is no ${kind} ${quote(name)}; ${suggest(name, Object.keys(nodes))}`);
  return node;
}

/** What is allowed but probably not meant. */
export function venueWarnings({ layout, banks }: Venue): string[] {
  const played = new Set(Object.values(banks).flatMap(({ channels }) => channels));
  const silent = layout.map(({ channel }) => channel).filter((channel) => !played.has(channel));
  return silent.length ? [`no bank plays channel ${formatChannels(silent)} of the layout`] : [];
}
