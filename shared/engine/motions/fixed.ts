import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Plan, degrees, metres } from '../plan.js';

const schema = moduleSchema('fixed', 'Stays in one place.', {
  azimuth: quantity({
    unit: '°',
    range: [-36_000, 36_000],
    slider: [-180, 180],
    about: '0 is the front and 90 the left.',
  }).default(0),
  elevation: quantity({ unit: '°', range: [-90, 90], about: '0 is ear height and 90 overhead.' }).default(0),
  distance: quantity({
    unit: 'm',
    range: [0, LIMITS.metres],
    slider: [0, 50],
    fine: true,
    about: 'From the listener.',
  }).default(1),
});

export const fixed = {
  schema,
  plan: ({ azimuth, elevation, distance }: z.output<typeof schema>): Plan => ({
    kernel: 'fixed',
    cells: [
      degrees(azimuth),
      { value: elevation, low: -90, high: 90 },
      metres(distance, { low: 0, high: LIMITS.metres }),
    ],
  }),
};
