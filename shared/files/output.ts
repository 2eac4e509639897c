import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal, orRefuse } from '../system/refusal.js';

/** Bytes on their way to a file, which appears whole or not at all. */
export interface Output {
  /** The bytes may be reused once this resolves. */
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
  discard(): Promise<void>;
}

function standardOutput(): Output {
  // A failed write is reported through its callback.
  process.stdout.on('error', () => undefined);
  const write = (bytes: Uint8Array) =>
    new Promise<void>((done, fail) => process.stdout.write(bytes, (error) => (error ? fail(error) : done())));
  const nothing = () => Promise.resolve();
  return {
    write: (bytes) => orRefuse('cannot write to standard output', () => write(bytes)),
    finish: nothing,
    discard: nothing,
  };
}

/** Writes all of the bytes, at a position or else after the last. */
export async function writeAll(handle: FileHandle, bytes: Uint8Array, position?: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await handle.write(bytes, done, bytes.length - done, position === undefined ? null : position + done))
      .bytesWritten;
  }
}

/** Opens a file for writing, or standard output for `-`. A file of that name stays as it is until `finish`. */
export async function openOutput(file: string): Promise<Output> {
  if (file === '-') return standardOutput();
  const attempt = <T>(operation: () => Promise<T>) => orRefuse(`cannot write ${file}`, operation);
  const present = await stat(file).catch(() => undefined);
  if (present?.isDirectory()) throw new Refusal(`cannot write ${file}: it is a folder`);
  const target = present?.isFile() ? await realpath(file) : file;
  // A device or a pipe cannot be replaced, so it is written directly.
  const draft =
    present && !present.isFile() ? undefined : join(dirname(target), `.${basename(target)}.${process.pid}.part`);
  const handle = await attempt(() => open(draft ?? target, 'w'));
  return {
    write: (bytes) => attempt(() => writeAll(handle, bytes)),
    finish: () =>
      attempt(async () => {
        await handle.close();
        if (draft) await rename(draft, target);
      }),
    async discard() {
      await handle.close();
      if (draft) await rm(draft, { force: true });
    },
  };
}
