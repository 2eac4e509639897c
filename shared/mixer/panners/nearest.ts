import type * as z from 'zod';
import { floatWord } from '../../audio/heap.js';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { overlap } from '../../space/triangulate.js';
import { dot } from '../../space/vector.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const schema = moduleSchema('nearest', 'The one speaker whose direction is closest. A moving sound jumps.', focusShape);

export const nearest = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({ kernel: 'nearest', cells: focusCells(spec) }),
  prepare(room: Room): Panning {
    const places = room.triangulation.corners.filter(({ kind }) => kind === 'speaker');
    const floats = places.flatMap(({ position, feed }) => {
      const neighbour = Math.max(
        -1,
        ...places.map((other) => (other.feed === feed ? -1 : dot(position, other.position))),
      );
      // Half the way to the closest neighbour, less what rounding could add.
      return [...position, Math.sqrt((1 + neighbour) / 2) + 1e-5, overlap(feed, room.everywhere)];
    });
    return {
      kernel: 'nearest',
      context: room.heap.store([places.length, ...floats.map(floatWord)]),
      buses: room.buses(places.map(({ feed }) => feed)),
    };
  },
};
