import { frameFloats } from '../audio/frame.js';
import type { Address } from '../audio/kernel-exports.js';
import { Kernels, type Timing } from '../audio/kernels.js';
import { Engine, type EngineCheckpoint } from '../engine/engine.js';
import { Mixer } from '../mixer/mixer.js';
import type { Outputs } from '../mixer/outputs.js';
import { withChanges } from '../show/changes.js';
import type { LogEntry } from '../show/command-log.js';
import type { LoadedShow } from '../show/schema.js';
import type { Venue } from '../venue/schema.js';

export interface Checkpoint {
  engine: EngineCheckpoint;
  venue?: Venue;
  mixer?: Uint8Array[];
}

export interface PerformanceSetup {
  show: LoadedShow;
  timing: Timing;
  /** What the log's changes to `/venue` act on. */
  venue?: Venue;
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
  /** With the changes of every block so far. */
  venue?: Venue;
  #job: Address;
  #nextEntry: number;

  private constructor(
    readonly kernels: Kernels,
    readonly engine: Engine,
    private readonly setup: PerformanceSetup,
  ) {
    const { outputs, timing, log = [], checkpoint } = setup;
    this.mixer = outputs && new Mixer(kernels, outputs, timing);
    this.#job = this.mixer?.allocateJob() ?? 0;
    const reached = engine.sample && engine.sample + engine.lookAhead;
    this.#nextEntry = log.filter(({ sample }) => sample < reached).length;
    this.venue = checkpoint?.venue ?? setup.venue;
    if (checkpoint?.mixer) this.mixer?.restore(checkpoint.mixer);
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
    const reach = sample + timing.blockSize + engine.lookAhead;
    for (let entry; (entry = log[this.#nextEntry]) && entry.sample < reach; this.#nextEntry++) {
      const stage = withChanges({ show: engine.show, venue: this.venue }, entry.changes);
      await engine.change(stage, entry.changes, entry.sample);
      this.venue = stage.venue;
    }
    for (const tape of engine.tapes.streams) if (tape.runningOut) await tape.refill();
    kernels.call.renderBlock(engine.address, engine.frame);
    engine.collect();
    const { emitters, fields } = engine;
    mixer?.setJob(this.#job, { frame: engine.frame, emitters, fields, sample, venue: this.venue, restart: false });
    if (mixer) kernels.call.mixBlock(mixer.address, this.#job);
    const frame = kernels.heap.floats(engine.frame, frameFloats(emitters, timing.blockSize, fields));
    return { sample, frame, mix: mixer?.result(this.#job).interleaved };
  }

  checkpoint(): Checkpoint {
    return { engine: this.engine.checkpoint(), venue: this.venue, mixer: this.mixer?.save() };
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}
