import type * as z from 'zod';
import { floatWord } from '../../audio/heap.js';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { quantity } from '../../schema/parameter.js';
import { direction, scale } from '../../space/vector.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const LEAST_BLUR = 0.01;
/** The rolloff at which a gain is exactly 1/d. */
const INVERSE = 6;
/** The samples, of every 32, at which the kernel works out the gains on a smooth path. */
const KNOTS = [0, 8, 23, 31];

const schema = moduleSchema(
  'dbap',
  'Every speaker, by its distance from the sound, at constant power. It needs no sweet spot.',
  {
    rolloff: quantity({
      unit: 'dB',
      range: [1, 18],
      about: "How much a speaker's gain falls when its distance from the sound doubles.",
    }).default(INVERSE),
    blur: quantity({
      unit: 'm',
      range: [LEAST_BLUR, 100],
      slider: [LEAST_BLUR, 5],
      fine: true,
      about: 'Keeps the sound this far from every speaker, so that it never gathers in one.',
    }).default(0.2),
    ...focusShape,
  },
);

/** Lagrange's: for each knot, its weight at each sample of a stretch. */
function cubicWeights(): number[] {
  return KNOTS.flatMap((knot) =>
    Array.from({ length: 32 }, (_, n) =>
      KNOTS.reduce((weight, other) => (other === knot ? weight : (weight * (n - other)) / (knot - other)), 1),
    ),
  );
}

export const dbap = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({
    kernel: 'dbap',
    cells: [
      ...focusCells(spec),
      { value: spec.blur, low: LEAST_BLUR },
      { value: spec.rolloff / INVERSE, low: 0, high: 3 },
    ],
  }),
  prepare(room: Room): Panning {
    const { heap, speakers } = room;
    const places = speakers.flatMap((speaker) => [...scale(direction(speaker), speaker.distance), 0]);
    return {
      kernel: 'dbap',
      context: heap.store([
        heap.store(places.map(floatWord)),
        speakers.length,
        heap.allocate(16 * speakers.length),
        heap.store(cubicWeights().map(floatWord)),
      ]),
      buses: room.buses(speakers.map((_, index) => new Map([[index, 1]]))),
    };
  },
};
