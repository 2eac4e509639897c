import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import { paced } from '../files/pace.js';
import type { Change, Stage } from '../show/changes.js';
import type { LoadedShow, Show } from '../show/schema.js';
import { item } from '../system/item.js';
import { Director } from './casting/director.js';
import { type Chain, Chains, type Step } from './chains.js';
import { Company } from './company.js';
import { Library } from './context.js';
import { NOTHING, TABLES } from './plan.js';
import type { SavedPlayer } from './player.js';
import { type Cast, KEYS, type Part } from './role.js';
import type { Slot, SlotChange } from './slot.js';
import { Tapes } from './tapes.js';
import { Transactions } from './transactions.js';

/** The engine's whole state between two blocks. Another process can restore it, and it survives msgpackr. */
export interface EngineCheckpoint {
  sample: number;
  show: Show;
  lastFamily: number;
  players: SavedPlayer[];
}

/** Changes that took effect together: one entry of the command log, and the stage that they left. */
export interface Applied extends Stage {
  sample: number;
  changes: Change[];
  /** The voice of each emitter, by its place in the show's order. */
  owners: readonly number[];
}

const partsOf = (cast: Cast) => [...cast].map(([key, { part }]): [string, Part] => [key, part]);

/**
 * Turns a show and its changes into frames. This is the host's half, which may allocate and wait; the other half is the
 * kernel `renderBlock`, which any one thread calls with `address`. Call `collect` after each block.
 */
export class Engine {
  readonly address: Address;
  readonly tapes: Tapes;
  /** The kernels work this many samples ahead of the frame, so a change must be made as much before its block. */
  readonly lookAhead: number;
  /** The show with every committed change in it. */
  show: Show;
  /** The voice of each emitter, by its place in the show's order. Emitter n is voice n's first. */
  owners: readonly number[] = [];
  #chains: Chains;
  #company: Company;
  #director: Director;
  #transactions: Transactions<Omit<Applied, 'sample'> & { replaced: [Slot, Chain][] }>;
  #fading = new Set<Slot>();

  private constructor(
    private readonly kernels: Kernels,
    private readonly loaded: LoadedShow,
    private readonly timing: Timing,
  ) {
    this.show = loaded.show;
    this.address = kernels.heap.allocate(kernels.call.engineBytes());
    this.lookAhead = kernels.call.engineLookAhead();
    this.tapes = new Tapes(kernels, loaded.folder, timing.blockSize / timing.sampleRate, () =>
      this.#chains.table('makeSincTables'),
    );
    const outlet = (key: string) => this.#company.find(key).address;
    this.#chains = new Chains({ kernels, tapes: this.tapes, sampleRate: timing.sampleRate, outlet });
    this.#company = new Company(kernels, this.#chains, timing, this.address);
    this.#director = new Director(new Library(loaded.folder), loaded.voiceOrder);
    this.#transactions = new Transactions(kernels);
  }

  /** Starts a show from sample 0, or from a checkpoint of it. */
  static async start(
    kernels: Kernels,
    loaded: LoadedShow,
    timing: Timing,
    checkpoint?: EngineCheckpoint,
  ): Promise<Engine> {
    const engine = new Engine(kernels, loaded, timing);
    try {
      await engine.#begin(checkpoint);
    } catch (error) {
      await engine.close();
      throw error;
    }
    return engine;
  }

  /** How many emitters the last block has. */
  get emitters(): number {
    return this.#company.roster.emitters;
  }

  /** The orders of the Ambisonic fields that follow them. */
  get fields(): readonly number[] {
    return this.#company.roster.fields;
  }

