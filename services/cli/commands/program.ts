import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packagePath } from '../../../shared/system/package.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
export const program = new Command('periphon').description('A cluster renderer for immersive venues.').version(version);

export const SHOW = ['[show]', "a show's file or name (default: the demonstration)"] as const;
export const VENUE = ['--venue <venue>', "a venue's file or name (default: the demonstration's)"] as const;
export const LOG = ['--log <file>', 'write each live change with its sample, for --replay'] as const;
export const REPLAY = ['--replay <file>', 'make the changes that --log wrote'] as const;

export function command(name: string, description: string, example: string): Command {
  return program
    .command(name)
    .description(description)
    .addHelpText('after', `\nExample:\n  periphon ${name} ${example}`.trimEnd());
}
