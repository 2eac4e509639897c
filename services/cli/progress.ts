import { setImmediate as breathe } from 'node:timers/promises';
import { stopSignal } from './interruption.js';

const BAR_WIDTH = 30;
const TERMINAL_MS = 100;
/** Where standard error is a file or a pipe, a line this often. */
const LOG_MS = 2000;

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** A progress bar on standard error, for work that Ctrl-C may interrupt. */
export class Progress {
  #stop = stopSignal();
  #began = performance.now();
  #shown = performance.now();
  #drawn = false;

  constructor(private readonly label: string) {}

  /** Lets signals in, and throws an `Interruption` after one. */
  async update(share: number): Promise<void> {
    await breathe();
    this.#stop.throwIfAborted();
    const now = performance.now();
    if (now - this.#shown < (process.stderr.isTTY ? TERMINAL_MS : LOG_MS) || !share) return;
    this.#shown = now;
    this.#draw(share, `${duration(((now - this.#began) * (1 - share)) / share / 1000)} left`);
  }

  /** Leaves the bar full if the work was done, and the cursor on a new line. */
  end(done: boolean): void {
    if (!this.#drawn) return;
    if (done) this.#draw(1, `took ${duration((performance.now() - this.#began) / 1000)}`);
    if (process.stderr.isTTY) process.stderr.write('\n');
  }

  #draw(share: number, note: string): void {
    const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    const line = `${this.label} [${bar}] ${String(Math.floor(100 * share)).padStart(3)}% ${note}`;
    process.stderr.write(process.stderr.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
    this.#drawn = true;
  }
}
