import type { FramesOptions } from '../frames.js';
import { seconds } from '../numbers.js';
import type { ProjectorFlags } from '../projector.js';
import { REPLAY, SHOW, VENUE, command } from './program.js';

command('projector', "run one render node, and print its page's address", 'dome --venue hall.yaml')
  .argument('<name>', "the projector's name in the venue")
  .option(...VENUE)
  .action(async (name: string, options: ProjectorFlags) => (await import('../projector.js')).projector(name, options));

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
    (await import('../frames.js')).frames(show, options),
  );
