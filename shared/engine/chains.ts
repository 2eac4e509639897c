import type { Address } from '../audio/kernel-exports.js';
import type { Kernels } from '../audio/kernels.js';
import { item } from '../system/item.js';
import { type Glide, type Plan, type Table, continues, links, sameData } from './plan.js';
import type { Tape } from './tape.js';
import type { Tapes } from './tapes.js';

interface Unit {
  address: Address;
  bytes: number;
  family: number;
  tape?: Tape;
  data?: Address;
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

/** One step of a transaction: a cell and the value it glides to, a slot and its next chain, or a keyboard and an event. */
export type Step = { target: Address } & ({ value: number } | { chain: Chain } | { event: readonly number[] });

export interface Workshop {
  kernels: Kernels;
  tapes: Tapes;
  sampleRate: number;
  /** The address of the outlet or bus with a key. */
  outlet: (key: string) => Address;
}

const glideOf = (cell: Glide | number): Glide => (typeof cell === 'number' ? { value: cell } : cell);

/** Builds, saves and frees chains. */
export class Chains {
  lastFamily = 0;
  /** The ring of each input channel that has been played. */
  readonly captures = new Map<number, Address>();
  #tables = new Map<Table, Address>();

  constructor(private readonly workshop: Workshop) {}

  /** A new chain. Its units join the families of those in `earlier` that they continue, and so take over their state. */
  build(plan: Plan, earlier?: Chain): Promise<Chain> {
    const { tapes } = this.workshop;
    const forebears: (Plan | undefined)[] = earlier ? links(earlier.plan) : [];
    return this.#assemble(plan, async (link) => {
      const index = forebears.findLastIndex(
        (other) => other && continues(link, other) && (!link.fresh || (link.data && sameData(link, other))),
      );
      const forebear = earlier?.units[index];
      if (!forebear)
        return { family: ++this.lastFamily, tape: link.recording && (await tapes.open(link.recording, 0)) };
      forebears[index] = undefined;
      return { family: forebear.family, tape: forebear.tape && tapes.hold(forebear.tape) };
    });
  }

  /** The steps that take a chain to a plan which differs only in its glides. */
  glides(chain: Chain, plan: Plan): Step[] {
    const before = links(chain.plan);
    return links(plan).flatMap(({ cells }, link) =>
      cells.flatMap((cell, index) => {
        const { value } = glideOf(cell);
        if (value === glideOf(item(item(before, link).cells, index)).value) return [];
        return [{ target: this.workshop.kernels.call.cellOf(item(chain.units, link).address, index), value }];
      }),
    );
  }

  save({ plan, units }: Chain): SavedChain {
    return {
      plan,
      units: units.map((unit) => ({ family: unit.family, head: unit.tape?.head ?? 0, body: this.#body(unit).slice() })),
    };
  }

  /** `siblings` are the chains already restored in the same slot, whose families share their tapes. */
  async restore({ plan, units }: SavedChain, siblings: readonly Chain[]): Promise<Chain> {
    const { tapes } = this.workshop;
    const chain = await this.#assemble(plan, async ({ recording }, index) => {
      const { family, head } = item(units, index);
      const shared = siblings.flatMap((sibling) => sibling.units).find((unit) => unit.family === family)?.tape;
      return { family, tape: shared ? tapes.hold(shared) : recording && (await tapes.open(recording, head)) };
    });
    links(plan).forEach((link, index) => {
      const unit = item(chain.units, index);
      this.#body(unit).set(item(units, index).body);
      this.#bind(unit.address, link);
    });
    return chain;
  }

  free({ units }: Pick<Chain, 'units'>): void {
    const { kernels, tapes } = this.workshop;
    for (const { address, tape, data } of units) {
      kernels.heap.free(address);
      if (data) kernels.heap.free(data);
      if (tape) tapes.release(tape);
    }
  }

  #body({ address, bytes }: Unit): Uint8Array {
    const { call, heap } = this.workshop.kernels;
    const first = call.cellOf(address, 0);
    return heap.bytes(first, address + bytes - first);
  }

  /** Made when it is first needed. */
  table(table: Table): Address {
    const { call, heap } = this.workshop.kernels;
    let address = this.#tables.get(table);
    if (address) return address;
    call[table]((address = heap.allocate(call[table](0))));
    this.#tables.set(table, address);
    return address;
  }

  #bind(unit: Address, { cells }: Plan): void {
    const { kernels, outlet } = this.workshop;
    cells.map(glideOf).forEach(({ lane, pitched = false }, index) => {
      if (lane ?? pitched) kernels.call.bindCell(kernels.call.cellOf(unit, index), lane ? outlet(lane) : 0, pitched);
    });
  }

  #unit(link: Plan, { family, tape }: Pick<Unit, 'family' | 'tape'>, input: Address): Unit {
    const { kernels, sampleRate, outlet } = this.workshop;
    const { call, heap } = kernels;
    const { kernel, cells, flight, table, reads, capture, memorySeconds = 0 } = link;
    const stateWords = flight
      ? call[flight.words](flight.seconds * sampleRate)
      : (link.stateWords ?? 0) + Math.ceil((memorySeconds * sampleRate) / 2);
    const bytes = call.unitBytes(cells.length, stateWords);
    const address = heap.allocate(bytes);
    const data = link.data && heap.allocate(8 * link.data.length);
    if (data && link.data) heap.doubles(data, link.data.length).set(link.data);
    if (capture && !this.captures.has(capture)) this.captures.set(capture, heap.allocate(4 * call.inputRing()));
    const resource =
      tape?.address ??
      data ??
      (table ? this.table(table) : reads ? outlet(reads) : (this.captures.get(capture ?? 0) ?? 0));
    call.setUnit(address, kernel ? kernels.indexOf(kernel) : 0, cells.length, stateWords, family, input, resource);
    cells.map(glideOf).forEach(({ value, low = -Infinity, high = Infinity, period = 0, pace = 0 }, index) => {
      call.setCell(call.cellOf(address, index), value, low, high, period, pace);
    });
    this.#bind(address, link);
    return { address, bytes, family, tape, data };
  }

  async #assemble(
    plan: Plan,
    provide: (link: Plan, index: number) => Promise<Pick<Unit, 'family' | 'tape'>>,
  ): Promise<Chain> {
    const units: Unit[] = [];
    try {
      for (const [index, link] of [...links(plan).entries()].reverse())
        units.unshift(this.#unit(link, await provide(link, index), units[0]?.address ?? 0));
    } catch (error) {
      this.free({ units });
      throw error;
    }
    return { plan, units, address: item(units, 0).address };
  }
}
