import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import { item } from '../system/item.js';
import { type Glide, type Plan, continues, links } from './plan.js';
import type { Tape } from './tape.js';
import type { Tapes } from './tapes.js';

interface Unit {
  address: Address;
  family: number;
  tape?: Tape;
}

/** A plan in the kernels' memory: a unit for each of its links. */
export interface Chain {
  /** What it plays once every change that has been committed is applied. */
  plan: Plan;
  readonly address: Address;
  readonly units: readonly Unit[];
}

/** A chain with no addresses in it, which another process can restore. */
export interface SavedChain {
  plan: Plan;
  units: { family: number; head: number; body: Uint8Array }[];
}

/** One step of a transaction: a cell and the value it glides to, or a slot and the chain that it fades to. */
export type Step = { target: Address; value: number } | { target: Address; chain: Chain };

const valueOf = (cell: Glide | number) => (typeof cell === 'number' ? cell : cell.value);

/** Builds, saves and frees chains. */
export class Chains {
  #lastFamily = 0;

  constructor(
    private readonly kernels: Kernels,
    private readonly tapes: Tapes,
  ) {}

  /** A new chain. Its units join the families of those in `earlier` that they continue, and so take over their state. */
  build(plan: Plan, earlier?: Chain): Promise<Chain> {
    const forebears = earlier ? links(earlier.plan) : [];
    return this.#assemble(plan, async (link) => {
      const forebear = earlier?.units[forebears.findIndex((other) => continues(link, other))];
      if (forebear) return { family: forebear.family, tape: forebear.tape && this.tapes.hold(forebear.tape) };
      return { family: ++this.#lastFamily, tape: link.recording && (await this.tapes.open(link.recording, 0)) };
    });
  }

  /** The steps that take a chain to a plan which differs only in its glides. */
  glides(chain: Chain, plan: Plan): Step[] {
    const before = links(chain.plan);
    return links(plan).flatMap(({ cells }, link) =>
      cells.flatMap((cell, index) => {
        if (valueOf(cell) === valueOf(item(item(before, link).cells, index))) return [];
        return [{ target: this.kernels.call.cellOf(item(chain.units, link).address, index), value: valueOf(cell) }];
      }),
    );
  }

  save({ plan, units }: Chain): SavedChain {
    const saved = links(plan).map((link, index) => {
      const { address, family, tape } = item(units, index);
      return { family, head: tape?.head ?? 0, body: this.#body(address, link).slice() };
    });
    return { plan, units: saved };
  }

  /** `siblings` are the chains already restored in the same slot, whose families share their tapes. */
  async restore({ plan, units }: SavedChain, siblings: readonly Chain[]): Promise<Chain> {
    const chain = await this.#assemble(plan, async ({ recording }, index) => {
      const { family, head } = item(units, index);
      this.#lastFamily = Math.max(this.#lastFamily, family);
      const shared = siblings.flatMap((sibling) => sibling.units).find((unit) => unit.family === family)?.tape;
      return { family, tape: shared ? this.tapes.hold(shared) : recording && (await this.tapes.open(recording, head)) };
    });
    links(plan).forEach((link, index) =>
      this.#body(item(chain.units, index).address, link).set(item(units, index).body),
    );
    return chain;
  }

  free({ units }: Chain): void {
    for (const { address, tape } of units) {
      this.kernels.heap.free(address);
      if (tape) this.tapes.release(tape);
    }
  }

  #body(address: Address, { cells, stateWords = 0 }: Plan): Uint8Array {
    const { call, heap } = this.kernels;
    const first = call.cellOf(address, 0);
    return heap.bytes(first, address + call.unitBytes(cells.length, stateWords) - first);
  }

  async #assemble(plan: Plan, provide: (link: Plan, index: number) => Promise<Omit<Unit, 'address'>>): Promise<Chain> {
    const { call, heap } = this.kernels;
    const units: Unit[] = [];
    for (const [index, link] of [...links(plan).entries()].reverse()) {
      const { kernel, cells, stateWords = 0 } = link;
      const { family, tape } = await provide(link, index);
      const address = heap.allocate(call.unitBytes(cells.length, stateWords));
      call.setUnit(
        address,
        this.kernels.indexOf(kernel),
        cells.length,
        stateWords,
        family,
        units[0]?.address ?? 0,
        tape?.address ?? 0,
      );
      cells.forEach((cell, at) => {
        const {
          value,
          low = -Infinity,
          high = Infinity,
          period = 0,
          pace = 0,
        }: Glide = typeof cell === 'number' ? { value: cell } : cell;
        call.setCell(call.cellOf(address, at), value, low, high, period, pace);
      });
      units.unshift({ address, family, tape });
    }
    return { plan, units, address: item(units, 0).address };
  }
}
