import type { Address, KernelExports } from '../audio/kernel-exports.js';
import type { Chain, Chains, SavedChain, Step } from './chains.js';
import { type Plan, differsOnlyInGlides } from './plan.js';

export interface SavedSlot {
  /** The current, the outgoing and the waiting chain. */
  chains: (SavedChain | null)[];
  fadeStart: number;
}

/** A change to a slot that is ready to commit. */
export interface SlotChange {
  slot: Slot;
  plan: Plan;
  steps: Step[];
  replacement?: Chain;
}

export interface SlotPlace {
  call: KernelExports;
  chains: Chains;
  address: Address;
  fadeSamples: number;
}

/** The host's view of where an emitter's motion or sound plays: the chain that it is heading for, and those still fading. */
export class Slot {
  #retiring: Chain[];

  private constructor(
    private readonly place: SlotPlace,
    private latest: Chain,
    others: Chain[] = [],
  ) {
    this.#retiring = others;
  }

  static async start(place: SlotPlace, plan: Plan): Promise<Slot> {
    const chain = await place.chains.build(plan);
    place.call.setSlot(place.address, chain.address, 0, 0, place.fadeSamples, 0);
    return new Slot(place, chain);
  }

  static async restore(place: SlotPlace, saved: SavedSlot): Promise<Slot> {
    const restored: (Chain | undefined)[] = [];
    const present = () => restored.filter((chain) => chain !== undefined);
    for (const chain of saved.chains) restored.push(chain ? await place.chains.restore(chain, present()) : undefined);
    const [current, outgoing, waiting] = restored;
    const latest = waiting ?? current;
    if (!current || !latest) throw new Error('the checkpoint has an empty slot');
    place.call.setSlot(
      place.address,
      current.address,
      outgoing?.address ?? 0,
      waiting?.address ?? 0,
      place.fadeSamples,
      saved.fadeStart,
    );
    return new Slot(
      place,
      latest,
      present().filter((chain) => chain !== latest),
    );
  }

  async prepare(plan: Plan): Promise<SlotChange> {
    const { chains, address } = this.place;
    if (differsOnlyInGlides(plan, this.latest.plan))
      return { slot: this, plan, steps: chains.glides(this.latest, plan) };
    const replacement = await chains.build(plan, this.latest);
    return { slot: this, plan, steps: [{ target: address, chain: replacement }], replacement };
  }

  /** Returns the chain that the change replaces. Pass it to `retire` once the change has been applied. */
  commit({ plan, replacement }: SlotChange): Chain | undefined {
    const replaced = replacement && this.latest;
    this.latest = replacement ?? this.latest;
    this.latest.plan = plan;
    return replaced;
  }

  retire(chain: Chain): void {
    this.#retiring.push(chain);
  }

  /** Between blocks: frees the chains that have faded out. Returns whether any remain. */
  sweep(): boolean {
    const playing = this.#playing();
    for (const chain of this.#retiring) if (!playing.includes(chain.address)) this.place.chains.free(chain);
    this.#retiring = this.#retiring.filter(({ address }) => playing.includes(address));
    return this.#retiring.length > 0;
  }

  save(): SavedSlot {
    const known = [this.latest, ...this.#retiring];
    const chains = this.#playing().map((address) => known.find((chain) => chain.address === address));
    return {
      chains: chains.map((chain) => (chain ? this.place.chains.save(chain) : null)),
      fadeStart: this.place.call.slotFadeStart(this.place.address),
    };
  }

  #playing(): Address[] {
    return [0, 1, 2].map((which) => this.place.call.slotChain(this.place.address, which));
  }
}
