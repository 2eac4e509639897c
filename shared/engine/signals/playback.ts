// What every way of playing a sound file has: a voice's, a bed's and a bus's.
import * as z from 'zod';
import { filePath, quantity, showTime } from '../../schema/parameter.js';
import { type Context, readFor } from '../context.js';
import type { Plan, Recording } from '../plan.js';
import { openRecording } from '../tapes.js';

const RATES = { low: 0, high: 4 };

export const playbackShape = {
  path: filePath('A WAV, RF64, BW64, AIFF or FLAC file, relative to the show.'),
  rate: quantity({
    range: [RATES.low, RATES.high],
    initial: 1,
    about: 'How fast it plays: 2 is an octave up.',
  }).default(1),
  start: showTime('Where in the file it begins.').default(0),
  loop: z.boolean().describe('Whether it repeats.').default(true),
  loopStart: showTime('Where the loop begins, if not at the start of the file.').optional(),
  loopEnd: showTime('Where the loop ends, if not at the end of the file.').meta({ initial: 1 }).optional(),
};

export type Playback = z.output<z.ZodObject<typeof playbackShape>>;

type Use = Pick<Recording, 'channel' | 'whole' | 'undelayed'>;

const recordingOf = ({ path, start, loop, loopStart, loopEnd }: Playback, use: Use): Recording => ({
  path,
  start,
  loop,
  loopStart,
  loopEnd,
  ...use,
});

/** Checks that the file can be played so, and says what it holds. */
export function factsOf(
  playback: Playback,
  context: Context,
  use: Use = { channel: 0 },
): Promise<{ channels: number; fuma: boolean }> {
  const recording = recordingOf(playback, use);
  return readFor(context, ['path', playback.path], JSON.stringify(recording), async (file) => {
    const reader = await openRecording(file, recording);
    await reader.close();
    return { channels: reader.channels, fuma: reader.fuma };
  });
}

/** With notes, `key` is the one that plays it at its own pitch. */
export function planPlayback(playback: Playback, use: Use, key = 69): Plan {
  const pitched = use.whole === true;
  const cells = [{ value: playback.rate, ...RATES, pitched }, pitched ? 2 ** ((69 - key) / 12) : 1];
  return { kernel: 'file', cells, stateWords: 4, recording: recordingOf(playback, use), timeless: true };
}
