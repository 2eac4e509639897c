#!/usr/bin/env node
// Each command's code is loaded only when it is the one asked for.
import { readFileSync } from 'node:fs';
import { Argument, Command, Option } from 'commander';
import { packagePath } from '../../shared/system/package.js';
import { finish } from './finish.js';
import type { FramesOptions } from './frames.js';
import type { BankFlags, MasterFlags, VenueFlag } from './nodes.js';
import { order, positiveSeconds, seconds } from './numbers.js';
import type { RenderFlags } from './render.js';
import type { UpOptions } from './up.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
const program = new Command('periphon').description('A cluster renderer for immersive venues.').version(version);

const SHOW = ['[show]', "a show's file or name (default: the demonstration)"] as const;
const VENUE = ['--venue <venue>', "a venue's file or name (default: the demonstration's)"] as const;
const LOG = ['--log <file>', 'write each live change with its sample, for --replay'] as const;
const REPLAY = ['--replay <file>', 'make the changes that --log wrote'] as const;

function command(name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExample:\n  periphon ${name} ${example}`.trimEnd());
}

command('up', 'run every node of a venue here, each its own process', 'show.yaml --venue hall.yaml --record takes')
  .argument(...SHOW)
  .option(...VENUE)
  .option('--seconds <n>', 'end at this show time', positiveSeconds)
  .option('--record <folder>', 'have each bank record FOLDER/NAME.wav')
  .option(...LOG)
  .action(async (show: string | undefined, options: UpOptions) => (await import('./up.js')).up(show, options));

command('master', 'run the audio master', 'show.yaml --venue hall.yaml')
  .argument(...SHOW)
  .option(...VENUE)
  .option('--wait <seconds>', 'how long to wait for the banks before starting', seconds, 5)
  .option(...LOG)
  .action(async (show: string | undefined, options: MasterFlags) => (await import('./nodes.js')).master(show, options));

command('speakers', 'run one bank of speakers', 'upper --venue hall.yaml --record upper.wav')
  .argument('<name>', "the bank's name in the venue")
  .option(...VENUE)
  .option('--record <file>', "record the bank's channels from the show's sample 0")
  .option('--seconds <n>', 'end at this show time', positiveSeconds)
  .action(async (name: string, options: BankFlags) => (await import('./nodes.js')).speakers(name, options));

command('projector', "run one render node, and print its page's address", 'dome --venue hall.yaml')
  .argument('<name>', "the projector's name in the venue")
  .option(...VENUE)
  .action(async (name: string, options: VenueFlag) => (await import('./nodes.js')).projector(name, options));

command('control', "run the control service, and print its page's address", '--venue hall.yaml')
  .option(...VENUE)
  .action(async (options: VenueFlag) => (await import('./nodes.js')).control(options));

command(
  'render',
  'render a show to a 32-bit float WAV file',
  'orbits --format ambix --order 3 --seconds 60 --out orbits.wav',
)
  .argument(...SHOW)
  .requiredOption('--seconds <n>', 'the length', positiveSeconds)
  .requiredOption('--out <file>', 'where to write, or - for standard output')
  .option(...VENUE)
  .addOption(new Option('--layout <file>', 'bare panning and the limiter on a table of speakers').conflicts('format'))
  .addOption(new Option('--format <format>', 'instead of speakers').choices(['ambix']))
  .option('--order <n>', 'of AmbiX, up to 7 (default: 1)', order)
  .option('--trajectory <file>', "also write each voice's x, y and z in metres")
  .option(...REPLAY)
  .action(async (show: string | undefined, options: RenderFlags) =>
    (await import('./render.js')).renderCommand(show, options),
  );

command(
  'frames',
  'draw what a projector shows at one time, with no display attached',
  'orbits --projector dome --at 4 --out dome.png',
)
  .argument(...SHOW)
  .option(...VENUE)
  .option('--projector <name>', 'needed if the venue has more than one')
  .requiredOption('--at <seconds>', 'the time in the show', seconds)
  .requiredOption('--out <file>', 'the PNG file, or - for standard output')
  .option(...REPLAY)
  .action(async (show: string | undefined, options: FramesOptions) =>
    (await import('./frames.js')).frames(show, options),
  );

command('inspect', 'say what a file holds, or what is wrong with it', 'speakers.csv --json')
  .argument('<file>', 'a show, a venue, a layout, a WAV file or a command log')
  .option('--json', 'answer in JSON')
  .action(async (file: string, options: { json?: boolean }) => (await import('./inspect.js')).inspect(file, options));

command('devices', 'list the sound cards', '')
  .option('--json', 'answer in JSON')
  .action(async (options: { json?: boolean }) => (await import('./devices.js')).devices(options));

command('schema', 'print the JSON Schema of shows or of venues, for an editor', 'show > show.schema.json')
  .addArgument(new Argument('<kind>').choices(['show', 'venue']))
  .action(async (kind: 'show' | 'venue') => (await import('./schema.js')).schema(kind));

await finish(program.parseAsync());
