import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { whole } from '../../schema/parameter.js';
import type { Plan } from '../plan.js';
import { coordinate, coordinateCell, rate, size, sizeCell } from './space.js';

const windings = (about: string) => whole({ range: [-100, 100], slider: [0, 16], about });

const schema = moduleSchema('knot', 'A torus knot about the listener.', {
  p: windings('Times that it goes round the listener.').default(2),
  q: windings('Times that it goes round the tube meanwhile.').default(3),
  rate: rate('Whole knots a second.').default(0.1),
  radius: size('From the listener to the middle of the tube.').default(3),
  tube: size("The tube's radius.").default(1),
  height: coordinate("Of the tube's middle.").default(0),
});

export const knot = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({
    kernel: 'knot',
    cells: [
      spec.p,
      spec.q,
      { value: spec.rate },
      sizeCell(spec.radius),
      sizeCell(spec.tube),
      coordinateCell(spec.height),
    ],
    stateWords: 1,
    reach: Math.hypot(spec.radius, spec.height) + spec.tube,
  }),
};
