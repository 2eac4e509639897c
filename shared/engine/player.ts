import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import { item } from '../system/item.js';
import type { Chains } from './chains.js';
import { FADE_SECONDS, type Part } from './role.js';
import { type SavedSlot, Slot } from './slot.js';

export interface SavedPlayer {
  key: string;
  part: Part;
  body: Uint8Array;
  slots: SavedSlot[];
}

export interface PlayerPlace {
  kernels: Kernels;
  chains: Chains;
  timing: Timing;
  /** The address of the player with a key. */
  find: (key: string) => Address;
}

function bytesOf(part: Part, { kernels: { call }, timing: { blockSize } }: PlayerPlace): number {
  if (part.kind === 'outlet') return call.outletBytes(part.planes, blockSize);
  if (part.kind === 'bus') return call.busBytes(part.order, blockSize);
  return part.kind === 'emitter' ? call.emitterBytes() : call.keyboardBytes();
}

/** An emitter, an outlet, a keyboard or a bus in the kernels' memory. It lasts as long as the engine, and starts with empty slots. */
export class Player {
  readonly address: Address;
  readonly slots: Slot[];
  #bytes: number;

  constructor(
    private readonly place: PlayerPlace,
    readonly key: string,
    readonly part: Part,
  ) {
    const { kernels, chains, timing } = place;
    const { call, heap } = kernels;
    this.#bytes = bytesOf(part, place);
    const address = (this.address = heap.allocate(this.#bytes));
    const slot = (at: Address, seconds: number) =>
      new Slot({ call, chains, address: at, fadeSamples: Math.round(seconds * timing.sampleRate) });
    const { motion, sound, panner } = FADE_SECONDS;
    this.slots =
      part.kind === 'emitter'
        ? [motion, sound, panner].map((seconds, index) => slot(call.slotOf(address, index), seconds))
        : [slot(address, part.kind === 'outlet' ? part.fadeSeconds : part.kind === 'bus' ? FADE_SECONDS.bus : 0)];
    this.#link();
  }

  save(): SavedPlayer {
    return { key: this.key, part: this.part, body: this.#body.slice(), slots: this.slots.map((slot) => slot.save()) };
  }

  async restore({ body, slots }: SavedPlayer): Promise<void> {
    this.#body.set(body);
    this.#link();
    for (const [index, slot] of this.slots.entries()) await slot.restore(item(slots, index));
  }

  get #body(): Uint8Array {
    return this.place.kernels.heap.bytes(this.address, this.#bytes);
  }

  #link(): void {
    const { part, address } = this;
    const { kernels, find } = this.place;
    if (part.kind === 'bus') kernels.call.setBus(address, part.order);
    if (part.kind === 'outlet') kernels.call.setOutlet(address, part.planes);
    if (part.kind === 'emitter' && part.note)
      kernels.call.setEmitter(address, kernels.call.noteOf(find(part.note.keyboard), part.note.index));
  }
}
