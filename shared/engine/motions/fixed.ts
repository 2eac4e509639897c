import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { type Plan, degrees } from '../plan.js';
import { angle, elevation, elevationCell, size, sizeCell } from './space.js';

const schema = moduleSchema('fixed', 'Stays in one place.', {
  azimuth: angle('0 is the front and 90 the left.').default(0),
  elevation,
  distance: size('From the listener.').default(1),
});

export const fixed = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({
    kernel: 'fixed',
    cells: [degrees(spec.azimuth), elevationCell(spec.elevation), sizeCell(spec.distance)],
    reach: spec.distance,
  }),
};
