import { choice, quantity } from '../schema/parameter.js';
import { LIMITS } from '../system/limits.js';
import type { Plan } from './plan.js';

/** Each mode's plan for hearing a signal from where the emitter is. */
const DOPPLERS = {
  off: (signal: Plan): Plan => signal,
  symmetric: (signal: Plan, speedOfSound: number): Plan => ({
    kernel: 'symmetricDoppler',
    cells: [{ value: speedOfSound, low: LIMITS.slowestSound, pace: 1 / 100 }],
    stateWords: 1,
    input: signal,
  }),
};

/** In order of the power of the distance. */
const ATTENUATIONS = ['off', 'inverse', 'inverse-square'] as const;

type Doppler = keyof typeof DOPPLERS;

export const propagationShape = {
  gain: quantity({
    unit: 'dB',
    range: [-200, 60],
    slider: [-60, 12],
    about: 'The level within 1 m of the listener.',
  }).default(0),
  doppler: choice(Object.keys(DOPPLERS) as Doppler[], '`symmetric` delays the sound by its present distance.').default(
    'symmetric',
  ),
  attenuation: choice(ATTENUATIONS, 'How the level falls beyond 1 m: not at all, as 1/d or as 1/d².').default(
    'inverse',
  ),
};

interface Propagation {
  gain: number;
  doppler: Doppler;
  attenuation: (typeof ATTENUATIONS)[number];
}

/** The chain from a signal to what reaches the listener. */
export function propagate(signal: Plan, { gain, doppler, attenuation }: Propagation, speedOfSound: number): Plan {
  return {
    kernel: 'level',
    cells: [{ value: gain, low: -200, high: 60 }, ATTENUATIONS.indexOf(attenuation)],
    input: DOPPLERS[doppler](signal, speedOfSound),
  };
}
