import { Refusal } from '../system/refusal.js';
import type { Address } from './kernel-exports.js';

const PAGE = 65_536;
const ALIGNMENT = 64;
/** Just under 2 GiB, so that an address is never negative as a 32-bit integer. */
const MOST_PAGES = 32_767;

/** Rounds up to one of eight sizes in each octave, so that a freed block is likely to fit a later request. */
function sizeClass(bytes: number): number {
  const step = Math.max(ALIGNMENT, 2 ** Math.floor(Math.log2(Math.max(1, bytes))) / 8);
  return Math.max(1, Math.ceil(bytes / step)) * step;
}

/** The kernels' memory. Only the host allocates, and it frees nothing that the audio thread can still reach. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  /** The first page holds the kernels' constants. */
  #top = PAGE;
  #sizes = new Map<Address, number>();
  #spare = new Map<number, Address[]>();

  /** A cleared block that starts on a cache line. */
  allocate(bytes: number): Address {
    const size = sizeClass(bytes);
    const reused = this.#spare.get(size)?.pop();
    if (reused) this.bytes(reused, size).fill(0);
    const address = reused ?? this.#extend(size);
    this.#sizes.set(address, size);
    return address;
  }

  free(address: Address): void {
    const size = this.#sizes.get(address);
    if (!size) throw new Error(`block ${address} is not in use`);
    this.#sizes.delete(address);
    const spare = this.#spare.get(size) ?? [];
    spare.push(address);
    this.#spare.set(size, spare);
  }

  /** A new block that holds these 32-bit words. */
  store(words: ArrayLike<number>): Address {
    const address = this.allocate(4 * words.length);
    this.words(address, words.length).set(words);
    return address;
  }

  get blocksInUse(): number {
    return this.#sizes.size;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  words(address: Address, length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, length);
  }

  floats(address: Address, length: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, length);
  }

  doubles(address: Address, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }

  #extend(size: number): Address {
    const address = this.#top;
    const pages = Math.ceil((address + size) / PAGE);
    if (pages > MOST_PAGES)
      throw new Refusal('the show needs more than the 2 GB of memory that the audio path can address');
    const present = this.memory.buffer.byteLength / PAGE;
    if (pages > present) this.memory.grow(Math.min(MOST_PAGES, Math.max(pages, Math.ceil(present * 1.5))) - present);
    this.#top += size;
    return address;
  }
}

/** The word that holds a float's bits. */
export function floatWord(value: number): number {
  return new Uint32Array(Float32Array.of(value).buffer)[0] ?? 0;
}
