import { type Logger, pino } from 'pino';

export type { Logger };

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** A terminal gets a sentence a line; anything else gets pino's JSON. */
function write(line: string): void {
  if (!process.stderr.isTTY) {
    process.stderr.write(line);
    return;
  }
  const { level, name, msg } = JSON.parse(line) as { level: number; name: string; msg: string };
  process.stderr.write(`${name}: ${level >= 50 ? 'error: ' : level >= 40 ? 'warning: ' : ''}${msg}\n`);
}

/** A log on standard error, at the level in `PERIPHON_LOG`. */
export function openLog(name: string): Logger {
  const asked = process.env.PERIPHON_LOG ?? '';
  return pino({ name, level: LEVELS.includes(asked) ? asked : 'info' }, { write });
}
