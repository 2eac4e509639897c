import * as z from 'zod';
import { deskShape } from '../mixer/desk/schema.js';
import { type HeadphoneSource, headphoneSource, headphonesSchema } from '../mixer/headphones/schema.js';
import { projectorSchema } from '../picture/projector-schema.js';
import { choice, documentShape, name, port, quantity, whole } from '../schema/parameter.js';
import { Validator } from '../schema/validator.js';
import { channelsSchema } from './channels.js';
import { inputSchema } from './input-schema.js';
import { type LayoutDecoder, type Speaker, layoutSchema } from './layout.js';

export const DEFAULT_TIMING = { sampleRate: 48_000, blockSize: 256 };
/** The master's own port and the nine after it. */
export const MASTER_PORTS = 10;

const host = z
  .string()
  .min(1)
  .describe('The address that it listens on. It must be a loopback address.')
  .default('127.0.0.1');

const bankSchema = z.strictObject({
  channels: channelsSchema.optional(),
  headphones: headphoneSource('In place of channels, two ears').optional(),
  outputs: channelsSchema
    .describe("The device's output for each channel in turn, if not 1, 2, 3 and so on.")
    .optional(),
  device: z
    .string()
    .min(1)
    .describe('A name from `periphon devices`, or `none` to keep time with no sound card.')
    .default('none'),
});

const venueSchema = z
  .strictObject({
    ...documentShape,
    sampleRate: whole({ unit: 'Hz', range: [8000, 384_000], about: 'Of every bank.' }).default(
      DEFAULT_TIMING.sampleRate,
    ),
    blockSize: whole({ range: [16, 4096], about: 'Samples in each message: a multiple of 16.' })
      .refine((size) => size % 16 === 0, 'expected a multiple of 16')
      .default(DEFAULT_TIMING.blockSize),
    latency: quantity({
      unit: 's',
      range: [0.005, 5],
      about: "From the master's render to the speaker. It must cover the device's own.",
    }).default(0.08),
    ceiling: quantity({
      unit: 'dB',
      range: [-60, 0],
      about: "Each speaker's limiter holds its peaks to this.",
    }).default(0),
    layout: layoutSchema,
    decoder: choice(
      ['layout', 'allrad'],
      "For Ambisonics: the layout file's own matrix where it has one, or always AllRAD.",
    ).default('layout'),
    ...deskShape,
    input: inputSchema.optional(),
    headphones: headphonesSchema.prefault({}),
    master: z
      .strictObject({ host, port: port('It may use the nine after this too.', 65_536 - MASTER_PORTS).default(7400) })
      .describe('The audio master.')
      .prefault({}),
    control: z
      .strictObject({
        host,
        port: port('For the page and the HTTP routes.').default(8080),
        osc: port('For OSC over UDP.').default(4001),
      })
      .describe('The control service.')
      .prefault({}),
    banks: z
      .record(name, bankSchema)
      .describe('The speaker nodes, by name. With none named, one bank `all` has every speaker and no device.')
      .default({}),
    projectors: z.record(name, projectorSchema).describe('The render nodes, by name.').default({}),
  })
  .meta({ title: 'Periphon venue' });

export const venueValidator = new Validator(venueSchema);

export type WrittenVenue = z.output<typeof venueSchema>;
export type { Projector } from '../picture/projector-schema.js';

export interface Bank {
  /** None for headphones. */
  channels: number[];
  headphones?: HeadphoneSource;
  /** The device's output for each channel, from 1. */
  outputs?: number[];
  device: string;
}

/** A venue with its layout read and its banks' channels listed. */
export interface Venue extends Omit<WrittenVenue, 'layout' | 'banks'> {
  file: string;
  layout: Speaker[];
  /** The decoder that came with the layout. */
  matrix?: LayoutDecoder;
  banks: Record<string, Bank>;
}
