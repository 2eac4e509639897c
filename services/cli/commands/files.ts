import { Argument, InvalidArgumentError, Option } from 'commander';
import type { InspectOptions } from '../inspect/kind.js';
import { LAYOUT_OPTIONS } from './layout-options.js';
import { command } from './program.js';

function pixels(text: string): [number, number] {
  const [, width, height] = /^(\d+)\s*[x×,]\s*(\d+)$/i.exec(text) ?? [];
  if (!width || !height) throw new InvalidArgumentError('Expected a width and a height, such as 1920x1200.');
  return [Number(width), Number(height)];
}

const CALIBRATION_OPTIONS = [
  new Option('--region <id>', 'read only this region of a calibration'),
  new Option('--first-row <row>', 'the row that a PFM warp stores first').choices(['top', 'bottom']),
  new Option('--values <kind>', 'what a 2-D PFM warp holds').choices(['absolute', 'offsets']),
  new Option('--points-up <axis>', "the axis that is up in a calibration's 3-D points").choices(['y', 'z']),
  new Option('--pixels <size>', 'the size of a bare AlloLib data file, such as 1920x1200').argParser(pixels),
];

const inspect = command('inspect', 'say what a file holds, or what is wrong with it', 'speakers.csv --json')
  .argument('<file>', 'a show, venue, layout, sound, MIDI file, calibration, SGCT configuration or command log')
  .option('--json', 'answer in JSON')
  .action(async (file: string, options: InspectOptions) =>
    (await import('../inspect/index.js')).inspect(file, options),
  );
for (const option of [...LAYOUT_OPTIONS, ...CALIBRATION_OPTIONS]) inspect.addOption(option);

command('schema', 'print the JSON Schema of shows or of venues, for an editor', 'show > show.schema.json')
  .addArgument(new Argument('<kind>').choices(['show', 'venue']))
  .action(async (kind: 'show' | 'venue') => (await import('../schema.js')).schema(kind));

command('presets', 'list the ready-made voices, which play by name or as `preset:` in a show', '--json')
  .option('--json', 'answer in JSON')
  .action(async (options: { json?: boolean }) => (await import('../presets.js')).presets(options));
