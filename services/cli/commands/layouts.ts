import type { ConvertFlags } from '../convert.js';
import type { InitFlags } from '../init.js';
import { READING_OPTIONS } from './layout-options.js';
import { command } from './program.js';

const init = command('init', 'make a venue and a starter show from a layout', 'hall.xml --scale 6 --out hall')
  .argument('<layout>', "a layout file, a built-in venue's name, or an SGCT configuration")
  .option('--out <folder>', 'where to write venue.yaml and show.yaml; neither is ever replaced', '.')
  .option('--device <name>', 'the sound card, by its name in `periphon devices`')
  .option('--projectors <file>', 'an SGCT configuration to take the projectors from')
  .action(async (layout: string, options: InitFlags) => (await import('../init.js')).init(layout, options));

const convert = command('convert', 'write a layout as CSV, for IEM or for SpatGRIS', 'hall.xml --out hall.csv')
  .argument('<layout>', "a layout file, or a venue's file or name")
  .requiredOption('--out <file>', 'where to write, or - for standard output')
  .option('--to <format>', 'csv, iem, spatgris or spatgris-cube (default: by the extension .csv, .json or .xml)')
  .action(async (layout: string, options: ConvertFlags) => (await import('../convert.js')).convert(layout, options));

for (const option of READING_OPTIONS) for (const reader of [init, convert]) reader.addOption(option);
