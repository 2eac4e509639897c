import { checkDocument, readDocument, refusalAt } from '../files/document.js';
import { locateConfig } from '../files/locate.js';
import type { YamlSource } from '../files/yaml.js';
import { deskProblems, everyStrip } from '../mixer/desk/check.js';
import { checkSofaSignature, sofaFileOf } from '../mixer/headphones/sofa-file.js';
import { isRecord } from '../schema/node.js';
import { quote, suggest } from '../schema/suggest.js';
import type { Problem } from '../schema/validator.js';
import { Refusal, causeOf } from '../system/refusal.js';
import { formatChannels, parseChannels } from './channels.js';
import type { Speaker } from './layout.js';
import { layoutOf } from './load-layout.js';
import { type Bank, MASTER_PORTS, type Venue, type WrittenVenue, venueValidator } from './schema.js';

type Report = (key: string, cause: string) => void;
type WrittenBank = WrittenVenue['banks'][string];

function listed(bank: WrittenBank, key: 'channels' | 'outputs', report: Report): number[] {
  const written = bank[key];
  const parsed = written === undefined ? [] : parseChannels(written);
  if (typeof parsed !== 'string') return parsed;
  report(key, parsed);
  return [];
}

function bankOf(written: WrittenBank, layout: readonly Speaker[], report: Report): Bank {
  const { headphones, device } = written;
  const [channels, outputs] = [listed(written, 'channels', report), listed(written, 'outputs', report)];
  const count = headphones ? 2 : channels.length;
  if (headphones && written.channels !== undefined) report('channels', 'a bank has channels or headphones, not both');
  else if (!headphones && written.channels === undefined)
    report('channels', 'this is required: channels such as 1-12, unless the bank has headphones');
  else if (channels.length && !layout.some(({ channel }) => channels.includes(channel)))
    report('channels', `the layout has none of channels ${formatChannels(channels)}`);
  if (count && outputs.length && outputs.length !== count)
    report('outputs', `expected one for each of the bank's ${count} channels, found ${outputs.length}`);
  return {
    channels,
    device: /^none$/i.test(device) ? 'none' : device,
    ...(headphones && { headphones }),
    ...(outputs.length > 0 && { outputs }),
  };
}

function banksOf({ banks }: WrittenVenue, layout: readonly Speaker[], problems: Problem[]): Record<string, Bank> {
  if (!Object.keys(banks).length) return { all: { channels: layout.map(({ channel }) => channel), device: 'none' } };
  const owners = new Map<number, string>();
  const entries = Object.entries(banks).map(([name, written]): [string, Bank] => {
    const report: Report = (key, cause) => problems.push({ path: ['banks', name, key], cause });
    const bank = bankOf(written, layout, report);
    const shared = bank.channels.find((channel) => owners.has(channel));
    if (shared) report('channels', `channel ${shared} is in bank ${quote(owners.get(shared))} too`);
    for (const channel of bank.channels) owners.set(channel, name);
    return [name, bank];
  });
  return Object.fromEntries(entries);
}

async function sofaProblems(venue: Venue): Promise<Problem[]> {
  const file = sofaFileOf(venue);
  try {
    if (file !== undefined) await checkSofaSignature(file);
    return [];
  } catch (error) {
    return [{ path: ['headphones', 'sofa'], cause: causeOf(error) }];
  }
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
  const { speakers: layout, decoder: matrix } = await layoutOf(written.layout, source);
  const problems = portProblems(written);
  const banks = banksOf(written, layout, problems);
  const venue = { ...written, file: source.file, layout, banks };
  problems.push(...deskProblems(venue), ...(await sofaProblems(venue)));
  if (problems.length) throw refusalAt(source, problems);
  return { ...venue, speakers: everyStrip(venue), ...(matrix && { matrix }) };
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
