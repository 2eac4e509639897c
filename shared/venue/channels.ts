import * as z from 'zod';
import { LIMITS } from '../system/limits.js';

const EXPECTED = `channels from 1 to the limit of ${LIMITS.channel}, such as 5, 1-12 or "1-12, 48"`;

export const channelsSchema = z
  .union([z.int(), z.string(), z.array(z.union([z.int(), z.string()]))])
  .meta({ description: 'The speaker channels that it plays, in order.', expected: EXPECTED });

/** The channels that `1-12, 48` or a list of such parts means, or why it means none. */
export function parseChannels(written: z.output<typeof channelsSchema>): number[] | string {
  const parts = [written]
    .flat()
    .join(',')
    .replace(/\s*(-|\u2013|\u2212|\.\.)\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const channels = new Set<number>();
  for (const part of parts.length ? parts : ['']) {
    const [, first = '0', last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (+first < 1 || +last < +first || +last > LIMITS.channel)
      return `expected ${EXPECTED}, found "${part.slice(0, 40)}"`;
    for (let channel = +first; channel <= +last; channel++) {
      if (channels.has(channel)) return `channel ${channel} appears twice`;
      channels.add(channel);
    }
  }
  return [...channels];
}

/** Ascending runs are written as ranges. */
export function formatChannels(channels: readonly number[]): string {
  const parts = channels.flatMap((channel, index) => {
    const [follows, leads] = [channels[index - 1] === channel - 1, channels[index + 1] === channel + 1];
    return follows ? (leads ? [] : [`-${channel}`]) : [`${index ? ', ' : ''}${channel}`];
  });
  return parts.join('');
}
