import { constants } from 'node:fs';
import { type FileHandle, access, mkdir, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { keepEarlier } from '../../shared/files/keep.js';
import { writeAll } from '../../shared/files/output.js';
import { WAV_HEADER_BYTES, type WavFormat, wavHeader } from '../../shared/files/wav-header.js';
import type { Logger } from '../../shared/system/log.js';
import { Refusal, causeOf, orRefuse } from '../../shared/system/refusal.js';

const BATCH_SECONDS = 0.25;
const MOST_QUEUED_BYTES = 128 * 1024 * 1024;

/**
 * Records a bank so that frame n of the file is sample n of the show; what the bank missed is silence. The header is
 * rewritten after every batch, so the file can be read however the process ends. A disk that fails ends the recording only.
 */
export class Recorder {
  fault?: string;
  #handle?: FileHandle;
  #batch: Float32Array[] = [];
  #batchStart = 0;
  #end = 0;
  /** Frames before the present master's sample 0: a restarted show is added after what was recorded. */
  #offset = 0;
  #queuedBytes = 0;
  #writing = Promise.resolve();

  private constructor(
    private readonly file: string,
    private readonly format: WavFormat,
    private readonly log: Logger,
  ) {}

  /** Checks that the file can be written. It is created with the first block. */
  static async prepare(file: string, format: WavFormat, log: Logger): Promise<Recorder> {
    await orRefuse(`cannot record to ${file}`, async () => {
      await mkdir(dirname(file), { recursive: true });
      await access(dirname(file), constants.W_OK);
      if ((await stat(file).catch(() => undefined))?.isDirectory())
        throw new Refusal(`cannot record to ${file}: it is a folder`);
    });
    return new Recorder(file, format, log);
  }

  /** Keeps a copy of the frames from `sample` on. */
  add(sample: number, interleaved: Float32Array): void {
    if (this.fault || !interleaved.length) return;
    const start = this.#offset + sample;
    if (start !== this.#end) this.#flush();
    if (!this.#batch.length) this.#batchStart = start;
    this.#batch.push(interleaved.slice());
    this.#end = start + interleaved.length / this.format.channels;
    if (this.#end - this.#batchStart >= BATCH_SECONDS * this.format.rate) this.#flush();
  }

  restart(): void {
    this.#offset = this.#end;
  }

  async close(): Promise<void> {
    this.#flush();
    await this.#writing;
    await this.#handle?.close();
  }

  #flush(): void {
    if (!this.#batch.length) return;
    const bytes = Buffer.concat(this.#batch.map(({ buffer }) => new Uint8Array(buffer)));
    const [start, end] = [this.#batchStart, this.#end];
    this.#batch = [];
    this.#queuedBytes += bytes.length;
    if (this.#queuedBytes > MOST_QUEUED_BYTES) this.#fail('the disk cannot keep up');
    this.#writing = this.#writing
      .then(() => this.#write(bytes, start, end))
      .catch((error: unknown) => this.#fail(causeOf(error)));
  }

  async #write(bytes: Buffer, start: number, end: number): Promise<void> {
    this.#queuedBytes -= bytes.length;
    if (this.fault) return;
    const handle = (this.#handle ??= await this.#create());
    await writeAll(handle, bytes, WAV_HEADER_BYTES + 4 * this.format.channels * start);
    await writeAll(handle, wavHeader(this.format, end), 0);
  }

  async #create(): Promise<FileHandle> {
    const kept = await keepEarlier(this.file);
    if (kept) this.log.info(`the earlier ${this.file} is now ${kept}`);
    const handle = await open(this.file, 'w');
    await writeAll(handle, wavHeader(this.format, 0), 0);
    return handle;
  }

  #fail(cause: string): void {
    if (this.fault) return;
    this.fault = `the recording ${this.file} has ended: ${cause}`;
    this.log.error(this.fault);
  }
}
