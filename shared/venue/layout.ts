import * as z from 'zod';
import { filePath, quantity, whole } from '../schema/parameter.js';
import type { Problem } from '../schema/validator.js';
import { wrapAzimuth } from '../space/vector.js';
import { LIMITS } from '../system/limits.js';

export interface Speaker {
  /** From 1. Channels may have gaps, and are never renumbered. */
  channel: number;
  azimuth: number;
  elevation: number;
  distance: number;
  /** A subwoofer or direct out, which is not panned to. */
  direct: boolean;
  /** The trim that the layout gives it, in decibels. */
  gain?: number;
  /** The delay that the layout gives it, in seconds. */
  delay?: number;
}

/** An Ambisonic decoder that came with a layout. */
export interface LayoutDecoder {
  order: number;
  /** The speaker channel that each row feeds. */
  channels: number[];
  /** A row for each channel, of (order + 1)² gains. It takes ACN/SN3D, and its weights are applied. */
  matrix: number[][];
}

/** What a layout file holds. */
export interface LayoutFile {
  /** What the format is called. */
  format: string;
  speakers: Speaker[];
  decoder?: LayoutDecoder;
  /** Whether the distances are fractions of the room's size, and not metres. */
  normalised: boolean;
  /** What the file says that is left out or may surprise. */
  notes: string[];
}

/** A trim of this stands for silence. */
export const LOWEST_GAIN = -120;

export const speakerSchema = z.strictObject({
  channel: whole({ range: [1, LIMITS.channel], about: 'Its place in the list, unless given.' }).optional(),
  azimuth: quantity({
    unit: '°',
    range: [-720, 720],
    about: '0 is the front and 90 the left. Only a direct out may omit it.',
  }).optional(),
  elevation: quantity({ unit: '°', range: [-90, 90], about: '0 is ear height and 90 overhead.' }).default(0),
  distance: quantity({ unit: 'm', range: [0, LIMITS.metres], about: 'From the listener.' }).default(1),
  direct: z.boolean().describe('A subwoofer or direct out, which is not panned to.').default(false),
  gain: quantity({ unit: 'dB', range: [LOWEST_GAIN, 24], about: 'Its trim.' }).optional(),
  delay: quantity({ unit: 's', range: [0, 1], about: 'How much later it plays.' }).optional(),
});

const names = (about: string, example: string) =>
  z
    .union([z.string().max(1000), z.array(z.string().max(100)).max(100)])
    .meta({ description: about, expected: `a list such as \`${example}\`` });

/** What a layout file leaves unsaid. */
export const layoutOptionsSchema = z.strictObject({
  columns: names('What the columns of a table with no header are.', 'channel, azimuth, elevation').optional(),
  axes: names("Which way a table's x, y and z point.", 'right, front, up').optional(),
  firstChannel: whole({ range: [0, 1], about: 'The number that a table gives to channel 1.' }).optional(),
  scale: quantity({
    unit: 'm',
    range: [0.0001, LIMITS.metres],
    about: "The length of the file's unit, such as the radius of a SpatGRIS dome.",
  }).optional(),
  earHeight: quantity({
    unit: 'm',
    range: [-100, 100],
    about: "How far the listener is above the file's origin.",
  }).optional(),
  mirror: z.boolean().describe('Exchanges left and right.').optional(),
});

export type LayoutOptions = z.output<typeof layoutOptionsSchema>;

/** The layout's options among a command's. */
export function layoutOptionsIn(flags: LayoutOptions): LayoutOptions {
  return Object.fromEntries(Object.entries(flags).filter(([key]) => Object.hasOwn(layoutOptionsSchema.shape, key)));
}

const layoutPath = filePath('A layout file, or the name of a built-in venue.');

/** A layout file, alone or with what it leaves unsaid. */
export const layoutFileForms = [
  layoutPath,
  z.strictObject({ file: layoutPath, ...layoutOptionsSchema.shape }),
] as const;

/** A venue's `layout`. */
export const layoutSchema = z.union([layoutFileForms[0], z.array(speakerSchema), layoutFileForms[1]]).meta({
  description: 'The speakers.',
  expected: 'the path of a layout file, a list of speakers, or a mapping with a `file`',
});

export type WrittenSpeaker = z.output<typeof speakerSchema>;

/** Completes a list of speakers and sorts it by channel. A problem's path starts with the speaker's place in the list. */
export function completeLayout(written: readonly WrittenSpeaker[]): { speakers: Speaker[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const taken = new Set<number>();
  const speakers = written.map(({ channel: given, azimuth, elevation, distance, direct, ...trims }, index) => {
    const channel = given ?? index + 1;
    if (channel > LIMITS.channel)
      problems.push({ path: [index], cause: `channel ${channel} is over the limit of ${LIMITS.channel}` });
    if (taken.has(channel)) problems.push({ path: [index, 'channel'], cause: `channel ${channel} appears twice` });
    if (azimuth === undefined && !direct)
      problems.push({ path: [index, 'azimuth'], cause: 'a speaker needs one, unless it is marked direct' });
    taken.add(channel);
    return { channel, azimuth: wrapAzimuth(azimuth ?? 0), elevation: elevation + 0, distance, direct, ...trims };
  });
  if (speakers.every(({ direct }) => direct)) problems.push({ path: [], cause: 'the layout has no speaker to pan to' });
  return { speakers: speakers.sort((a, b) => a.channel - b.channel), problems };
}

export function highestChannel(layout: readonly Speaker[]): number {
  return Math.max(...layout.map(({ channel }) => channel));
}
