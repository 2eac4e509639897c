import type { Bank } from '../../shared/venue/schema.js';

/** A bank's channels, or for headphones its two ears. */
export function channelCount({ channels, headphones }: Bank): number {
  return headphones ? 2 : channels.length;
}

/** How many outputs the device must be opened with. */
export function outputCount(bank: Bank): number {
  return bank.outputs ? Math.max(...bank.outputs) : channelCount(bank);
}

/** Puts interleaved channels on a device's outputs, which count from 1. The other outputs are left as they are. */
export function patch(from: Float32Array, outputs: readonly number[], to: Float32Array): void {
  const width = (to.length * outputs.length) / from.length;
  outputs.forEach((output, channel) => {
    for (let at = channel, place = output - 1; at < from.length; at += outputs.length, place += width)
      to[place] = from[at] ?? 0;
  });
}
