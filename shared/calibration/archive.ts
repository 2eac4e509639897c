// A ZIP archive, whose members are unpacked into memory and never written anywhere.
import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { quote, suggest } from '../schema/suggest.js';
import { Refusal, orRefuse } from '../system/refusal.js';
import type { Allowance } from './limits.js';

const MOST_MEMBERS = 10_000;

export const isArchive = (head: Buffer): boolean =>
  ['PK\x03\x04', 'PK\x05\x06'].includes(head.toString('latin1', 0, 4));

/** What macOS adds to an archive beside each file. */
const isResourceFork = (name: string) => /(^|\/)(__MACOSX\/|\._)/.test(name);
const plain = (name: string) => posix.normalize(name.replaceAll('\\', '/')).normalize().toLowerCase();

export class Archive {
  private constructor(
    private readonly file: string,
    private readonly zip: ZipFile,
    private readonly entries: readonly Entry[],
    private readonly allowance: Allowance,
  ) {}

  /** The archive is open while `use` runs. */
  static async read<T>(file: string, allowance: Allowance, use: (archive: Archive) => Promise<T>): Promise<T> {
    const { openPromise } = await import('yauzl');
    const damaged = `${file}: the archive is truncated or damaged`;
    const zip = await orRefuse(damaged, () => openPromise(file, { lazyEntries: true, autoClose: false }));
    try {
      if (zip.entryCount > MOST_MEMBERS) throw new Refusal(`${file}: the archive is over the limit of 10,000 members`);
      const entries: Entry[] = [];
      await orRefuse(damaged, async () => {
        for await (const entry of zip.eachEntry())
          if (!entry.fileName.endsWith('/') && !isResourceFork(entry.fileName)) entries.push(entry);
      });
      return await use(new Archive(file, zip, entries, allowance));
    } finally {
      zip.close();
    }
  }

  get names(): string[] {
    return this.entries.map(({ fileName }) => fileName);
  }

  /** A member by its path, in any case, or else by its name alone where only one has that. */
  async member(path: string, mostBytes = Infinity): Promise<{ where: string; bytes: Buffer }> {
    const namesakes = this.entries.filter(
      ({ fileName }) => posix.basename(plain(fileName)) === posix.basename(plain(path)),
    );
    const entry =
      namesakes.find(({ fileName }) => fileName === path) ??
      namesakes.find(({ fileName }) => plain(fileName) === plain(path)) ??
      (namesakes.length === 1 ? namesakes[0] : undefined);
    if (!entry)
      throw new Refusal(`${this.file}: the archive has no member ${quote(path)}; ${suggest(path, this.names)}`);
    const where = `${this.file}(${entry.fileName})`;
    if (entry.isEncrypted()) throw new Refusal(`${where}: it is encrypted; pack it again with no password`);
    if (entry.uncompressedSize > mostBytes)
      throw new Refusal(`${where}: unpacked, it is over the limit of ${mostBytes / 2 ** 20} MB`);
    this.allowance.spend(where, entry.uncompressedSize);
    // The stream fails as soon as it passes the size that the archive states.
    const bytes = await orRefuse(`${where}: it cannot be unpacked`, async () =>
      buffer(await this.zip.openReadStreamPromise(entry)),
    );
    if (crc32(bytes) !== entry.crc32) throw new Refusal(`${where}: it is damaged: its checksum is wrong`);
    return { where, bytes };
  }
}
