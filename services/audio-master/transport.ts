import { setTimeout as sleep } from 'node:timers/promises';
import { frameFloats } from '../../shared/audio/frame.js';
import type { Kernels } from '../../shared/audio/kernels.js';
import type { AudioThread } from '../../shared/audio/thread.js';
import type { Engine } from '../../shared/engine/engine.js';
import type { Logger } from '../../shared/system/log.js';
import { causeOf } from '../../shared/system/refusal.js';
import type { Venue } from '../../shared/venue/schema.js';
import type { NodeHealth } from '../../shared/wire/protocol.js';
import type { RenderedBlock } from './broadcast.js';
import type { Inputs } from './inputs/inputs.js';

/** Further behind than the latency and this, the show pauses rather than rushing out blocks that nobody could play. */
const MOST_LATE_MS = 500;
const WARNING_MS = 5000;

export interface Rig {
  kernels: Kernels;
  engine: Engine;
  thread: AudioThread;
  inputs: Inputs;
}

/** The master's clock: it has each block rendered `latency` before it is due. */
export class Transport {
  playing = false;
  #load = 0;
  #lateBlocks = 0;
  #warned = new Map<string, number>();
  #fault?: { text: string; at: number };

  constructor(
    private readonly rig: Rig,
    private readonly venue: Venue,
    private readonly log: Logger,
  ) {}

  get health(): NodeHealth {
    const recent = this.#fault && performance.now() - this.#fault.at < WARNING_MS;
    const { fault = recent ? this.#fault?.text : undefined, gaps } = this.rig.inputs;
    return {
      load: this.#load,
      lateBlocks: this.#lateBlocks,
      ...(gaps && { inputGaps: gaps }),
      ...(fault && { fault }),
    };
  }

  async play(deliver: (block: RenderedBlock) => void, stop: AbortSignal): Promise<void> {
    const { kernels, engine, thread, inputs } = this.rig;
    const { sampleRate, blockSize, latency } = this.venue;
    const milliseconds = (samples: number) => (1000 * samples) / sampleRate;
    const lead = 1000 * latency + milliseconds(kernels.call.lookAhead());
    const jobs = [0];
    this.playing = true;
    for (let origin = performance.now(); !stop.aborted;) {
      const { sample } = engine;
      const behind = performance.now() - origin - milliseconds(sample);
      if (behind < 0) {
        await sleep(Math.ceil(-behind));
        continue;
      }
      if (behind > 1000 * latency) this.#lateBlocks++;
      if (behind > 1000 * latency + MOST_LATE_MS) {
        origin += behind;
        this.#warn('the master cannot keep up, so the show has paused and gone on');
      }
      const began = performance.now();
      inputs.feed();
      await thread.run(jobs);
      this.#load += ((performance.now() - began) / milliseconds(blockSize) - this.#load) / 64;
      const applied = engine.collect();
      const floats = kernels.heap.floats(engine.frame, frameFloats(engine.emitters, blockSize, engine.fields));
      deliver({
        sample,
        due: origin + milliseconds(sample) + lead,
        emitters: engine.emitters,
        fields: engine.fields,
        frame: floats,
        applied,
      });
      this.#feedStreams();
    }
  }

  #feedStreams(): void {
    for (const tape of this.rig.engine.tapes.streams) {
      if (tape.wasLate())
        this.#warn(`the disk is late with ${tape.recording.path}, which is muted until it catches up`);
      if (tape.runningLow) tape.refill().catch((error: unknown) => this.#warn(causeOf(error)));
    }
  }

  #warn(text: string): void {
    const at = performance.now();
    this.#fault = { text, at };
    if (at - (this.#warned.get(text) ?? -Infinity) < WARNING_MS) return;
    this.#warned.set(text, at);
    this.log.warn(text);
  }
}
