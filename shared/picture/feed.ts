import { ShowClock } from '../wire/clock.js';
import { unpackPositions } from './positions.js';
import { Trails } from './trails.js';

/** Room for a page that runs behind, and for a negative lag, beyond the venue's latency. */
const SLACK_SECONDS = 0.5;
const QUIET = { frames: 4, milliseconds: 700 };
const FADE_MS = 600;

/** What to draw: a sample, and how much light it has, from 0 to 1. */
export interface Moment {
  sample: number;
  fade: number;
}

/** The trails and the show's clock, both fed by a node's binary messages. */
export class Feed {
  readonly trails: Trails;
  #clock = new ShowClock();
  #heard = -Infinity;
  #quietFrames = 0;
  #fade = 0;
  #drawn = 0;
  #waiting: { sample: number; act: () => void }[] = [];

  constructor(private readonly timing: { sampleRate: number; latency: number }) {
    this.trails = new Trails(timing.sampleRate, timing.latency + SLACK_SECONDS);
  }

  /** The sample that is due at an instant of this machine's monotonic clock. */
  sampleAt(instant: number): number | undefined {
    return this.#clock.sampleAt(instant);
  }

  /** Does something when the frame of its sample is drawn, as changes arrive before they are due. */
  schedule(sample: number, act: () => void): void {
    this.#waiting.push({ sample, act });
    this.#catchUp(0);
  }

  /** Call once a frame, with the instant at which it will be seen. */
  nextFrame(seen: number, now = performance.now()): Moment {
    return this.frameOf(Math.floor(this.sampleAt(seen) ?? -1), now);
  }

  /** The same, for a frame that is to show a given sample. When the positions stop, the last of them fade out. */
  frameOf(wanted: number, now = performance.now()): Moment {
    // Time alone would not tell: a slow frame keeps the messages waiting.
    const stopped = ++this.#quietFrames > QUIET.frames && now - this.#heard > QUIET.milliseconds;
    const step = (now - this.#drawn) / FADE_MS;
    this.#fade = this.#clock.epoch === undefined ? 0 : stopped ? Math.max(0, this.#fade - step) : 1;
    this.#drawn = now;
    const sample = Math.min(wanted, this.trails.newest);
    this.#catchUp(sample);
    return { sample, fade: this.#fade };
  }

  receive(buffer: ArrayBuffer, now = performance.now()): void {
    const { sent, dueNow, run, ...positions } = unpackPositions(buffer);
    const epoch = String(run);
    if (epoch !== this.#clock.epoch) this.trails.clear();
    // A hidden page draws no frames, and what waits must not pile up.
    this.#catchUp(epoch === this.#clock.epoch ? dueNow - SLACK_SECONDS * this.timing.sampleRate : Infinity);
    this.#clock.observe({ epoch, sampleRate: this.timing.sampleRate, sample: dueNow, due: sent, sent }, now);
    this.trails.add(positions);
    [this.#heard, this.#quietFrames] = [now, 0];
  }

  #catchUp(sample: number): void {
    const isDue = (waiting: { sample: number }) => waiting.sample <= sample;
    const due = this.#waiting.filter(isDue);
    if (due.length) this.#waiting = this.#waiting.filter((waiting) => !isDue(waiting));
    for (const { act } of due) act();
  }
}
