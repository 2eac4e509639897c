import { InvalidArgumentError, Option } from 'commander';
import { positiveSeconds, seconds } from '../numbers.js';
import type { PlotFlags } from '../plot.js';
import { SHOW, command } from './program.js';

const PIXELS = { fewest: 400, most: 4000 };
const HIGHEST_HERTZ = 24_000;

function band(text: string): [low: number, high: number] {
  const [, low = NaN, high = NaN] = (/^\s*([\d.]+)\s*[-–,]\s*([\d.]+)\s*$/.exec(text) ?? []).map(Number);
  if (!(low + 1 <= high && high <= HIGHEST_HERTZ))
    throw new InvalidArgumentError(`Expected a lower and a higher frequency up to ${HIGHEST_HERTZ}, such as 0-2000.`);
  return [low, high];
}

function window(text: string): number {
  if (!(+text >= 0.001 && +text <= 0.7)) throw new InvalidArgumentError('Expected seconds from 0.001 to 0.7.');
  return Number(text);
}

function width(text: string): number {
  if (!/^\d+$/.test(text) || +text < PIXELS.fewest || +text > PIXELS.most)
    throw new InvalidArgumentError(`Expected a whole number from ${PIXELS.fewest} to ${PIXELS.most}.`);
  return Number(text);
}

command(
  'plot',
  "draw a voice's orbit, spectrum and spectrogram, or a whole show's spectrogram and level",
  'orbits --voice weave --out weave.png',
)
  .argument(...SHOW)
  .option('--voice <name>', 'plot this voice alone (default: the whole show)')
  .requiredOption('--out <file>', 'the PNG or SVG file, or - for a PNG on standard output')
  .option('--from <seconds>', 'where in the show to start (default: 0)', seconds)
  .option('--seconds <n>', 'the length (default: 4 of a voice, 60 of a show)', positiveSeconds)
  .option('--panels <list>', 'any of orbit, spectrum, xyz, spectrogram and level, from the top down', (list) =>
    list.trim().split(/[\s,]+/),
  )
  .option('--band <low-high>', 'the frequencies to show, in Hz', band)
  .addOption(
    new Option('--scale <scale>', 'of frequency (default: linear for a voice, log for a show)').choices([
      'linear',
      'log',
    ]),
  )
  .option('--window <seconds>', 'of the spectrogram: short shows grains, and long shows partials', window)
  .option('--width <pixels>', 'of the picture (default: 1500)', width)
  .action(async (show: string | undefined, options: PlotFlags) =>
    (await import('../plot.js')).plotCommand(show, options),
  );
