import { existsSync } from 'node:fs';
import { mkdir, readFile, realpath } from 'node:fs/promises';
import { basename, extname, join, relative, resolve, sep } from 'node:path';
import { isSgctText, readSgctProjectors } from '../../shared/calibration/sgct.js';
import { readText } from '../../shared/files/text.js';
import { Refusal, orRefuse } from '../../shared/system/refusal.js';
import { layoutWarnings } from '../../shared/venue/layout-coverage.js';
import { type LayoutOptions, highestChannel, layoutOptionsIn } from '../../shared/venue/layout.js';
import { builtInLayout, readLayoutFile, shippedTable } from '../../shared/venue/load-layout.js';
import { createFiles } from './create-files.js';
import { isLayoutText, summaryOf } from './inspect-layout.js';
import { counted } from './inspect/kind.js';
import { showText, venueText } from './starter.js';

export interface InitFlags extends LayoutOptions {
  out: string;
  device?: string;
  projectors?: string;
}

/** A built-in layout is copied to this, to be edited. */
const TABLE = 'speakers.csv';
const UNKNOWN_SPEAKERS = 'stereo';

/** A path as a file in `folder` names it, on any system. */
async function pathFrom(folder: string, file: string): Promise<string> {
  const path = relative(await realpath(folder), await realpath(file));
  // A file far from the folder does not move with it.
  return (path.startsWith(`..${sep}..${sep}..`) ? resolve(file) : path).replaceAll(sep, '/');
}

const typed = (path: string) => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`);

/** Whether the file that `init` is given has projectors, and not speakers. */
async function isSgct(given: string): Promise<boolean> {
  if (builtInLayout(given)) return false;
  const text = await readText(given);
  return !isLayoutText(text) && isSgctText(text);
}

export async function init(given: string, flags: InitFlags): Promise<void> {
  if (flags.device?.trim() === '') throw new Refusal('--device: expected a name from `periphon devices`');
  const silent = await isSgct(given);
  if (silent && flags.projectors !== undefined)
    throw new Refusal(`${given}: this has projectors too; beside --projectors, name the layout of the speakers`);
  const [layout, configuration] = silent ? [UNKNOWN_SPEAKERS, given] : [given, flags.projectors];
  const options = layoutOptionsIn(flags);
  const builtIn = silent ? shippedTable(layout) : builtInLayout(layout);
  const { speakers, notes } = await readLayoutFile(builtIn ?? layout, options);
  const pictures = configuration === undefined ? undefined : await readSgctProjectors(configuration, flags.out);

  const inFolder = (name: string) => join(flags.out, name);
  const [venue, show, table] = [inFolder('venue.yaml'), inFolder('show.yaml'), inFolder(TABLE)];
  const taken = [venue, show, ...(builtIn ? [table] : [])].find((file) => existsSync(file));
  if (taken) throw new Refusal(`${taken} is there already, and init replaces nothing; name another folder with --out`);
  await orRefuse(`cannot make ${flags.out}`, () => mkdir(resolve(flags.out), { recursive: true }));
  const file = builtIn ? TABLE : await orRefuse(`cannot name ${given} in a venue`, () => pathFrom(flags.out, given));
  const starter = {
    title: (builtIn && !silent ? given : basename(given, extname(given))).slice(0, 200),
    layout: Object.keys(options).length ? { file, ...options } : file,
    channels: highestChannel(speakers),
    device: flags.device ?? 'none',
    projectors: pictures?.projectors,
  };
  const files = new Map([
    [venue, venueText(starter)],
    [show, showText(speakers)],
  ]);
  if (builtIn) files.set(table, await readFile(builtIn, 'utf8'));
  await createFiles(files);

  const assumed = silent ? [`an SGCT configuration has no speakers, so ${table} is a stereo pair`] : [];
  for (const warning of [...assumed, ...notes, ...layoutWarnings(speakers), ...(pictures?.warnings ?? [])])
    process.stderr.write(`periphon: warning: ${warning}\n`);
  const screens = pictures ? `, with ${counted(Object.keys(pictures.projectors).length, 'projector')}` : '';
  const lines = [
    `Wrote ${[...files.keys()].join(', ')} for ${summaryOf(speakers)}${screens}. To play the show:`,
    `  periphon up ${typed(show)} --venue ${typed(venue)}`,
  ];
  if (!flags.device)
    lines.push("It plays on no sound card until the bank's `device` is a name from `periphon devices`.");
  process.stdout.write(`${lines.join('\n')}\n`);
}
