// One handle and one cache for all the readers of a file, which tend to be at about the same place in it.
import { type FileHandle, open, stat } from 'node:fs/promises';
import { Refusal, orRefuse } from '../system/refusal.js';
import { ByteSource, type Decoder, type Stretch } from './sound-format.js';
import { openDecoder } from './sound-formats.js';

/** More than a stream reads ahead, so that readers which take turns still find each other's stretches. */
const CACHED_SECONDS = 5;
const MOST_CACHED_SAMPLES = 1 << 24;
/** For a lone reader, whose reads may start a little before the last one ended. */
const LEAST_CACHED = 2;

interface Entry {
  readers: number;
  opening: Promise<SharedSound>;
}

/** By file, size and time of change, so that a file that was replaced is opened anew. */
const entries = new Map<string, Entry>();

export class SharedSound {
  /** By first frame, the least recently used first. */
  #cache = new Map<number, Promise<Stretch>>();

  private constructor(
    readonly decoder: Decoder,
    private readonly handle: FileHandle,
    private readonly identity: string,
  ) {}

  /** Each call is matched by one of `release`. */
  static hold(file: string): Promise<SharedSound> {
    return orRefuse(`cannot read ${file}`, async () => {
      const found = await stat(file, { bigint: true });
      if (!found.isFile())
        throw new Refusal(`cannot read ${file}: it is ${found.isDirectory() ? 'a folder' : 'not a plain file'}`);
      const identity = [file, found.ino, found.size, found.mtimeNs].join('\0');
      const entry = entries.get(identity) ?? { readers: 0, opening: SharedSound.#open(file, identity) };
      entries.set(identity, entry);
      entry.readers++;
      return entry.opening;
    });
  }

  static async #open(file: string, identity: string): Promise<SharedSound> {
    let handle: FileHandle | undefined;
    try {
      handle = await open(file);
      const source = new ByteSource(file, handle, (await handle.stat()).size);
      return new SharedSound(await openDecoder(source), handle, identity);
    } catch (error) {
      entries.delete(identity);
      await handle?.close();
      throw error;
    }
  }

  async release(): Promise<void> {
    const entry = entries.get(this.identity);
    if (!entry || --entry.readers) return;
    entries.delete(this.identity);
    this.#cache.clear();
    await this.handle.close();
  }

  /** The stretch that starts at this frame. One that fails is tried again when it is next asked for. */
  stretch(first: number): Promise<Stretch> {
    const { decoder } = this;
    let stretch = this.#cache.get(first);
    if (!stretch) {
      stretch = decoder.load(first, Math.min(decoder.stretchFrames, decoder.facts.frames - first));
      stretch.catch(() => this.#cache.delete(first));
    }
    this.#cache.delete(first);
    this.#cache.set(first, stretch);
    const capacity = this.#capacity();
    for (const oldest of this.#cache.keys()) {
      if (this.#cache.size <= capacity) break;
      this.#cache.delete(oldest);
    }
    return stretch;
  }

  #capacity(): number {
    if (entries.get(this.identity)?.readers === 1) return LEAST_CACHED;
    const { facts, stretchFrames } = this.decoder;
    const frames = Math.min(CACHED_SECONDS * facts.rate, MOST_CACHED_SAMPLES / facts.channels);
    return Math.max(LEAST_CACHED, Math.ceil(frames / stretchFrames));
  }
}
