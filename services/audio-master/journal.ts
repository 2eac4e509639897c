import { open } from 'node:fs/promises';
import { keepEarlier } from '../../shared/files/keep.js';
import { type LogEntry, formatEntry } from '../../shared/show/command-log.js';
import type { Logger } from '../../shared/system/log.js';
import { causeOf, orRefuse } from '../../shared/system/refusal.js';

export interface Journal {
  write(entry: LogEntry): void;
  close(): Promise<void>;
}

/** Writes the command log. A disk that fails ends the log, not the show. */
export function openJournal(file: string, log: Logger): Promise<Journal> {
  return orRefuse(`cannot write ${file}`, async () => {
    const kept = await keepEarlier(file);
    if (kept) log.info(`the earlier ${file} is now ${kept}`);
    const stream = (await open(file, 'w')).createWriteStream();
    stream.on('error', (error) => log.error(`the command log ${file} has ended: ${causeOf(error)}`));
    return {
      write: (entry) => void (stream.writable && stream.write(formatEntry(entry))),
      close: () => new Promise<void>((done) => stream.end(done)),
    };
  });
}
