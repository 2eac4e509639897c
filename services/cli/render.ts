import { resolve } from 'node:path';
import { wavHeader } from '../../shared/files/wav-header.js';
import { loadResponses } from '../../shared/mixer/headphones/responses.js';
import { sofaFileOf } from '../../shared/mixer/headphones/sofa-file.js';
import { routingWarnings } from '../../shared/mixer/warnings.js';
import { type RenderTarget, render } from '../../shared/offline/render.js';
import { readCommandLog } from '../../shared/show/command-log.js';
import { loadShow } from '../../shared/show/load.js';
import type { Show } from '../../shared/show/schema.js';
import { Refusal } from '../../shared/system/refusal.js';
import { type LayoutOptions, layoutOptionsIn } from '../../shared/venue/layout.js';
import { readLayoutFile } from '../../shared/venue/load-layout.js';
import { loadVenue, venueWarnings } from '../../shared/venue/load.js';
import { filesOf, produce } from './outputs.js';

export interface RenderFlags extends LayoutOptions {
  seconds: number;
  out: string;
  venue?: string;
  layout?: string;
  format?: 'ambix' | 'binaural';
  feeds?: boolean;
  sofa?: string;
  order?: number;
  trajectory?: string;
  replay?: string;
}

const bytesOf = (floats: Float32Array) => new Uint8Array(floats.buffer, floats.byteOffset, floats.byteLength);

async function binauralTarget({ venue: venueName, feeds, sofa }: RenderFlags): Promise<RenderTarget> {
  const loaded = await loadVenue(venueName);
  const venue = sofa === undefined ? loaded : { ...loaded, headphones: { ...loaded.headphones, sofa: resolve(sofa) } };
  // A bad file is refused before anything is written.
  await loadResponses(venue);
  return { venue, headphones: feeds ? 'feeds' : 'voices' };
}

/** Beside `--layout` or AmbiX, a venue gives only the sample rate and the block size. */
async function targetOf(flags: RenderFlags): Promise<RenderTarget> {
  const { venue: venueName, layout, format, order } = flags;
  const reading = layoutOptionsIn(flags);
  if (layout === undefined && Object.keys(reading).length)
    throw new Refusal('the options for reading a layout go with --layout; a venue has them under its `layout`');
  if (order !== undefined && format !== 'ambix') throw new Refusal('--order goes with --format ambix');
  if (format === 'binaural') return binauralTarget(flags);
  if (flags.feeds || flags.sofa !== undefined) throw new Refusal('--feeds and --sofa go with --format binaural');
  if (layout === undefined && !format) return { venue: await loadVenue(venueName) };
  const timing = venueName === undefined ? undefined : await loadVenue(venueName);
  if (layout === undefined) return { ambix: order ?? 1, timing };
  const { speakers, decoder } = await readLayoutFile(layout, reading);
  return { layout: speakers, decoder, timing };
}

function warningsOf(show: Show, target: RenderTarget): string[] {
  if ('layout' in target) return routingWarnings(show, target.layout);
  if (!('venue' in target) || target.headphones === 'voices') return [];
  return [...(target.headphones ? [] : venueWarnings(target.venue)), ...routingWarnings(show, target.venue.layout)];
}

export async function renderCommand(showName: string | undefined, flags: RenderFlags): Promise<void> {
  const show = await loadShow(showName);
  const target = await targetOf(flags);
  const log =
    flags.replay === undefined
      ? undefined
      : await readCommandLog(flags.replay, { show: show.show, ...('venue' in target && target) });
  const files = [flags.out, ...(flags.trajectory === undefined ? [] : [flags.trajectory])];
  if (files.length > 1 && !show.voiceOrder.length)
    throw new Refusal(`${show.file} has no voices, so it has no trajectory`);
  for (const warning of warningsOf(show.show, target)) process.stderr.write(`periphon: warning: ${warning}\n`);
  const rendering = render(show, target, { seconds: flags.seconds, trajectory: files.length > 1, log });
  const { sampleRate: rate, channels, frames } = rendering;
  const sofa = 'venue' in target ? sofaFileOf(target.venue) : undefined;
  const inputs = [...filesOf(show), flags.venue, flags.layout, flags.replay, sofa];
  await produce({ label: 'rendering', files, inputs }, async ([sound, trajectory], progress) => {
    await sound?.write(wavHeader({ rate, channels }, frames));
    await trajectory?.write(wavHeader({ rate, channels: 3 * show.voiceOrder.length }, frames));
    for await (const chunk of rendering) {
      await Promise.all([sound?.write(bytesOf(chunk.sound)), trajectory?.write(bytesOf(chunk.trajectory))]);
      await progress.update((chunk.sample + chunk.frames) / frames);
    }
  });
}
