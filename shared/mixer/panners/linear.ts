import type * as z from 'zod';
import { floatWord } from '../../audio/heap.js';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { unit } from '../../space/vector.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const schema = moduleSchema('linear', 'The three speakers around the sound, with gains that add up to 1.', focusShape);

export const linear = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({ kernel: 'linear', cells: focusCells(spec) }),
  prepare({ heap, hull, hullBuses, triangulation }: Room): Panning {
    const directions = [0, 0, 0, ...triangulation.corners.flatMap(({ position }) => unit(position))];
    return { kernel: 'linear', context: heap.store([hull, heap.store(directions.map(floatWord))]), buses: hullBuses };
  },
};
