import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import type { Plan } from '../plan.js';
import { coordinateCell, position } from './space.js';
import { planSteps, stepsSchema } from './steps.js';

const schema = moduleSchema('rotation', 'Turns a starting point about the listener, through a chain of steps.', {
  start: position('The point before any turn.').default([1, 0, 0]),
  steps: stepsSchema.prefault([{}]),
});

export const rotation = {
  schema,
  plan({ start, steps }: z.output<typeof schema>): Plan {
    const { cells, stateWords } = planSteps(steps);
    return {
      kernel: 'rotation',
      cells: [...start.map(coordinateCell), ...cells],
      stateWords,
      reach: Math.hypot(...start),
    };
  },
};
