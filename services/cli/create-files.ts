import { open, rm } from 'node:fs/promises';
import { orRefuse } from '../../shared/system/refusal.js';

/** Writes all of the files, or none. One that is there already is never opened. */
export async function createFiles(files: Iterable<[file: string, text: string]>): Promise<void> {
  const made: string[] = [];
  try {
    for (const [file, text] of files) {
      await orRefuse(`cannot write ${file}`, async () => {
        const handle = await open(file, 'wx');
        made.push(file);
        await handle.writeFile(text).finally(() => handle.close());
      });
    }
  } catch (error) {
    await Promise.all(made.map((file) => rm(file, { force: true })));
    throw error;
  }
}
