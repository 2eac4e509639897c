import type * as z from 'zod';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { name, whole } from '../../schema/parameter.js';
import { HIGHEST_ORDER, channelsOfOrder } from '../../space/harmonics.js';
import { item } from '../../system/item.js';
import { allrad } from '../allrad.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const schema = moduleSchema('ambisonic', 'Encoded as Ambisonics, and decoded to the speakers.', {
  bus: name.describe('The bus of the show that it joins, whose order it then has.').optional(),
  order: whole({ range: [1, HIGHEST_ORDER], about: 'With no bus: the higher, the sharper.' }).default(3),
  ...focusShape,
});

/** For each order, the gains of the ACN channels in each speaker channel. */
function decoders({ layout: { decoder }, speakers, triangulation }: Room): [number, ArrayLike<number>][][] {
  if (!decoder)
    return allrad(triangulation, speakers.length).map((rows) =>
      rows.map((row, index) => [item(speakers, index).channel, row]),
    );
  const rows = decoder.channels.map((channel, row): [number, number[]] => [channel, item(decoder.matrix, row)]);
  const panned = rows.filter(([channel]) => speakers.some((speaker) => speaker.channel === channel));
  return Array.from({ length: HIGHEST_ORDER }, () => panned);
}

export const ambisonic = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({ kernel: 'ambix', cells: [...focusCells(spec), spec.order] }),
  /** One panning for each order, from 1. Its buses are the ACN channels. */
  prepare: (room: Room): Panning[] =>
    decoders(room).map((rows, index) => ({
      kernel: 'ambix',
      context: index + 1,
      buses: Array.from(
        { length: channelsOfOrder(index + 1) },
        (_, acn) => new Map(rows.map(([channel, row]) => [channel, row[acn] ?? 0])),
      ),
    })),
};
