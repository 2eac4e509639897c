import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { packagePath } from '../../../shared/system/package.js';
import { Refusal } from '../../../shared/system/refusal.js';

export interface CaptureSetup {
  device: string;
  channels?: number;
  sampleRate: number;
}

export type CaptureReport = { channels: number } | { refusal: string };

const PATIENCE_MS = 10_000;

/** An open input device. */
export class CaptureProcess {
  private constructor(
    private readonly child: ChildProcess,
    readonly channels: number,
  ) {}

  /** Throws a `Refusal` if the device is not there, is too small or does not open. */
  static async start(setup: CaptureSetup, stop: AbortSignal): Promise<CaptureProcess> {
    const child = fork(packagePath('dist', 'capture.js'), [JSON.stringify(setup)], {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'ipc'],
      execArgv: [],
    });
    const signal = AbortSignal.any([stop, AbortSignal.timeout(PATIENCE_MS)]);
    const silent = { refusal: `the device "${setup.device}" does not open` };
    const report = await Promise.race([
      once(child, 'message', { signal }).then(([sent]) => sent as CaptureReport),
      once(child, 'exit').then(() => silent),
    ]).catch(() => silent);
    if ('channels' in report) return new CaptureProcess(child, report.channels);
    child.kill('SIGKILL');
    throw new Refusal(report.refusal);
  }

  /** Interleaved floats, cut anywhere. */
  get bytes(): Readable {
    return this.child.stdio[3] as Readable;
  }

  close(): void {
    this.child.kill('SIGKILL');
    this.bytes.destroy();
  }
}
