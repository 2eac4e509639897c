import { frameFloats } from '../audio/frame.js';
import type { Address } from '../audio/kernel-exports.js';
import type { Kernels, Timing } from '../audio/kernels.js';
import type { Change, Stage } from '../show/changes.js';
import { type LoadedShow, type Show, voiceOf } from '../show/schema.js';
import { item } from '../system/item.js';
import { type Chain, Chains } from './chains.js';
import type { Slot } from './slot.js';
import { Tapes } from './tapes.js';
import { Transactions } from './transactions.js';
import { PlayingVoice, type SavedVoice, type VoiceChange } from './voice.js';

/** The engine's whole state between two blocks. It holds no addresses, and survives msgpackr. */
export interface EngineCheckpoint {
  sample: number;
  show: Show;
  voices: SavedVoice[];
}

/** Changes that took effect together: one entry of the command log, and the stage that they left. */
export interface Applied extends Stage {
  sample: number;
  changes: Change[];
  /** The voice of each emitter, by its place in the show's order. */
  owners: readonly number[];
}

/**
 * Turns a show and its changes into frames. This is the host's half, which may allocate and wait; the other half is the
 * kernel `renderBlock`, which any one thread calls with `address` and a frame. Call `collect` between blocks.
 */
export class Engine {
  readonly address: Address;
  readonly tapes: Tapes;
  /** The show with every committed change in it. */
  show: Show;
  #chains: Chains;
  #voices: PlayingVoice[] = [];
  #transactions: Transactions<Omit<Applied, 'sample'> & { replaced: [Slot, Chain][] }>;
  #fading = new Set<Slot>();
  #frame: Address = 0;

  private constructor(
    private readonly kernels: Kernels,
    private readonly loaded: LoadedShow,
    private readonly timing: Timing,
  ) {
    this.show = loaded.show;
    this.address = kernels.heap.allocate(kernels.call.engineBytes());
    this.tapes = new Tapes(kernels, loaded.folder);
    this.#chains = new Chains(kernels, this.tapes);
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

  /** Emitter n is voice n's, in the show's order, and n is its id. */
  get emitters(): number {
    return this.#voices.length;
  }

  /** The voice of each emitter, by its place in the show's order. */
  get owners(): readonly number[] {
    return this.#voices.map((_, index) => index);
  }

  /** The first sample of the next block. */
  get sample(): number {
    return this.kernels.call.engineSample(this.address);
  }

  /** Where the last block went. Between blocks only: it moves when emitters are added. */
  get frame(): Address {
    return this.#frame;
  }

  /**
   * Prepares what `show` needs, and only then hands the difference to the audio thread, for `sample` or else for the start
   * of the next block. If preparing fails nothing changes. Wait for one call to end before making the next.
   */
  async change({ show, venue }: Stage, changes: Change[], sample = 0): Promise<void> {
    const prepared: VoiceChange[] = [];
    try {
      for (const [index, name] of this.loaded.voiceOrder.entries()) {
        const same = show.voices[name] === this.show.voices[name] && show.speedOfSound === this.show.speedOfSound;
        if (!same) prepared.push(await item(this.#voices, index).prepare(voiceOf(show, name), show));
      }
    } catch (error) {
      for (const { replacement } of prepared.flatMap(({ slots }) => slots))
        if (replacement) this.#chains.free(replacement);
      throw error;
    }
    const replaced = prepared.flatMap((change) => change.voice.commit(change));
    this.#transactions.append(
      prepared.flatMap(({ steps }) => steps),
      sample,
      { changes, show, venue, owners: this.owners, replaced },
    );
    this.show = show;
  }

  /** Between blocks: frees what has faded out, and returns the changes applied since the last call, with their stamps. */
  collect(): Applied[] {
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
    return { sample: this.sample, show: this.show, voices: this.#voices.map((voice) => voice.save()) };
  }

  close(): Promise<void> {
    return this.tapes.close();
  }

  async #begin(checkpoint?: EngineCheckpoint): Promise<void> {
    const { call, heap } = this.kernels;
    const { sampleRate, blockSize } = this.timing;
    const show = (this.show = checkpoint?.show ?? this.show);
    const emitters = heap.allocate(call.emitterBytes() * this.loaded.voiceOrder.length);
    for (const [id, name] of this.loaded.voiceOrder.entries()) {
      const place = { call, chains: this.#chains, sampleRate, emitter: emitters + call.emitterBytes() * id, id };
      const voice = await PlayingVoice.start(place, voiceOf(show, name), show, checkpoint?.voices[id]);
      this.#voices.push(voice);
      if (checkpoint) this.#fading.add(voice.motion).add(voice.sound).add(voice.panner);
    }
    this.#frame = heap.allocate(4 * frameFloats(this.emitters, blockSize));
    const scratch = heap.allocate(call.scratchBytes(blockSize));
    call.setEngine(
      this.address,
      checkpoint?.sample ?? 0,
      sampleRate,
      blockSize,
      this.emitters,
      emitters,
      scratch,
      this.#transactions.applied,
    );
  }
}
