import type * as z from 'zod';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const schema = moduleSchema('vbap', 'The three speakers around the sound, at constant power.', focusShape);

export const vbap = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({ kernel: 'vbap', cells: focusCells(spec) }),
  prepare: (room: Room): Panning => ({ kernel: 'vbap', context: room.hull, buses: room.hullBuses }),
};
