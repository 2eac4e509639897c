import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity, showTime } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Context, Misfit } from '../context.js';
import { eventOf, midiKey, scoreOf } from './events.js';
import { playingShape } from './playing.js';

const note = z
  .strictObject({
    at: showTime('When it starts.').default(0),
    key: midiKey('Its pitch.').default(69),
    length: quantity({
      unit: 's',
      range: [0.001, LIMITS.renderSeconds],
      slider: [0.001, 8],
      fine: true,
      about: 'How long it is held.',
    }).default(0.5),
    velocity: quantity({ range: [1, 127], about: 'How hard it is played.' }).default(127),
  })
  .meta({ positional: true });

const schema = moduleSchema('list', 'Notes written in the show.', {
  list: z
    .array(note)
    .max(LIMITS.listEntries)
    .describe('Each may be written `[at, key, length, velocity]`.')
    .default([]),
  loop: quantity({
    unit: 's',
    range: [0.01, LIMITS.renderSeconds],
    slider: [0.01, 32],
    fine: true,
    about: 'The list repeats after this long.',
  }).optional(),
  ...playingShape,
});

export const list = {
  schema,
  plan({ list: notes, loop }: z.output<typeof schema>, { path }: Context): number[] {
    const late = notes.findIndex(({ at }) => at >= (loop ?? Infinity));
    if (late >= 0) throw new Misfit([...path, 'list', late], `this note starts after the loop of ${loop} s has ended`);
    const strike = (index: number, key: number, velocity: number) =>
      eventOf({ kind: 'note', channel: 1, key, velocity }, 'score', index);
    const end = (at: number, length: number) => (!loop ? at + length : length >= loop ? at : (at + length) % loop);
    // The ends go first, so that a note which ends as another starts makes room for it.
    const ends = notes.map(({ at, key, length }, index) => ({
      seconds: end(at, length),
      event: strike(index, key, 0),
    }));
    const starts = notes.map(({ at, key, velocity }, index) => ({
      seconds: at,
      event: strike(index, key, velocity / 127),
    }));
    return scoreOf([...ends, ...starts], loop ?? 0);
  },
};
