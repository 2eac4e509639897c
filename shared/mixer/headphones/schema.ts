import * as z from 'zod';
import { choice, filePath, quantity } from '../../schema/parameter.js';
import { LIVE, level } from '../desk/schema.js';

const SOURCES = ['voices', 'feeds'] as const;
export type HeadphoneSource = (typeof SOURCES)[number];

export const headphoneSource = (about: string) =>
  choice(SOURCES, `${about}: the voices where they are, or what the venue's speakers play.`);

const turn = (about: string, most: number) =>
  quantity({ unit: '°', range: [-720, 720], slider: [-most, most], about })
    .default(0)
    .meta(LIVE);

export const headphonesSchema = z
  .strictObject({
    sofa: filePath('A SOFA file of head-related impulse responses, in place of the built-in ones.').optional(),
    listen: headphoneSource("What the page's Listen button plays").default('voices').meta(LIVE),
    gain: level('On top of the master gain.', 24, [-40, 12]).meta(LIVE),
    yaw: turn('How far the head is turned to the left.', 180),
    pitch: turn('How far it then looks up.', 90),
    roll: turn('How far it then leans to the right.', 90),
  })
  .describe('For headphone banks, the Listen button and binaural files.');

export type Headphones = z.output<typeof headphonesSchema>;
