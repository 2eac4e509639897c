import { setTimeout as sleep } from 'node:timers/promises';
import type { Engine } from '../../../shared/engine/engine.js';
import type { Logger } from '../../../shared/system/log.js';
import { Refusal, causeOf } from '../../../shared/system/refusal.js';
import type { Input } from '../../../shared/venue/input-schema.js';
import type { Venue } from '../../../shared/venue/schema.js';
import { CaptureProcess } from './capture-process.js';
import { Intake } from './intake.js';

const REVIEW_MS = 250;
/** Reviews in a row with nothing from the device, after which it has gone. A stall of the master counts as one. */
const QUIET_REVIEWS = 4;
const RETRY_MS = 1000;

/** The venue's input device, as the engine's `input` signals hear it. One that goes away is looked for until it is back. */
export class Inputs {
  #capture?: CaptureProcess;
  #intake?: Intake;
  #quiet = 0;
  #lost?: string;
  #stop = new AbortController();

  private constructor(
    private readonly engine: Engine,
    private readonly venue: Venue,
    private readonly log: Logger,
  ) {}

  /** Throws a `Refusal` if the venue's device is not there. */
  static async open(engine: Engine, venue: Venue, log: Logger): Promise<Inputs> {
    const inputs = new Inputs(engine, venue, log);
    if (venue.input) {
      await inputs.#connect(venue.input).catch((error: unknown) => {
        throw new Refusal(`${venue.file}: input.device: ${causeOf(error)}`);
      });
      void inputs.#watch(venue.input);
    }
    if (inputs.fault) log.warn(inputs.fault);
    return inputs;
  }

  get fault(): string | undefined {
    const open = this.#intake?.channels ?? 0;
    const voices = Object.entries(this.engine.show.voices);
    const [name] = this.engine.captures.length
      ? (voices.find(([, { signal }]) => signal.type === 'input' && signal.channel > open) ?? [])
      : [];
    const unheard =
      name !== undefined &&
      `the voice "${name}" is silent: ${open ? `only ${open} inputs are open` : 'the venue names no input device'}`;
    return this.#lost ?? (unheard || undefined);
  }

  get gaps(): number | undefined {
    return this.#intake?.gaps;
  }

  /** Call before each block. */
  feed(): void {
    const { engine } = this;
    this.#intake?.take(engine.captures, engine.sample + engine.lookAhead, this.venue.blockSize);
  }

  close(): void {
    this.#stop.abort();
    this.#capture?.close();
  }

  async #connect({ device, channels, buffer }: Input): Promise<void> {
    const { sampleRate } = this.venue;
    const capture = (this.#capture = await CaptureProcess.start({ device, channels, sampleRate }, this.#stop.signal));
    const intake = (this.#intake = new Intake(capture.channels, sampleRate, Math.round(buffer * sampleRate)));
    this.#quiet = 0;
    capture.bytes.on('error', () => undefined);
    capture.bytes.on('data', (bytes: Buffer) => {
      intake.add(bytes);
      if (this.#lost) this.log.info(`the input "${device}" is back`);
      [this.#quiet, this.#lost] = [0, undefined];
    });
  }

  async #watch(input: Input): Promise<void> {
    const { signal } = this.#stop;
    const pause = (milliseconds: number) => sleep(milliseconds, undefined, { signal }).catch(() => undefined);
    while ((await pause(REVIEW_MS), !signal.aborted)) {
      if (++this.#quiet < QUIET_REVIEWS) continue;
      if (!this.#lost)
        this.log.warn((this.#lost = `the input "${input.device}" has gone, and is silent until it is back`));
      this.#capture?.close();
      await this.#connect(input).catch(() => pause(RETRY_MS));
    }
    this.#capture?.close();
  }
}
