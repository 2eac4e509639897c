import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { locateRelative } from '../../shared/files/locate.js';
import { type Output, openOutput } from '../../shared/files/output.js';
import { filesIn } from '../../shared/schema/node.js';
import { type LoadedShow, showValidator } from '../../shared/show/schema.js';
import { Refusal } from '../../shared/system/refusal.js';
import { Progress } from './progress.js';

function identity(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return resolve(file);
  }
}

/** The files that a show is made of. */
export function filesOf({ file, folder, show }: LoadedShow): string[] {
  return [file, ...filesIn(showValidator.json, show).map((path) => locateRelative(folder, path))];
}

export interface Job {
  label: string;
  files: string[];
  /** What the work reads, and so must not replace. */
  inputs: (string | undefined)[];
}

/** Does offline work under a progress bar. Its files appear when all of it has succeeded, and otherwise none does. */
export async function produce(
  { label, files, inputs }: Job,
  work: (outputs: Output[], progress: Progress) => Promise<void>,
): Promise<void> {
  const read = new Set(inputs.flatMap((input) => (input === undefined ? [] : identity(input))));
  files.forEach((file, index) => {
    if (read.has(identity(file))) throw new Refusal(`cannot write ${file}: it is one of the files being read`);
    if (files.slice(0, index).map(identity).includes(identity(file)))
      throw new Refusal(`cannot write two outputs to ${file}`);
    if (file === '-' && process.stdout.isTTY)
      throw new Refusal('standard output is a terminal; redirect it, or name a file');
  });
  const progress = new Progress(label);
  const outputs: Output[] = [];
  try {
    for (const file of files) outputs.push(await openOutput(file));
    await work(outputs, progress);
    for (const output of outputs) await output.finish();
    progress.end(true);
  } catch (error) {
    progress.end(false);
    await Promise.all(outputs.map((output) => output.discard()));
    throw error;
  }
}
