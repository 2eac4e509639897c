import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { filePath, quantity, whole } from '../../schema/parameter.js';
import { type Context, readFor } from '../context.js';
import { midiKey } from '../notes/events.js';
import type { Plan } from '../plan.js';
import { openRecording } from '../tapes.js';

const RATES = { low: 0, high: 4 };

const schema = moduleSchema(
  'file',
  'A sound file at any sample rate. A change to any key but `rate` and `key` starts it again.',
  {
    path: filePath('The file, relative to the show.'),
    channel: whole({
      range: [0, 65_535],
      slider: [0, 16],
      about: 'The channel to play, from 1; 0 is the mean of all.',
    }).default(0),
    loop: z.boolean().describe('Whether it starts again at its end.').default(true),
    rate: quantity({ range: [RATES.low, RATES.high], about: 'How fast it plays: 2 is an octave up.' }).default(1),
    key: midiKey('With notes, the one that plays it at its own pitch.').default(60),
  },
);

export const file = {
  schema,
  /** A lock follows the pitch that is found in it. */
  tracked: true,
  async plan({ path, channel, loop, rate, key }: z.output<typeof schema>, context: Context): Promise<Plan> {
    const pitched = context.tuning !== undefined;
    const recording = { path, channel, loop, whole: pitched };
    await readFor(context, ['path', path], JSON.stringify(recording), async (found) =>
      (await openRecording(found, recording)).close(),
    );
    const cells = [{ value: rate, ...RATES, pitched }, pitched ? 2 ** ((69 - key) / 12) : 1];
    return { kernel: 'file', cells, stateWords: 4, recording, timeless: true };
  },
};
