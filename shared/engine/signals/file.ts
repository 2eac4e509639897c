import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { whole } from '../../schema/parameter.js';
import type { Context } from '../context.js';
import { midiKey } from '../notes/events.js';
import type { Plan } from '../plan.js';
import { factsOf, planPlayback, playbackShape } from './playback.js';

const schema = moduleSchema(
  'file',
  'A sound file at any sample rate. A change to any key but `rate` and `key` starts it again.',
  {
    ...playbackShape,
    channel: whole({
      range: [0, 65_535],
      slider: [0, 16],
      about: 'The channel to play, from 1; 0 is the mean of all.',
    }).default(0),
    key: midiKey('With notes, the one that plays it at its own pitch.').default(60),
  },
);

export const file = {
  schema,
  /** A lock follows the pitch that is found in it. */
  tracked: true,
  async plan(spec: z.output<typeof schema>, context: Context): Promise<Plan> {
    const use = { channel: spec.channel, whole: context.tuning !== undefined };
    await factsOf(spec, context, use);
    return planPlayback(spec, use, spec.key);
  },
};
