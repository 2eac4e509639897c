import { Option } from 'commander';
import { order, positiveSeconds } from '../numbers.js';
import type { RenderFlags } from '../render.js';
import { READING_OPTIONS } from './layout-options.js';
import { REPLAY, SHOW, VENUE, command } from './program.js';

const render = command(
  'render',
  'render a show to a 32-bit float WAV file',
  'orbits --format ambix --order 3 --seconds 60 --out orbits.wav',
)
  .argument(...SHOW)
  .requiredOption('--seconds <n>', 'the length', positiveSeconds)
  .requiredOption('--out <file>', 'where to write, or - for standard output')
  .option(...VENUE)
  .addOption(new Option('--layout <file>', 'bare panning and the limiter on a layout file').conflicts('format'))
  .addOption(new Option('--format <format>', 'instead of speakers').choices(['ambix', 'binaural']))
  .option('--order <n>', 'of AmbiX, up to 7 (default: 1)', order)
  .option('--feeds', "binaural of what the venue's speakers play, not of the voices themselves")
  .option('--sofa <file>', 'binaural with these head-related responses')
  .option('--trajectory <file>', "also write each voice's x, y and z in metres")
  .option(...REPLAY)
  .action(async (show: string | undefined, options: RenderFlags) =>
    (await import('../render.js')).renderCommand(show, options),
  );

for (const option of READING_OPTIONS) render.addOption(option);
