import { Argument } from 'commander';
import { command } from './program.js';

command('inspect', 'say what a file holds, or what is wrong with it', 'speakers.csv --json')
  .argument('<file>', 'a show, a venue, a layout, a WAV file or a command log')
  .option('--json', 'answer in JSON')
  .action(async (file: string, options: { json?: boolean }) => (await import('../inspect.js')).inspect(file, options));

command('schema', 'print the JSON Schema of shows or of venues, for an editor', 'show > show.schema.json')
  .addArgument(new Argument('<kind>').choices(['show', 'venue']))
  .action(async (kind: 'show' | 'venue') => (await import('../schema.js')).schema(kind));
