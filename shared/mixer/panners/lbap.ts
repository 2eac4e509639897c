import type * as z from 'zod';
import { floatWord } from '../../audio/heap.js';
import type { Plan } from '../../engine/plan.js';
import { moduleSchema } from '../../schema/module.js';
import { type Layer, type Post, layersOf } from '../../space/layers.js';
import { item } from '../../system/item.js';
import { type Panning, focusCells, focusShape } from '../panning.js';
import type { Room } from '../room.js';

const POST_BYTES = 16;

const schema = moduleSchema(
  'lbap',
  'A pair of speakers in the ring below the sound and in the ring above, at constant power.',
  focusShape,
);

const speakersOf = ({ posts }: Layer) => posts.flatMap(({ speakers }) => speakers);

/** The ring several times round, so that the kernel can walk past either end of a turn. */
function storePosts({ heap, speakers }: Room, ring: readonly Post[], allPosts: readonly Post[]): number {
  const posts = [-1, 0, 1, 2].flatMap((turn) => ring.map((post) => ({ post, turns: turn + post.azimuth / 360 })));
  const words = posts.flatMap(({ post, turns }, index) => {
    const pace = ring.length > 1 ? 1 / ((posts[index + 1]?.turns ?? Infinity) - turns) : 0;
    const overlap = Math.sqrt(post.speakers.length / speakers.length);
    return [floatWord(turns), floatWord(pace), 1 + allPosts.indexOf(post), floatWord(overlap)];
  });
  return heap.store(words) + POST_BYTES * ring.length;
}

export const lbap = {
  schema,
  plan: (spec: z.output<typeof schema>): Plan => ({ kernel: 'lbap', cells: focusCells(spec) }),
  prepare(room: Room): Panning {
    const layers = layersOf(room.speakers);
    const posts = layers.flatMap((layer) => layer.posts);
    const words = layers.flatMap((layer, index) => {
      const above = layers[index + 1];
      const own = speakersOf(layer);
      const shares = above && speakersOf(above).includes(item(own, 0));
      return [
        floatWord(layer.elevation / 360),
        floatWord(above ? 360 / (above.elevation - layer.elevation) : 0),
        storePosts(room, layer.posts, posts),
        floatWord(shares ? room.speakers.length / own.length : 0),
      ];
    });
    const feeds = posts.map(
      ({ speakers }) => new Map(speakers.map((index) => [index, 1 / Math.sqrt(speakers.length)])),
    );
    return { kernel: 'lbap', context: room.heap.store(words), buses: room.buses(feeds) };
  },
};
