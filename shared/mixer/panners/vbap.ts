import type * as z from 'zod';
import type { Heap } from '../../audio/heap.js';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { triangulate } from '../../space/triangulate.js';
import { direction } from '../../space/vector.js';
import { item } from '../../system/item.js';
import type { Speaker } from '../../venue/layout.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import { storeHull } from './vbap-hull.js';

const schema = moduleSchema('vbap', 'The three speakers around the sound, at constant power.', focusShape);

export const vbap = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({ kernel: 'vbap', cells: focusCells(spec) }),
  prepare(heap: Heap, speakers: readonly Speaker[]): Panning {
    const triangulation = triangulate(speakers.map(direction));
    const everywhere = new Map(speakers.map((_, index) => [index, 1 / Math.sqrt(speakers.length)]));
    const feeds = [everywhere, ...triangulation.corners.map(({ feed }) => feed)];
    return {
      kernel: 'vbap',
      context: storeHull(heap, triangulation, everywhere),
      buses: feeds.map((feed) => new Map([...feed].map(([index, gain]) => [item(speakers, index).channel, gain]))),
    };
  },
};
