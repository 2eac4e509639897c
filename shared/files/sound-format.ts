// What a sound format gives to `sound.ts`, and what it is given.
import type { FileHandle } from 'node:fs/promises';
import { Refusal, orRefuse } from '../system/refusal.js';

const FASTEST_RATE = 3_072_000;

/** In frames. `end` is the first frame after the loop. */
export interface Loop {
  start: number;
  end: number;
}

export interface SoundFacts {
  /** Such as `RF64` or `FLAC`. */
  container: string;
  /** Such as `24-bit integer`. */
  encoding: string;
  rate: number;
  channels: number;
  frames: number;
  /** The header promises more frames than the file has. */
  truncated: boolean;
  /** The header says that it is Furse-Malham B-format. */
  fuma?: boolean;
  loop?: Loop;
}

/** Fills `out` with one channel of a stretch of the sound, from one of its frames. Both are counted from 0. */
export type Stretch = (channel: number, first: number, out: Float32Array) => void;

/** A sound, divided into stretches that are each quick to go through. */
export interface Decoder {
  facts: SoundFacts;
  /** The frames in each stretch but the last. */
  stretchFrames: number;
  load(first: number, frames: number): Promise<Stretch>;
}

export interface SoundFormat {
  matches(head: Buffer): boolean;
  open(source: ByteSource, head: Buffer): Promise<Decoder>;
}

/** An open file. */
export class ByteSource {
  constructor(
    readonly file: string,
    private readonly handle: FileHandle,
    readonly size: number,
  ) {}

  /** `length` bytes, or as many as the file had when it was opened. */
  read(position: number, length: number): Promise<Buffer> {
    return orRefuse(`cannot read ${this.file}`, async () => {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - position)));
      for (let done = 0; done < bytes.length;) {
        const { bytesRead } = await this.handle.read(bytes, done, bytes.length - done, position + done);
        if (!bytesRead) throw this.refusal('the file became shorter while it was being read');
        done += bytesRead;
      }
      return bytes;
    });
  }

  refusal(cause: string): Refusal {
    return new Refusal(`${this.file}: ${cause}`);
  }

  checkShape(container: string, channels: number, rate: number): void {
    if (!(channels >= 1 && rate >= 1 && rate <= FASTEST_RATE))
      throw this.refusal(`the ${container} header is damaged: ${channels} channels at ${rate} Hz`);
  }
}
