import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';
import { angle, rate, size, sizeCell } from './space.js';
import { planSteps, turnBy } from './steps.js';

const ECCENTRICITIES = { low: 0, high: 0.99 };

const schema = moduleSchema(
  'kepler',
  "A planet's orbit, with the listener at one focus. It starts at its nearest point.",
  {
    rate: rate('Orbits a second, to the left.').default(0.25),
    distance: size('The semi-major axis.').default(4),
    eccentricity: quantity({ range: [ECCENTRICITIES.low, ECCENTRICITIES.high], about: '0 is a circle.' }).default(0.5),
    inclination: angle("Of the orbit's plane.").default(0),
    node: angle('The azimuth at which it rises through ear height.').default(0),
    periapsis: angle('From there, along the orbit, to its nearest point.').default(0),
    precession: rate('Turns a second of that nearest point.').default(0),
  },
);

export const kepler = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({
    kernel: 'turn',
    ...planSteps([
      { ...turnBy('z', spec.periapsis), rate: spec.precession },
      turnBy('x', spec.inclination),
      turnBy('z', spec.node),
    ]),
    input: {
      kernel: 'kepler',
      cells: [{ value: spec.rate }, sizeCell(spec.distance), { value: spec.eccentricity, ...ECCENTRICITIES, pace: 1 }],
      stateWords: 1,
      reach: spec.distance * (1 + spec.eccentricity),
    },
  }),
};
