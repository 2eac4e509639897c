import { type ChildProcess, fork } from 'node:child_process';
import { packagePath } from '../../shared/system/package.js';
import type { Ready } from './nodes.js';

const STOP_MS = 5000;

/** One node of `up`, as a process of its own. */
export class ChildNode {
  /** Resolves with nothing if it ends before it is running. */
  readonly ready: Promise<Ready | undefined>;
  /** Resolves with whether it ended well. */
  readonly exited: Promise<boolean>;
  #process: ChildProcess;

  constructor(
    readonly label: string,
    args: string[],
  ) {
    // Standard output is kept for the page's address, and the sound library chatters on it.
    const child = (this.#process = fork(packagePath('dist', 'periphon.js'), args, {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      env: { ...process.env, PERIPHON_SUPERVISED: '1' },
    }));
    this.exited = new Promise((done) => child.on('exit', (code) => done(code === 0)).on('error', () => done(false)));
    this.ready = Promise.race([
      new Promise<Ready>((done) => child.once('message', done)),
      this.exited.then(() => undefined),
    ]);
  }

  /** Asks it to end, and ends it if it does not. */
  async stop(): Promise<void> {
    if (this.#process.connected) this.#process.send('stop', () => undefined);
    const timer = setTimeout(() => this.kill(), STOP_MS);
    await this.exited;
    clearTimeout(timer);
  }

  kill(): void {
    this.#process.kill('SIGKILL');
  }
}
