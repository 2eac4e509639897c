/** What a master says about time. Its instants are milliseconds of its own monotonic clock. */
export interface Reading {
  /** Names one run of one master. */
  epoch: string;
  sampleRate: number;
  sample: number;
  /** When that sample is to be heard and seen. */
  due: number;
  sent: number;
}

/** The smallest value seen in the last one to two `span`s. */
export class RecentMinimum {
  #since = -Infinity;
  #present = Infinity;
  #previous = Infinity;

  constructor(private readonly span: number) {}

  get value(): number {
    return Math.min(this.#present, this.#previous);
  }

  add(time: number, value: number): void {
    if (time - this.#since >= this.span) {
      this.#previous = this.#present;
      this.#present = Infinity;
      this.#since = time;
    }
    this.#present = Math.min(this.#present, value);
  }
}

const WINDOW_MS = 5000;

/**
 * The show's time on this node's monotonic clock. The offset to the master's clock is that of the quickest recent
 * message, so it is late by the shortest trip. A two-way exchange would replace `observe`, and nothing else.
 */
export class ShowClock {
  #latest?: Reading;
  #offset = new RecentMinimum(WINDOW_MS);

  get epoch(): string | undefined {
    return this.#latest?.epoch;
  }

  observe(reading: Reading, now = performance.now()): void {
    if (reading.epoch !== this.epoch) this.#offset = new RecentMinimum(WINDOW_MS);
    this.#offset.add(reading.sent, now - reading.sent);
    this.#latest = reading;
  }

  /** The sample that is due at a local instant, with its fraction; nothing until the master's clock has started. */
  sampleAt(now = performance.now()): number | undefined {
    if (!this.#latest) return undefined;
    const { sample, due, sampleRate } = this.#latest;
    return sample + ((now - this.#offset.value - due) * sampleRate) / 1000;
  }
}