  /** The ring of each input channel in use, by the kernels' sample count. Fill in a block's samples before it is rendered. */
  get captures(): [channel: number, ring: Float32Array][] {
    const { call, heap } = this.kernels;
    return [...this.#chains.captures].map(([channel, address]) => [channel, heap.floats(address, call.inputRing())]);
  }

  /** Where the last block went. It moves when emitters are added. */
  get frame(): Address {
    return this.#company.roster.frame;
  }

  /** The first sample of the next block. */
  get sample(): number {
    return this.kernels.call.engineSample(this.address);
  }

  /** Between blocks: the value of each automated parameter, by its address. */
  get automated(): Record<string, number> {
    const valueOf = (address: string) => this.kernels.call.outletValue(this.#company.find(KEYS.lane(address)).address);
    return Object.fromEntries(this.#director.automated.map((address) => [address, valueOf(address)]));
  }

  /**
   * Prepares what a stage needs, and only then hands the difference to the audio thread, for `sample` or else for as soon
   * as it can. If preparing fails nothing changes. Wait for one call to end before making the next.
   */
  async change({ show, venue, events = [] }: Stage, changes: Change[], sample = 0): Promise<void> {
    const { cast, left, commit } = await this.#director.direct(show);
    const hired = this.#company.hire(partsOf(cast));
    const prepared: SlotChange[] = [];
    try {
      for (const [key, { plans }] of cast) {
        for (const [index, slot] of this.#company.find(key).slots.entries())
          prepared.push(await paced(() => slot.prepare(item(plans, index))));
      }
      // An emitter that leaves keeps its motion and its panner, while its sound fades.
      for (const { part, slots } of left.map((key) => this.#company.find(key)))
        prepared.push(await item(slots, part.kind === 'emitter' ? 1 : 0).prepare(NOTHING));
    } catch (error) {
      for (const { replacement } of prepared) if (replacement) this.#chains.free(replacement);
      this.#company.dismiss(hired);
      throw error;
    }
    commit();
    if (hired.length) this.#publish();
    const replaced = prepared.flatMap((change): [Slot, Chain][] => {
      const chain = change.slot.commit(change);
      return chain ? [[change.slot, chain]] : [];
    });
    const played = events.flatMap(({ voice, event }): Step[] => {
      const keyboard = this.#company.get(KEYS.keyboard(voice));
      return keyboard ? [{ target: keyboard.address, event }] : [];
    });
    const steps = [...prepared.flatMap((change) => change.steps), ...played];
    this.#transactions.append(steps, sample, this.#company.version, {
      changes,
      show,
      venue,
      owners: this.owners,
      replaced,
    });
    this.show = show;
  }

  /** Makes now the tables that a change might need. They take longer than a live show can wait. */
  prepareTables(): void {
    for (const table of TABLES) this.#chains.table(table);
  }

  /** After a block: frees what has faded out, and returns the changes applied since the last call, with their stamps. */
  collect(): Applied[] {
    this.#company.collect();
    const applied = this.#transactions.collect();
    for (const [slot, chain] of applied.flatMap(({ note }) => note.replaced)) {
      slot.retire(chain);
      this.#fading.add(slot);
    }
    for (const slot of this.#fading) if (!slot.sweep()) this.#fading.delete(slot);
    return applied.map(({ sample, note: { replaced: _replaced, ...entry } }) => ({ sample, ...entry }));
  }

  /** Between blocks, when every change has been collected. */
  checkpoint(): EngineCheckpoint {
    if (!this.#transactions.idle) throw new Error('a change is still waiting for its sample');
    const players = this.#company.players.map((player) => player.save());
    return { sample: this.sample, show: this.show, lastFamily: this.#chains.lastFamily, players };
  }

  close(): Promise<void> {
    return this.tapes.close();
  }

  #publish(): void {
    const places = new Map(this.loaded.voiceOrder.map((name, index) => [name, index]));
    this.owners = this.#company.players.flatMap(({ part }) =>
      part.kind === 'emitter' ? [places.get(part.voice) ?? 0] : [],
    );
    this.#company.publish();
  }

  async #begin(checkpoint?: EngineCheckpoint): Promise<void> {
    const { call, heap } = this.kernels;
    const { sampleRate, blockSize } = this.timing;
    if (checkpoint)
      this.#director.trust(
        checkpoint.show,
        checkpoint.players.some(({ key }) => key === KEYS.reverb),
      );
    const { cast, commit } = await this.#director.direct((this.show = checkpoint?.show ?? this.show));
    commit();
    if (checkpoint) {
      this.#company.hire(checkpoint.players.map(({ key, part }) => [key, part]));
      for (const saved of checkpoint.players) await this.#company.find(saved.key).restore(saved);
      for (const slot of this.#company.players.flatMap(({ slots }) => slots)) this.#fading.add(slot);
      this.#chains.lastFamily = checkpoint.lastFamily;
    } else {
      this.#company.hire(partsOf(cast));
      for (const [key, { plans }] of cast) {
        for (const [index, slot] of this.#company.find(key).slots.entries()) await slot.start(item(plans, index));
      }
    }
    this.#publish();
    const scratch = heap.allocate(call.scratchBytes(blockSize));
    call.setEngine(this.address, checkpoint?.sample ?? 0, sampleRate, blockSize, scratch, this.#transactions.applied);
  }
}
