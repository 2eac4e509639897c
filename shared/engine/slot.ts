import type { Address, KernelExports } from '../audio/kernel-exports.js';
import type { Chain, Chains, SavedChain, Step } from './chains.js';
import { type Plan, differsOnlyInGlides, links, mapLinks } from './plan.js';

/** The current, the outgoing and the waiting chain. */
export type SavedSlot = (SavedChain | null)[];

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

const flightOf = (plan?: Plan) => Math.max(0, ...(plan ? links(plan) : []).map(({ flight }) => flight?.seconds ?? 0));

/** The host's view of where one chain plays: the one that it is heading for, and those still fading. */
export class Slot {
  #latest?: Chain;
  #retiring: Chain[] = [];

  /** It starts empty. */
  constructor(private readonly place: SlotPlace) {
    this.#set([]);
  }

  /** Before the show: plays a plan from the first sample, with no fade. */
  async start(plan: Plan): Promise<void> {
    this.#set([(this.#latest = await this.place.chains.build(plan))]);
  }

  async restore(saved: SavedSlot): Promise<void> {
    const restored: (Chain | undefined)[] = [];
    const present = () => restored.filter((chain) => chain !== undefined);
    for (const chain of saved) restored.push(chain ? await this.place.chains.restore(chain, present()) : undefined);
    this.#set(restored);
    this.#latest = restored[2] ?? restored[0];
    this.#retiring = present().filter((chain) => chain !== this.#latest);
  }

  async prepare(wanted: Plan): Promise<SlotChange> {
    const { chains, address } = this.place;
    const latest = this.#latest;
    // Room for flight never shrinks, since the source may still be on its way in from afar.
    const room = flightOf(latest?.plan);
    const plan = room
      ? mapLinks(wanted, (link) =>
          link.flight && link.flight.seconds < room ? { ...link, flight: { ...link.flight, seconds: room } } : link,
        )
      : wanted;
    if (latest && flightOf(plan) <= room && differsOnlyInGlides(plan, latest.plan))
      return { slot: this, plan, steps: chains.glides(latest, plan) };
    const replacement = await chains.build(plan, latest);
    return { slot: this, plan, steps: [{ target: address, chain: replacement }], replacement };
  }

  /** Returns the chain that the change replaces. Pass it to `retire` once the change has been applied. */
  commit({ plan, replacement }: SlotChange): Chain | undefined {
    const replaced = replacement && this.#latest;
    this.#latest = replacement ?? this.#latest;
    if (this.#latest) this.#latest.plan = plan;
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
    const known = [this.#latest, ...this.#retiring];
    const chains = this.#playing().map((address) => known.find((chain) => chain?.address === address));
    return chains.map((chain) => (chain ? this.place.chains.save(chain) : null));
  }

  #set([current, outgoing, waiting]: (Chain | undefined)[]): void {
    const { call, address, fadeSamples } = this.place;
    call.setSlot(address, current?.address ?? 0, outgoing?.address ?? 0, waiting?.address ?? 0, fadeSamples);
  }

  #playing(): Address[] {
    return [0, 1, 2].map((which) => this.place.call.slotChain(this.place.address, which));
  }
}
