import { InvalidArgumentError, Option } from 'commander';

function within(low: number, high: number): (text: string) => number {
  return (text) => {
    const value = text.trim() ? Number(text.replace(',', '.')) : NaN;
    if (!(value >= low && value <= high)) throw new InvalidArgumentError(`Expected metres from ${low} to ${high}.`);
    return value;
  };
}

function firstChannel(text: string): number {
  if (!/^[01]$/.test(text)) throw new InvalidArgumentError('Expected 0 or 1.');
  return Number(text);
}

/** What a layout file leaves unsaid. A venue's `layout` has a key for each. */
export const READING_OPTIONS = [
  new Option('--columns <list>', 'the columns of a table with no header, such as channel,azimuth,elevation,distance'),
  new Option('--axes <list>', "which way a table's x, y and z point, such as right,front,up"),
  new Option('--first-channel <n>', 'the number that a table gives to channel 1: 0 or 1').argParser(firstChannel),
  new Option('--scale <metres>', "the length of the layout's unit, such as a SpatGRIS dome's radius").argParser(
    within(0.0001, 1000),
  ),
  new Option('--ear-height <metres>', "how far the listener is above the layout's origin").argParser(within(-100, 100)),
  new Option('--mirror', "exchange the layout's left and right"),
];

/** What `inspect` takes for a layout. */
export const LAYOUT_OPTIONS = [
  ...READING_OPTIONS,
  new Option('--picture <file>', "draw a layout's speakers, triangles and coverage to a PNG or SVG file"),
];
