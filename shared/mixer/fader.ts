// The host's side of shared/kernels/mixer/fader.ts.
import type { Heap } from '../audio/heap.js';
import type { Address } from '../audio/kernel-exports.js';

const HEADER_BYTES = 16;

export function faderBytes(slotBytes: number): number {
  return HEADER_BYTES + 3 * slotBytes;
}

/** Between blocks: asks for a setting. The one that was last asked for starts no fade. */
export function want(heap: Heap, fader: Address, setting: ArrayBuffer): void {
  const words = new Uint32Array(setting);
  const wanted = heap.words(fader + HEADER_BYTES, words.length);
  if (words.every((word, index) => word === wanted[index])) return;
  wanted.set(words);
  heap.words(fader, 1).fill(1);
}
