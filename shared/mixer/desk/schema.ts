// The keys of a venue that manage its speakers.
import * as z from 'zod';
import { choice, quantity, whole } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { channelsSchema } from '../../venue/channels.js';
import { LOWEST_GAIN } from '../../venue/layout.js';

export const LIVE = { live: true };
export const MOST_BANDS = 8;
export const LONGEST_DELAY = 0.5;

const flag = (about: string) => z.boolean().describe(about).default(false);

export function level(about: string, highest: number, slider: [number, number]) {
  return quantity({ unit: 'dB', range: [LOWEST_GAIN, highest], slider, about }).default(0);
}

const bandSchema = z.strictObject({
  shape: choice(['peak', 'low-shelf', 'high-shelf', 'high-pass', 'low-pass'], 'Each is of the second order.').default(
    'peak',
  ),
  frequency: quantity({
    unit: 'Hz',
    range: [10, 24_000],
    slider: [20, 20_000],
    fine: true,
    about: 'The middle of a peak or of a slope, or the corner of a pass.',
  }).default(1000),
  gain: quantity({ unit: 'dB', range: [-36, 24], slider: [-18, 18], about: 'Of a peak or a shelf.' }).default(0),
  q: quantity({ range: [0.1, 40], slider: [0.3, 16], fine: true, about: 'The higher, the narrower.' }).default(0.707),
});

export const stripSchema = z.strictObject({
  gain: level("Its trim, on top of the layout's.", 24, [-24, 12]),
  delay: quantity({
    unit: 's',
    range: [0, LONGEST_DELAY],
    slider: [0, 0.1],
    about: "On top of the layout's and of the alignment. The sum is rounded to a sample.",
  }).default(0),
  inverted: flag('Reverses its polarity.'),
  muted: flag('Silences it.'),
  solo: flag('While any speaker has this, the others are silent.'),
  eq: z.array(bandSchema).max(MOST_BANDS).describe('Its filters.').default([]),
});

const channelKey = z
  .string()
  .regex(/^[1-9]\d{0,2}$/)
  .meta({ expected: 'the number of a channel' });

export const deskShape = {
  gain: level('The master gain, before the limiters.', 12, [-60, 12]).meta(LIVE),
  muted: flag('Silences every speaker and headphone.').meta(LIVE),
  speakers: z
    .record(channelKey, stripSchema)
    .describe('The settings of each speaker, by its channel.')
    .default({})
    .meta(LIVE),
  align: z
    .strictObject({
      delay: flag('Delays each speaker so that it is heard together with the furthest.'),
      gain: flag('Turns each speaker down so that it is as loud as the furthest.'),
    })
    .describe("Makes up for the speakers' distances.")
    .prefault({})
    .meta(LIVE),
  bass: z
    .strictObject({
      enabled: flag('Moves the bass of every panned speaker to the subwoofers nearest to it.').meta(LIVE),
      crossover: quantity({
        unit: 'Hz',
        range: [20, 500],
        slider: [40, 200],
        about: 'Linkwitz-Riley, 24 dB an octave.',
      })
        .default(80)
        .meta(LIVE),
      gain: level('Of the bass that is moved.', 24, [-24, 12]).meta(LIVE),
      subwoofers: channelsSchema.describe('Which direct channels are subwoofers. Without this, all are.').optional(),
    })
    .describe('Bass management.')
    .prefault({}),
  walk: z
    .strictObject({
      enabled: flag('Plays pink noise on one speaker after another, in place of the show.'),
      channel: whole({ range: [1, LIMITS.channel], about: 'Stays on this speaker.' }).optional(),
      seconds: quantity({ unit: 's', range: [0.1, 60], slider: [0.2, 5], about: 'On each speaker.' }).default(1),
      level: quantity({ unit: 'dB', range: [-80, -12], about: 'The RMS level of the noise.' }).default(-36),
    })
    .describe('The walk test.')
    .prefault({})
    .meta(LIVE),
};

export type Band = z.output<typeof bandSchema>;
export type Strip = z.output<typeof stripSchema>;
