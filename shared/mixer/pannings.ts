// Pannings in the form that shared/kernels/mixer/panning.ts reads.
import type { Heap } from '../audio/heap.js';
import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import type { Bus, Panning, Prepared } from './panning.js';

export interface Pannings {
  /** For each registered panner. */
  kinds: Prepared[];
  /** The one whose buses take the field of each order, from 1. */
  fields: Panning[];
}

/** The routes from buses to those of their channels that are in a list, which `followRoutes` reads. */
export function storeRoutes(
  heap: Heap,
  buses: readonly Bus[] | Map<number, Bus>,
  channels: readonly number[],
): Address {
  const address = heap.allocate(4 + 12 * [...buses.values()].reduce((sum, { size }) => sum + size, 0));
  const view = new DataView(heap.memory.buffer, address);
  let count = 0;
  channels.forEach((channel, to) => {
    buses.forEach((bus: Bus, from: number) => {
      const gain = bus.get(channel);
      if (!gain) return;
      const at = 4 + 12 * count++;
      view.setUint32(at, from, true);
      view.setUint32(at + 4, to, true);
      view.setFloat32(at + 8, gain, true);
    });
  });
  view.setUint32(0, count, true);
  return address;
}

/** `feeds` is the channel of each bus that the sound is routed to. */
export function storePannings(
  kernels: Kernels,
  { kinds, fields }: Pannings,
  feeds: readonly number[],
  blockSize: number,
): Address {
  const { heap, call } = kernels;
  const stored = new Map<Panning, Address>();
  const addressOf = (panning?: Panning): Address => {
    if (panning && !stored.has(panning)) {
      const { kernel, context, buses } = panning;
      const planes = heap.allocate(2 * buses.length * call.busStride(blockSize));
      stored.set(
        panning,
        heap.store([kernels.indexOf(kernel), context, planes, buses.length, storeRoutes(heap, buses, feeds), 0, 0]),
      );
    }
    return (panning && stored.get(panning)) ?? 0;
  };
  const list = (addresses: Address[]) => heap.store([addresses.length, ...addresses]);
  const byKind = list(
    kinds.map((prepared) => list((Array.isArray(prepared) ? [undefined, ...prepared] : [prepared]).map(addressOf))),
  );
  const byOrder = list(fields.map(addressOf));
  return heap.store([list([...stored.values()]), byKind, byOrder]);
}
