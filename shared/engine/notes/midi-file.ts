import * as z from 'zod';
import { readMidi } from '../../files/midi.js';
import { moduleSchema } from '../../schema/module.js';
import { filePath, quantity, showTime, whole } from '../../schema/parameter.js';
import { Refusal } from '../../system/refusal.js';
import { type Context, readFor } from '../context.js';
import { eventOf, scoreOf } from './events.js';
import { playingShape } from './playing.js';

const SHORTEST_LOOP = 0.01;

const schema = moduleSchema('file', 'The notes of a standard MIDI file.', {
  path: filePath('The file, relative to the show.'),
  track: whole({ range: [1, 65_535], slider: [1, 32], about: 'The one track to play, from 1.' }).optional(),
  channel: whole({ range: [1, 16], about: 'The one channel to play.' }).optional(),
  at: showTime('When the file starts.').default(0),
  tempo: quantity({ range: [0.01, 100], slider: [0.25, 4], about: "A factor on the file's own tempo." }).default(1),
  loop: z.boolean().describe('Whether it starts again at its end, after the same wait.').default(false),
  ...playingShape,
});

export const midiFile = {
  schema,
  plan: ({ path, track, channel, at, tempo, loop }: z.output<typeof schema>, context: Context): Promise<number[]> =>
    readFor(context, ['path', path], JSON.stringify(['score', track, channel, at, tempo, loop]), async (file) => {
      const midi = await context.library.read(path, 'midi', readMidi);
      const chosen = midi.events.filter(
        (event) => (track ?? event.track) === event.track && (channel ?? event.channel) === event.channel,
      );
      if (!chosen.some(({ kind }) => kind === 'note')) {
        throw new Refusal(
          `${file} has no notes${track ? ` in track ${track}` : ''}${channel ? ` on channel ${channel}` : ''}`,
        );
      }
      const length = Math.max(SHORTEST_LOOP, at + midi.seconds / tempo);
      const events = chosen.map((event) => ({ seconds: at + event.seconds / tempo, event: eventOf(event, 'score') }));
      // A file may end with keys or the pedal still down.
      const ends = [...new Set(chosen.map((event) => event.channel))].map((used) => ({
        seconds: length,
        event: eventOf({ kind: 'silence', channel: used }, 'score'),
      }));
      return scoreOf([...events, ...ends], loop ? length : 0);
    }),
};
