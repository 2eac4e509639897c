import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { name } from '../../schema/parameter.js';
import type { Context } from '../context.js';
import type { Plan } from '../plan.js';
import { coordinateCell, position } from './space.js';

const schema = moduleSchema(
  'chord',
  "A place in one of the show's `chords`: its motion, plus this offset times its scale.",
  {
    chord: name.describe("The chord's name."),
    offset: position('From the motion, at a scale of 1.').default([0, 0, 0]),
  },
);

export const chord = {
  schema,
  plan({ chord: named, offset }: z.output<typeof schema>, context: Context): Plan {
    const { key, scale, reach } = context.chord(named);
    return {
      kernel: 'chord',
      cells: [...offset.map(coordinateCell), { value: scale, pace: 1 / 10 }],
      reads: key,
      reach: reach + Math.abs(scale) * Math.hypot(...offset),
    };
  },
};
