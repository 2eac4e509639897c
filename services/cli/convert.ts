import { extname } from 'node:path';
import { readText } from '../../shared/files/text.js';
import { quote, suggest } from '../../shared/schema/suggest.js';
import { Refusal } from '../../shared/system/refusal.js';
import { layoutWarnings } from '../../shared/venue/layout-coverage.js';
import { type LayoutFile, type LayoutOptions, layoutOptionsIn } from '../../shared/venue/layout.js';
import { builtInLayout, parseLayout } from '../../shared/venue/load-layout.js';
import { loadVenue } from '../../shared/venue/load.js';
import { WRITERS } from '../../shared/venue/writers/index.js';
import type { LayoutWriter } from '../../shared/venue/writers/writer.js';
import { isOwnDocument } from './inspect/document.js';
import { produce } from './outputs.js';

export interface ConvertFlags extends LayoutOptions {
  out: string;
  to?: string;
}

function writerFor({ to, out }: ConvertFlags): LayoutWriter {
  const wanted = out === '-' ? '.csv' : extname(out).toLowerCase();
  const [, writer] =
    Object.entries(WRITERS).find(([name, { extension }]) => (to ? name === to.toLowerCase() : extension === wanted)) ??
    [];
  if (writer) return writer;
  if (to) throw new Refusal(`--to: there is no format ${quote(to)}; ${suggest(to, Object.keys(WRITERS))}`);
  throw new Refusal(`cannot write ${out}: end its name in .csv, .json or .xml, or choose a format with --to`);
}

async function layoutIn(file: string, options: LayoutOptions): Promise<LayoutFile> {
  const text = await readText(file);
  const venue = isOwnDocument(text) || (/^\s*\{/.test(text) && /"layout"\s*:/.test(text));
  if (!venue) return parseLayout(text, file, options);
  if (Object.keys(options).length) throw new Refusal(`${file}: a venue gives its layout's options itself`);
  return { format: 'venue', speakers: (await loadVenue(file)).layout, normalised: false, notes: [] };
}

export async function convert(given: string, flags: ConvertFlags): Promise<void> {
  const writer = writerFor(flags);
  const file = builtInLayout(given) ?? given;
  const layout = await layoutIn(file, layoutOptionsIn(flags));
  const { text, losses } = writer.write(layout);
  if (flags.out === '-') process.stdout.write(text);
  else
    await produce({ label: 'writing', files: [flags.out], inputs: [file] }, async ([output]) => {
      await output?.write(Buffer.from(text));
    });
  const lost = losses.map((loss) => `this format cannot hold ${loss}`);
  for (const warning of [...layout.notes, ...layoutWarnings(layout.speakers), ...lost])
    process.stderr.write(`periphon: warning: ${warning}\n`);
}
