import * as z from 'zod';
import { choice, quantity } from '../schema/parameter.js';
import { LIMITS } from '../system/limits.js';
import { type Glide, type Plan, links, positive } from './plan.js';

/** In the order of the Carson filter's kernel. */
export const DOPPLERS = ['off', 'symmetric', 'physical', 'equal-depth'] as const;
/** In order of the power of the distance. */
const ATTENUATIONS = ['off', 'inverse', 'inverse-square'] as const;
/** Words that hold 64 floats back, and a flag. */
const DIRECT_WORDS = 33;
const CARSON_WORDS = 9;
const SHORTEST_FLIGHT = 1 / 16;

export const propagationShape = {
  gain: quantity({
    unit: 'dB',
    range: [-200, 60],
    slider: [-60, 12],
    about: 'The level within 1 m of the listener.',
  }).default(0),
  mute: z.boolean().describe('Silences it. It goes on moving.').default(false),
  solo: z.boolean().describe('Silences every voice that is not soloed.').default(false),
  doppler: choice(
    DOPPLERS,
    '`symmetric` delays the sound by its present distance, and `physical` by the distance that it came from. `equal-depth` is `physical` with a bounce slowed on its way in.',
  ).default('symmetric'),
  attenuation: choice(ATTENUATIONS, 'How the level falls beyond 1 m: not at all, as 1/d or as 1/d².').default(
    'inverse',
  ),
  carson: z.boolean().describe("Whether a bounce is low-passed at the edge of Carson's bandwidth.").default(false),
};

type Propagation = z.output<z.ZodObject<typeof propagationShape>>;

export interface Journey {
  /** A factor on the level. */
  trim: number;
  speedOfSound: number;
  /** The longest that the sound can be in flight, in seconds. */
  flight: number;
  /** For the Carson filter, if it is on. */
  pitch?: Glide;
}

export function soundSpeedCell(value: number): Glide {
  return { value, low: LIMITS.slowestSound, pace: 1 / 100 };
}

function arrival(
  signal: Plan,
  { gain, doppler, attenuation }: Propagation,
  { trim, speedOfSound, flight }: Journey,
): Plan {
  const cells = [
    { value: gain, low: -200, high: 60 },
    positive(trim),
    ATTENUATIONS.indexOf(attenuation),
    doppler === 'off' ? 0 : soundSpeedCell(speedOfSound),
  ];
  const common = { cells, input: signal, fresh: true };
  // The room grows in steps, since each step is a cross-fade.
  const seconds = SHORTEST_FLIGHT * 2 ** Math.max(0, Math.ceil(Math.log2(flight / SHORTEST_FLIGHT)));
  if (doppler === 'physical' || doppler === 'equal-depth')
    return { ...common, kernel: 'physical', table: 'makeAirTables', flight: { seconds, words: 'physicalWords' } };
  if (doppler === 'off' || links(signal).every(({ timeless }) => timeless))
    return { ...common, kernel: 'direct', stateWords: DIRECT_WORDS };
  return { ...common, kernel: 'line', table: 'makeSincTables', flight: { seconds, words: 'lineWords' } };
}

/** The chain from a signal to what reaches the listener. */
export function propagate(signal: Plan, voice: Propagation, journey: Journey): Plan {
  const input = arrival(signal, voice, journey);
  if (!journey.pitch) return input;
  const cells = [DOPPLERS.indexOf(voice.doppler), journey.pitch, soundSpeedCell(journey.speedOfSound)];
  return { kernel: 'carson', cells, stateWords: CARSON_WORDS, fresh: true, input };
}
