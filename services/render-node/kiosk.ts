import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Size } from '../../shared/picture/lens.js';
import type { Projector } from '../../shared/picture/projector-schema.js';
import type { Logger } from '../../shared/system/log.js';
import { causeOf } from '../../shared/system/refusal.js';
import type { FromPage } from './messages.js';

/** How long its page may take to draw at first, and then how long it may be silent. */
const PATIENCE_MS = { start: 45_000, running: 10_000 };
const RETRY_MS = { first: 250, longest: 8000 };
const STOP_MS = 2000;

const FLAGS = [
  '--kiosk',
  // The browser ends when this pipe closes, so it cannot outlive a node that is killed.
  '--remote-debugging-pipe',
  // No dialog, bar or bubble may cover the picture.
  '--noerrdialogs',
  '--test-type',
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-search-engine-choice-screen',
  '--disable-features=Translate',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-domain-blocking-for-3d-apis',
  '--enable-unsafe-swiftshader',
  '--default-background-color=000000ff',
  '--force-dark-mode',
  // One pixel of the page is one of the projector, with its value unchanged.
  '--force-device-scale-factor=1',
  '--force-color-profile=srgb',
];

export interface KioskSetup {
  browser: string;
  address: string;
  display: NonNullable<Projector['display']>;
  size: Size;
  log: Logger;
}

/** Keeps a browser full-screen on a projector's page. One that dies, hangs or cannot draw is started again. */
export class Kiosk {
  /** Why the screen is dark, until it draws again. */
  fault?: string;
  #tag = `#${randomUUID()}`;
  #stop = new AbortController();
  #child?: ChildProcess;
  #watchdog?: NodeJS.Timeout;
  #retry = RETRY_MS.first;
  #running: Promise<void>;

  constructor(private readonly setup: KioskSetup) {
    this.#running = this.#keepRunning();
  }

  heard({ tag, drawing }: FromPage): void {
    if (tag !== this.#tag || !drawing || !this.#child) return;
    [this.fault, this.#retry] = [undefined, RETRY_MS.first];
    this.#allow(PATIENCE_MS.running);
  }

  async close(): Promise<void> {
    this.#stop.abort();
    this.#child?.kill();
    this.#allow(STOP_MS);
    await this.#running;
    clearTimeout(this.#watchdog);
  }

  #allow(milliseconds: number): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.#child?.kill('SIGKILL'), milliseconds);
  }

  async #keepRunning(): Promise<void> {
    const { signal } = this.#stop;
    while (!signal.aborted) {
      const cause = await this.#runOnce().catch(causeOf);
      if (this.#stop.signal.aborted) return;
      this.fault = `its browser has ended (${cause})`;
      this.setup.log.warn(`${this.fault}; starting it again`);
      await sleep(this.#retry, undefined, { signal }).catch(() => undefined);
      this.#retry = Math.min(2 * this.#retry, RETRY_MS.longest);
    }
  }

  /** Resolves with why it ended. Each run has a new profile, so none asks to restore the last one's pages. */
  async #runOnce(): Promise<string> {
    const { browser, address, display, size } = this.setup;
    const { name, position } = typeof display === 'string' ? { name: display, position: [0, 0] } : display;
    const profile = await mkdtemp(join(tmpdir(), 'periphon-kiosk-'));
    const flags = [
      ...FLAGS,
      // The browser will not start as root with its sandbox.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      `--user-data-dir=${profile}`,
      `--window-position=${position.join(',')}`,
      `--window-size=${size.join(',')}`,
      address + this.#tag,
    ];
    try {
      if (this.#stop.signal.aborted) return 'it was stopped';
      const env = { ...process.env, ...(name && { DISPLAY: name }) };
      const child = (this.#child = spawn(browser, flags, { env, stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'] }));
      let said = '';
      child.stderr?.on('data', (data) => (said = (said + String(data)).slice(-2000)));
      this.#allow(PATIENCE_MS.start);
      return await new Promise((done, fail) =>
        child.on('error', fail).on('exit', (code, signal) => {
          const noScreen = /Missing X server/.test(said) && `there is no X display ${env.DISPLAY ?? ''}`.trim();
          done(child.killed ? 'it had stopped drawing' : noScreen || (signal ?? `status ${code}`));
        }),
      );
    } finally {
      for (const stream of this.#child?.stdio ?? []) stream?.destroy();
      this.#child = undefined;
      await rm(profile, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined);
    }
  }
}
