// The command log: one line of JSON for each batch of changes, with the sample on which it took effect.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import * as z from 'zod';
import { readHead, readText } from '../files/text.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { type Change, type Stage, withChanges } from './changes.js';

export interface LogEntry {
  sample: number;
  changes: Change[];
}

const entrySchema = z.strictObject({
  sample: z.int().min(0),
  changes: z.array(z.strictObject({ address: z.string(), value: z.unknown() })),
});

export function formatEntry({ sample, changes }: LogEntry): string {
  return `${JSON.stringify({ sample, changes })}\n`;
}

function parseEntry(line: string): LogEntry {
  try {
    return entrySchema.parse(JSON.parse(line));
  } catch {
    throw new Refusal(
      'expected a line such as {"sample": 48000, "changes": [{"address": "/voices/lead/gain", "value": -6}]}',
    );
  }
}

/** A log that someone may have edited is read like any text. A longer one is as the master wrote it, and is streamed. */
async function linesOf(file: string): Promise<Iterable<string> | AsyncIterable<string>> {
  const long = (await readHead(file, LIMITS.textBytes + 1)).length > LIMITS.textBytes;
  return long
    ? createInterface({ input: createReadStream(file), crlfDelay: Infinity })
    : (await readText(file)).split('\n');
}

/** Reads a log and, given the stage that it starts from, checks that the stage can follow all of it. */
export async function readCommandLog(file: string, start?: Stage): Promise<LogEntry[]> {
  const entries: LogEntry[] = [];
  let [stage, number] = [start, 0];
  for await (const line of await linesOf(file)) {
    number++;
    if (!line.trim()) continue;
    try {
      const entry = parseEntry(line);
      if (entry.sample < (entries.at(-1)?.sample ?? 0))
        throw new Refusal('this sample comes before that of the line above');
      stage &&= withChanges(stage, entry.changes);
      entries.push(entry);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${file}:${number}: ${error.message}`) : error;
    }
  }
  return entries;
}
