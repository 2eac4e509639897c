import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { item } from '../../system/item.js';
import { builtInLayout, loadLayout } from '../../venue/load-layout.js';
import { type Speaker, layoutFileForms } from '../../venue/layout.js';
import { type Context, Misfit, readFor } from '../context.js';
import { fixed } from '../motions/fixed.js';
import { size } from '../motions/space.js';
import type { Plan } from '../plan.js';
import { factsOf, planPlayback, playbackShape } from './playback.js';

const schema = moduleSchema(
  'bed',
  "A file of speaker feeds. Each sounds from where its speaker was, in place of the voice's motion.",
  {
    ...playbackShape,
    layout: z.union(layoutFileForms).meta({
      description: "The layout that it was made for, in any format that a venue's may have.",
      expected: 'the path of a layout file, or a mapping with a `file`',
    }),
    distance: size('Of every channel. Those of subwoofers sound from all round.').default(1),
  },
);

type Spec = z.output<typeof schema>;

/** Those that the file has a channel for: by their numbers, or in order if it has just as many channels as there are speakers. */
async function feedsOf(spec: Spec, context: Context): Promise<Speaker[]> {
  const { channels } = await factsOf(spec, context);
  const { file: written, ...options } = typeof spec.layout === 'string' ? { file: spec.layout } : spec.layout;
  const speakers = await readFor(context, ['layout', written], `layout ${JSON.stringify(options)}`, (file) =>
    loadLayout(builtInLayout(written, file) ?? file, options),
  );
  if (speakers.every(({ channel }) => channel <= channels)) return speakers;
  if (speakers.length === channels) return speakers.map((speaker, index) => ({ ...speaker, channel: index + 1 }));
  const highest = item(speakers, speakers.length - 1).channel;
  throw new Misfit(
    [...context.path, 'layout'],
    `it has ${speakers.length} speakers, up to channel ${highest}, but ${spec.path} has ${channels} channels`,
  );
}

export const bed = {
  schema,
  /** The motion of each of its emitters. */
  async places(spec: Spec, context: Context): Promise<Plan[]> {
    return (await feedsOf(spec, context)).map(({ azimuth, elevation, direct }) =>
      fixed.plan({ type: 'fixed', azimuth, elevation, distance: direct ? 0 : spec.distance }),
    );
  },
  async plan(spec: Spec, context: Context): Promise<Plan> {
    const feeds = await feedsOf(spec, context);
    const use = { channel: item(feeds, context.copy % feeds.length).channel, whole: context.tuning !== undefined };
    if (use.whole) await factsOf(spec, context, use);
    return planPlayback(spec, use, 60);
  },
};
