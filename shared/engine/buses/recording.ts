import { channelsOfOrder } from '../../space/harmonics.js';
import { type Context, Misfit } from '../context.js';
import type { Plan } from '../plan.js';
import { factsOf, planPlayback } from '../signals/playback.js';
import type { Bus } from './schema.js';

/** The state of the kernels' `late`. */
export const LATE_WORDS = 65;

/** Furse-Malham's letters, in ACN order, and what takes each to SN3D. */
const LETTERS = 'WYZXVTRSUQOMKLNP';
const TO_SN3D = [2, 1, 1, 1, 3 / 4, 3 / 4, 1, 3 / 4, 3 / 4, 5 / 8, 5 / 9, 32 / 45, 1, 32 / 45, 5 / 9, 5 / 8].map(
  Math.sqrt,
);
/** Its layouts, each known by its number of channels. */
const FUMA = [
  'W',
  'WY',
  'WXY',
  'WXYZ',
  'WXYUV',
  'WXYZUV',
  'WXYUVPQ',
  'WXYZUVPQ',
  'WXYZRSTUV',
  'WXYZRSTUVPQ',
  'WXYZRSTUVKLMNOPQ',
];

/** The ACN channel and the weight of each of a file's channels, or why it has none. */
function componentsOf(format: 'ambix' | 'fuma', channels: number): { acn: number; weight: number }[] | string {
  if (format === 'ambix') {
    if (Number.isInteger(Math.sqrt(channels)))
      return Array.from({ length: channels }, (_, acn) => ({ acn, weight: 1 }));
    return 'AmbiX has 4, 9, 16, 25, 36, 49 or 64; if it is Furse-Malham, say `format: fuma`';
  }
  const letters = FUMA.find(({ length }) => length === channels);
  if (!letters) return `Furse-Malham has ${FUMA.map(({ length }) => length).join(', ')}`;
  return [...letters].map((letter) => ({
    acn: LETTERS.indexOf(letter),
    weight: TO_SN3D[LETTERS.indexOf(letter)] ?? 1,
  }));
}

/** Adds a bus's recording to its field, a channel at a time. */
export async function withRecording(
  field: Plan,
  { recording, order }: Bus,
  heard: boolean,
  context: Context,
): Promise<Plan> {
  if (!recording) return field;
  const { channels, fuma } = await factsOf(recording, context);
  const components = componentsOf(recording.format ?? (fuma ? 'fuma' : 'ambix'), channels);
  if (typeof components === 'string')
    throw new Misfit([...context.path, 'path'], `${recording.path} has ${channels} channels, but ${components}`);
  return components.reduce((input, { acn, weight }, index) => {
    if (acn >= channelsOfOrder(order)) return input;
    const { cells, stateWords = 0, ...file } = planPlayback(recording, { channel: index + 1, undelayed: true });
    return {
      ...file,
      kernel: 'busRecording',
      cells: [...cells, acn, { value: heard ? weight : 0 }, { value: recording.gain }],
      stateWords: stateWords + LATE_WORDS,
      input,
    };
  }, field);
}
