import { basename } from 'node:path';
import { bearing, direction } from '../../shared/space/vector.js';
import { Refusal } from '../../shared/system/refusal.js';
import { formatOf } from '../../shared/venue/formats/index.js';
import { Coverage, type Survey, layoutWarnings } from '../../shared/venue/layout-coverage.js';
import { type LayoutFile, type LayoutOptions, type Speaker, layoutOptionsIn } from '../../shared/venue/layout.js';
import { readLayoutFile } from '../../shared/venue/load-layout.js';
import { columns } from './columns.js';
import { type Description, counted, warningLines } from './inspect/kind.js';
import { produce } from './outputs.js';

export interface LayoutFlags extends LayoutOptions {
  picture?: string;
}

/** Degrees to a character of the map in the terminal. */
const CELL = { across: 5, up: 15 };
/** From a blur of under 30°, in steps of 30°. */
const SHADES = [' ', '.', ':'];

/** Whether text is in one of the layout formats that name themselves. A plain list does not: it is what is left. */
export function isLayoutText(text: string): boolean {
  return formatOf(text) !== undefined;
}

export function summaryOf(speakers: readonly Speaker[]): string {
  const direct = speakers.filter((speaker) => speaker.direct).length;
  return `${counted(speakers.length - direct, 'speaker')}${direct ? ` and ${counted(direct, 'direct out')}` : ''}`;
}

function tableOf(speakers: readonly Speaker[]): string[] {
  const extras = (['gain', 'delay'] as const).filter((key) => speakers.some((speaker) => speaker[key]));
  const rows = speakers.map((speaker) => [
    ...[speaker.channel, speaker.azimuth, speaker.elevation, speaker.distance],
    ...extras.map((key) => (speaker[key] ?? 0) * (key === 'delay' ? 1000 : 1)),
    speaker.direct ? 'direct' : '',
  ]);
  const headings = extras.map((key) => (key === 'delay' ? 'delay (ms)' : 'gain (dB)'));
  return columns([['channel', 'azimuth', 'elevation', 'distance', ...headings, ''], ...rows]);
}

/** The sphere in characters, with the left on the left. A speaker whose number has no room is a star. */
function mapOf(coverage: Coverage): string[] {
  const width = 360 / CELL.across + 1;
  const rows = Array.from({ length: 180 / CELL.up + 1 }, (_, row) => {
    const elevation = 90 - row * CELL.up;
    const cells = Array.from({ length: width }, (_, column) => {
      const blur = coverage.blur(direction({ azimuth: 180 - column * CELL.across, elevation }));
      return SHADES[Math.floor(blur / 30)] ?? ':';
    });
    const columnOf = ({ azimuth }: Speaker) => Math.round((180 - azimuth) / CELL.across);
    const here = coverage.speakers.filter((speaker) => Math.round((90 - speaker.elevation) / CELL.up) === row);
    for (const speaker of here) cells[columnOf(speaker)] = '*';
    for (const speaker of here) {
      const [digits, column] = [[...String(speaker.channel)], columnOf(speaker)];
      const start = Math.min(column, width - digits.length);
      const around = cells.slice(Math.max(0, start - 1), start + digits.length + 1).join('');
      if (/^[ .:]*\*[ .:]*$/.test(around)) cells.splice(start, digits.length, ...digits);
    }
    return `${String(elevation).padStart(4)} |${cells.join('')}|`;
  });
  const compass = ['back', 'left', 'front', 'right', 'back'].map((word) => word.padEnd(90 / CELL.across));
  return [
    ...rows,
    `    ${compass.join('').trimEnd()}`,
    'A sound at . is played by speakers over 30° away, and at : over 60°.',
  ];
}

function coverageLine({ triangles, enclosed, furthest }: Survey): string {
  const { azimuth, elevation } = bearing(furthest.direction);
  const place =
    Math.abs(elevation) > 88
      ? elevation > 0
        ? 'overhead'
        : 'underfoot'
      : `at azimuth ${Math.round(azimuth)}, elevation ${Math.round(elevation)}`;
  const gap = `The widest gap is ${place}, ${Math.round(furthest.degrees)}° from a speaker.`;
  if (!triangles) return `No three speakers make a triangle. ${gap}`;
  return `${counted(triangles, 'triangle')} between speakers, over ${Math.round(100 * enclosed)}% of the sphere. ${gap}`;
}

async function describe(layout: LayoutFile, file: string | undefined, { picture }: LayoutFlags): Promise<Description> {
  const { format, speakers, decoder, normalised, notes } = layout;
  const coverage = new Coverage(speakers);
  const survey = coverage.survey();
  const warnings = [...notes, ...layoutWarnings(speakers)];
  if (picture === '-') throw new Refusal('--picture needs a file, since the description goes to standard output');
  if (picture !== undefined) {
    const [{ encoderFor }, { drawLayout }] = await Promise.all([
      import('../../shared/drawing/encode.js'),
      import('../../shared/venue/layout-picture.js'),
    ]);
    const encode = encoderFor(picture);
    const caption = {
      title: file ? basename(file) : "The venue's speakers",
      subtitle: `${summaryOf(speakers)}. ${coverageLine(survey)}`,
      normalised,
    };
    await produce({ label: 'drawing', files: [picture], inputs: [file] }, async ([output]) => {
      await output?.write(encode(drawLayout(speakers, coverage, caption)));
    });
  }
  const { triangles, enclosed, furthest } = survey;
  const widestGap = { ...bearing(furthest.direction), degrees: furthest.degrees };
  const source = file === undefined ? '' : `, read as ${/^[a-z]/.test(format) ? 'a ' : ''}${format}`;
  return {
    json: {
      kind: 'layout',
      format,
      normalised,
      speakers,
      decoder,
      coverage: { triangles, enclosed, widestGap },
      warnings,
    },
    lines: [
      `A layout of ${summaryOf(speakers)}${source}${decoder ? `, with a decoder of order ${decoder.order}` : ''}.`,
      ...tableOf(speakers),
      '',
      ...mapOf(coverage),
      coverageLine(survey),
      ...warningLines(warnings),
    ],
  };
}

/** Describes speakers that are read already, such as a venue's. */
export function describeSpeakers(speakers: readonly Speaker[], options: LayoutFlags = {}): Promise<Description> {
  if (Object.keys(layoutOptionsIn(options)).length)
    throw new Refusal("a venue gives its layout's options itself, as keys of `layout` beside `file`");
  return describe({ format: 'venue', speakers: [...speakers], normalised: false, notes: [] }, undefined, options);
}

export async function describeLayoutFile(file: string, options: LayoutFlags): Promise<Description> {
  return describe(await readLayoutFile(file, layoutOptionsIn(options)), file, options);
}
