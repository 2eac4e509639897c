import { frameFloats } from '../audio/frame.js';
import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import { item } from '../system/item.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import type { Chains } from './chains.js';
import { Player } from './player.js';
import type { Part } from './role.js';

/** A `Roster` of the kernels, and the blocks of memory that are its own. */
interface Roster {
  address: Address;
  frame: Address;
  emitters: number;
  /** The orders of the frame's fields. */
  fields: number[];
  blocks: Address[];
}

/** Every player that the show has needed so far, in the order in which it did, and the rosters that list them. */
export class Company {
  /** That of the latest roster. */
  version = 0;
  #players = new Map<string, Player>();
  /** From the one that the last block used to the latest. */
  #rosters: Roster[] = [];

  constructor(
    private readonly kernels: Kernels,
    private readonly chains: Chains,
    private readonly timing: Timing,
    private readonly engine: Address,
  ) {}

  get players(): Player[] {
    return [...this.#players.values()];
  }

  /** Where the last block went, and what it holds. */
  get roster(): Pick<Roster, 'frame' | 'emitters' | 'fields'> {
    return item(this.#rosters, 0);
  }

  get(key: string): Player | undefined {
    return this.#players.get(key);
  }

  find(key: string): Player {
    const player = this.#players.get(key);
    if (!player) throw new Error(`there is no player ${key}`);
    return player;
  }

  /** Makes players for the parts that have none, and returns them. The audio thread knows nothing of them until `publish`. */
  hire(parts: Iterable<[key: string, part: Part]>): Player[] {
    const wanted = [...parts].filter(([key]) => !this.#players.has(key));
    if (!wanted.length) return [];
    const all = [...this.players.map(({ part }) => part), ...wanted.map(([, part]) => part)];
    if (all.filter(({ kind }) => kind === 'emitter').length > LIMITS.emitters)
      throw new Refusal(`this would take the show over the limit of ${LIMITS.emitters} emitters`);
    if (all.filter(({ kind }) => kind === 'outlet' || kind === 'bus').length > LIMITS.outlets) {
      throw new Refusal(
        `this would take the show over the limit of ${LIMITS.outlets} automated parameters, chains, chords and buses`,
      );
    }
    const { kernels, chains, timing } = this;
    const place = { kernels, chains, timing, find: (key: string) => this.find(key).address };
    // An emitter points to its keyboard, so the keyboards come first.
    const ordered = [
      ...wanted.filter(([, { kind }]) => kind === 'keyboard'),
      ...wanted.filter(([, { kind }]) => kind !== 'keyboard'),
    ];
    return ordered.map(([key, part]) => {
      const player = new Player(place, key, part);
      this.#players.set(key, player);
      return player;
    });
  }

  /** Undoes `hire`. */
  dismiss(players: readonly Player[]): void {
    for (const { key, address } of players) {
      this.#players.delete(key);
      this.kernels.heap.free(address);
    }
  }

  /** Safe while a block is being rendered. */
  publish(): void {
    const { call, heap } = this.kernels;
    const { players } = this;
    const lists = (['outlet', 'keyboard', 'emitter', 'bus'] as const).map((kind) =>
      players.flatMap(({ part, address }) => (part.kind === kind ? [address] : [])),
    );
    const emitters = item(lists, 2).length;
    const orders = players.flatMap(({ part }) => (part.kind === 'bus' ? [part.order] : []));
    const fields = [...new Set(orders)].sort();
    const bytesBelow = (order: number) =>
      4 *
      frameFloats(
        emitters,
        this.timing.blockSize,
        fields.filter((other) => other < order),
      );
    const [trackBytes, bytes] = [bytesBelow(0), bytesBelow(Infinity)];
    // A kernel may read a vector past the end.
    const frame = heap.allocate(bytes + 16);
    const stored = [...lists, orders.map((order) => frame + bytesBelow(order))].map((list) => heap.store(list));
    const members = lists.flatMap((list, index) => [item(stored, index), list.length]);
    const address = heap.store([
      ++this.version,
      frame,
      ...members,
      item(stored, lists.length),
      frame + trackBytes,
      bytes - trackBytes,
    ]);
    this.#rosters.push({ address, frame, emitters, fields, blocks: [address, frame, ...stored] });
    call.offerRoster(this.engine, address);
  }

  /** Between blocks: frees the rosters that the audio thread has left behind. */
  collect(): void {
    const used = this.kernels.call.engineRoster(this.engine);
    const spent = this.#rosters.splice(
      0,
      this.#rosters.findIndex(({ address }) => address === used),
    );
    for (const block of spent.flatMap(({ blocks }) => blocks)) this.kernels.heap.free(block);
  }
}
