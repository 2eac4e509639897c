import type * as z from 'zod';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { whole } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Choices, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const schema = moduleSchema('direct', 'Straight to one channel of the layout, wherever the sound is.', {
  channel: whole({
    range: [1, LIMITS.channel],
    slider: [1, 64],
    about: 'A direct out, a subwoofer or any speaker. In a venue that lacks it, the voice is silent.',
  }).default(1),
});

/** For AmbiX and headphones, where the voice is heard from its position. */
const FOCUS = { centre: focusShape.centre.parse(undefined), spread: 0 };

export const direct = {
  schema,
  plan: ({ channel }: z.output<typeof schema>): Plan => ({
    kernel: 'straight',
    cells: [...focusCells(FOCUS), channel],
  }),
  prepare({ layout }: Room): Choices {
    const choices = new Array<Choices[number]>(LIMITS.channel).fill(undefined);
    for (const { channel } of layout.speakers)
      choices[channel - 1] = { kernel: 'straight', context: 0, buses: [new Map([[channel, 1]])] };
    return choices;
  },
};
