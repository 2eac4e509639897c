import { moduleSchema } from '../../schema/module.js';
import type { Context } from '../context.js';
import type { Plan } from '../plan.js';
import { frequency, pitchCell } from './pitch.js';

/** `shape` is the kernel's number for it. */
function wave<const Type extends string>(type: Type, shape: number, about: string) {
  return {
    schema: moduleSchema(type, about, { frequency: frequency().default(440) }),
    plan: (spec: { type: Type; frequency: number }, context: Context): Plan => ({
      kernel: 'wave',
      cells: [shape, pitchCell(spec.frequency, context)],
      stateWords: 1,
      table: 'makeEdgeTables',
    }),
  };
}

export const saw = wave('saw', 0, 'A band-limited rising ramp from −1 to 1.');
export const square = wave('square', 1, 'A band-limited square wave between −1 and 1.');
export const triangle = wave('triangle', 2, 'A band-limited triangle wave with a peak of 1.');
export const impulse = wave('impulse', 3, 'A band-limited impulse with a peak of 1, once a cycle.');
