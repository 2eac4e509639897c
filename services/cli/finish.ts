import { Refusal } from '../../shared/system/refusal.js';
import { Interruption } from './interruption.js';

const flushed = (stream: NodeJS.WriteStream) => new Promise((done) => stream.on('error', done).write('', done));

/** Ends the process when a command has: a refusal as its message alone, and anything else with its stack. */
export async function finish(command: Promise<unknown>): Promise<never> {
  try {
    await command;
  } catch (error) {
    const expected = error instanceof Refusal || error instanceof Interruption;
    const text = expected
      ? error.message
      : `an internal error, which is a fault in Periphon:\n${error instanceof Error ? error.stack : String(error)}`;
    process.stderr.write(`periphon: ${text}\n`);
    process.exitCode = error instanceof Interruption ? 130 : 1;
  }
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit();
}
