import type { MapInputsFlags } from '../map-inputs.js';
import type { BankFlags, MasterFlags, VenueFlag } from '../nodes.js';
import { positiveSeconds, seconds } from '../numbers.js';
import type { UpOptions } from '../up.js';
import { LOG, SHOW, VENUE, command } from './program.js';

command('up', 'run every node of a venue here, each its own process', 'show.yaml --venue hall.yaml --record takes')
  .argument(...SHOW)
  .option(...VENUE)
  .option('--seconds <n>', 'end at this show time', positiveSeconds)
  .option('--record <folder>', 'have each bank record FOLDER/NAME.wav')
  .option(...LOG)
  .action(async (show: string | undefined, options: UpOptions) => (await import('../up.js')).up(show, options));

command('master', 'run the audio master', 'show.yaml --venue hall.yaml')
  .argument(...SHOW)
  .option(...VENUE)
  .option('--wait <seconds>', 'how long to wait for the banks before starting', seconds, 5)
  .option(...LOG)
  .action(async (show: string | undefined, options: MasterFlags) =>
    (await import('../nodes.js')).master(show, options),
  );

command('speakers', 'run one bank of speakers', 'upper --venue hall.yaml --record upper.wav')
  .argument('<name>', "the bank's name in the venue")
  .option(...VENUE)
  .option('--record <file>', "record the bank's channels from the show's sample 0")
  .option('--seconds <n>', 'end at this show time', positiveSeconds)
  .action(async (name: string, options: BankFlags) => (await import('../nodes.js')).speakers(name, options));

command('control', "run the control service, and print its page's address", '--venue hall.yaml')
  .option(...VENUE)
  .action(async (options: VenueFlag) => (await import('../nodes.js')).control(options));

command('map-inputs', "write a show with a voice for each of the venue's inputs", '--venue hall.yaml --out live.yaml')
  .option(...VENUE)
  .requiredOption('--out <file>', 'the show to write; it must not be there yet')
  .action(async (options: MapInputsFlags) => (await import('../map-inputs.js')).mapInputs(options));

command('devices', 'list the sound cards', '')
  .option('--json', 'answer in JSON')
  .action(async (options: { json?: boolean }) => (await import('../devices.js')).devices(options));
