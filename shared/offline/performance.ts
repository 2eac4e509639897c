import { frameFloats } from '../audio/frame.js';
import type { Address } from '../audio/kernel-exports.js';
import { Kernels, type Timing } from '../audio/kernels.js';
import { Engine, type EngineCheckpoint } from '../engine/engine.js';
import { Mixer } from '../mixer/mixer.js';
import type { Outputs } from '../mixer/outputs.js';
import { withChanges } from '../show/changes.js';
import type { LogEntry } from '../show/command-log.js';
import type { LoadedShow } from '../show/schema.js';

export interface Checkpoint {
  engine: EngineCheckpoint;
  mixer?: Uint8Array;
}

export interface PerformanceSetup {
  show: LoadedShow;
  timing: Timing;
  /** With none, there are frames but no mix. */
  outputs?: Outputs;
  log?: readonly LogEntry[];
  checkpoint?: Checkpoint;
}

/** One block, as views that the next overwrites. */
export interface Block {
  sample: number;
  frame: Float32Array;
  /** Interleaved, and `lookAhead` samples behind the frame. */
  mix?: Float32Array;
}

/** The cluster's engine and mixer on the caller's thread, with no sockets and no clock. */
export class Performance {
  readonly mixer?: Mixer;
  #frame: Address;
  #job: Address;
  #nextEntry: number;

  private constructor(
    readonly kernels: Kernels,
    readonly engine: Engine,
    private readonly setup: PerformanceSetup,
  ) {
    const { outputs, timing, log = [], checkpoint } = setup;
    this.mixer = outputs && new Mixer(kernels, outputs, timing);
    this.#frame = engine.allocateFrame();
    this.#job = this.mixer?.allocateJob() ?? 0;
    this.#nextEntry = log.filter(({ sample }) => sample < engine.sample).length;
    this.mixer?.setJob(this.#job, { frame: this.#frame, emitters: engine.emitters, restart: false });
    if (checkpoint?.mixer) this.mixer?.state.set(checkpoint.mixer);
  }

  static async start(setup: PerformanceSetup): Promise<Performance> {
    const kernels = new Kernels();
    return new Performance(
      kernels,
      await Engine.start(kernels, setup.show, setup.timing, setup.checkpoint?.engine),
      setup,
    );
  }

  /** Renders the next block. Where a live master would mute for a late disk, this waits. */
  async next(): Promise<Block> {
    const { engine, mixer, kernels } = this;
    const { timing, log = [] } = this.setup;
    const { sample } = engine;
    for (let entry; (entry = log[this.#nextEntry]) && entry.sample < sample + timing.blockSize; this.#nextEntry++) {
      await engine.change(withChanges(engine.show, entry.changes), entry.changes, entry.sample);
    }
    for (const tape of engine.tapes.streams) if (tape.runningLow) await tape.refill();
    kernels.call.renderBlock(engine.address, this.#frame);
    engine.collect();
    if (mixer) kernels.call.mixBlock(mixer.address, this.#job);
    const frame = kernels.heap.floats(this.#frame, frameFloats(engine.emitters, timing.blockSize));
    return { sample, frame, mix: mixer?.result(this.#job).interleaved };
  }

  checkpoint(): Checkpoint {
    return { engine: this.engine.checkpoint(), mixer: this.mixer?.state.slice() };
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}
