import { InvalidArgumentError, Option } from 'commander';
import type { FramesOptions } from '../frames.js';
import { seconds } from '../numbers.js';
import type { ProjectorFlags } from '../projector.js';
import { REPLAY, SHOW, VENUE, command } from './program.js';

function frameRate(text: string): number {
  const [frames = NaN, span = 1, extra] = text.split('/').map(Number);
  if (extra !== undefined || !(frames / span >= 0.001 && frames / span <= 10_000))
    throw new InvalidArgumentError('Expected frames a second from 0.001 to 10000, such as 30, 29.97 or 30000/1001.');
  return frames / span;
}

function size(text: string): [number, number] {
  const [, across, down = across] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  const [width, height] = [Number(across), Number(down)];
  if (!(Math.min(width, height) >= 16 && Math.max(width, height) <= 16_384 && width * height <= 100e6))
    throw new InvalidArgumentError('Expected 16 to 16384 pixels a side and at most 100 megapixels: 4096 or 1920x1080.');
  return [width, height];
}

command('projector', "run one render node: fill its display, or print its page's address", 'dome --venue hall.yaml')
  .argument('<name>', "the projector's name in the venue")
  .option(...VENUE)
  .option('--headless', 'draw through headless-gl, and open no browser')
  .option('--fps <rate>', 'with --headless: frames a second (default: 60)', frameRate)
  .option('--out <file>', 'with --headless: where raw RGBA frames go, or - for standard output')
  .action(async (name: string, options: ProjectorFlags) => (await import('../projector.js')).projector(name, options));

command(
  'frames',
  'draw what a projector shows, at one time or as a film, with no display attached',
  'orbits --projector dome --at 4 --out dome.png\n  periphon frames orbits --dome --size 2048 --to 20 --out orbits.mp4',
)
  .argument(...SHOW)
  .option(...VENUE)
  .option('--projector <name>', 'needed if the venue has more than one')
  .addOption(new Option('--dome', 'a plain dome master of 4096 pixels, in place of a projector').conflicts('projector'))
  .option('--size <pixels>', "in place of the projector's own: 8192, or 1920x1080", size)
  .addOption(
    new Option('--at <seconds>', 'the time of one picture')
      .argParser(seconds)
      .conflicts(['from', 'to', 'fps', 'video', 'overwrite']),
  )
  .option('--from <seconds>', "the time of a film's first frame (default: 0)", seconds)
  .option('--to <seconds>', 'the time at which a film ends', seconds)
  .option('--fps <rate>', "a film's frames a second (default: 30)", frameRate)
  .requiredOption('--out <file>', 'a PNG file or -; for a film, a folder, a name such as dome_%05d.png, or an MP4 file')
  .option('--video <file>', 'an MP4 file with the sound, as well as the frames')
  .option('--overwrite', 'draw every frame again, where a film would go on from those that are there')
  .option(...REPLAY)
  .action(async (show: string | undefined, options: FramesOptions) =>
    (await import('../frames.js')).frames(show, options),
  );
