import { existsSync } from 'node:fs';
import { mkdir, open, readFile, realpath, rm } from 'node:fs/promises';
import { basename, extname, join, relative, resolve, sep } from 'node:path';
import { Refusal, orRefuse } from '../../shared/system/refusal.js';
import { layoutWarnings } from '../../shared/venue/layout-coverage.js';
import { type LayoutOptions, highestChannel, layoutOptionsIn } from '../../shared/venue/layout.js';
import { builtInLayout, readLayoutFile } from '../../shared/venue/load-layout.js';
import { summaryOf } from './inspect-layout.js';
import { showText, venueText } from './starter.js';

export interface InitFlags extends LayoutOptions {
  out: string;
  device?: string;
  projectors?: string;
}

const NAMES = { venue: 'venue.yaml', show: 'show.yaml', layout: 'speakers.csv' };

/** A path as a file in `folder` names it, on any system. */
async function pathFrom(folder: string, file: string): Promise<string> {
  const path = relative(await realpath(folder), await realpath(file));
  // A file far from the folder does not move with it.
  return (path.startsWith(`..${sep}..${sep}..`) ? resolve(file) : path).replaceAll(sep, '/');
}

/** Writes all of the files, or none. One that is there already is never opened. */
async function create(files: Map<string, string>): Promise<void> {
  const made: string[] = [];
  try {
    for (const [file, text] of files) {
      await orRefuse(`cannot write ${file}`, async () => {
        const handle = await open(file, 'wx');
        made.push(file);
        await handle.writeFile(text).finally(() => handle.close());
      });
    }
  } catch (error) {
    await Promise.all(made.map((file) => rm(file, { force: true })));
    throw error;
  }
}

const typed = (path: string) => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`);

export async function init(given: string, flags: InitFlags): Promise<void> {
  const options = layoutOptionsIn(flags);
  const { speakers, notes } = await readLayoutFile(given, options);
  const builtIn = builtInLayout(given);
  const [venue, show, table] = [
    join(flags.out, NAMES.venue),
    join(flags.out, NAMES.show),
    join(flags.out, NAMES.layout),
  ];
  const taken = [venue, show, ...(builtIn ? [table] : [])].find((file) => existsSync(file));
  if (taken) throw new Refusal(`${taken} is there already, and init replaces nothing; name another folder with --out`);
  if (flags.device?.trim() === '') throw new Refusal('--device: expected a name from `periphon devices`');

  await orRefuse(`cannot make ${flags.out}`, () => mkdir(resolve(flags.out), { recursive: true }));
  const file = builtIn
    ? NAMES.layout
    : await orRefuse(`cannot name ${given} in a venue`, () => pathFrom(flags.out, given));
  const starter = {
    title: (builtIn ? given : basename(given, extname(given))).slice(0, 200),
    layout: Object.keys(options).length ? { file, ...options } : file,
    channels: highestChannel(speakers),
    device: flags.device ?? 'none',
  };
  const files = new Map([
    [venue, venueText(starter)],
    [show, showText(speakers)],
  ]);
  if (builtIn) files.set(table, await readFile(builtIn, 'utf8'));
  await create(files);

  for (const warning of [...notes, ...layoutWarnings(speakers)])
    process.stderr.write(`periphon: warning: ${warning}\n`);
  const lines = [
    `Wrote ${[...files.keys()].join(', ')} for ${summaryOf(speakers)}. To play the show:`,
    `  periphon up ${typed(show)} --venue ${typed(venue)}`,
  ];
  if (!flags.device)
    lines.push("It plays on no sound card until the bank's `device` is a name from `periphon devices`.");
  process.stdout.write(`${lines.join('\n')}\n`);
}
