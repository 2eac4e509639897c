import { wavHeader } from '../../shared/files/wav-header.js';
import { type RenderTarget, render } from '../../shared/offline/render.js';
import { readCommandLog } from '../../shared/show/command-log.js';
import { loadShow } from '../../shared/show/load.js';
import { Refusal } from '../../shared/system/refusal.js';
import { loadLayout } from '../../shared/venue/load-layout.js';
import { loadVenue, venueWarnings } from '../../shared/venue/load.js';
import { filesOf, produce } from './outputs.js';

export interface RenderFlags {
  seconds: number;
  out: string;
  venue?: string;
  layout?: string;
  format?: 'ambix';
  order?: number;
  trajectory?: string;
  replay?: string;
}

const bytesOf = (floats: Float32Array) => new Uint8Array(floats.buffer, floats.byteOffset, floats.byteLength);

/** Beside `--layout` or `--format`, a venue gives only the sample rate and the block size. */
async function targetOf({ venue: venueName, layout, format, order }: RenderFlags): Promise<RenderTarget> {
  if (order !== undefined && !format) throw new Refusal('--order goes with --format ambix');
  if (layout === undefined && !format) return { venue: await loadVenue(venueName) };
  const timing = venueName === undefined ? undefined : await loadVenue(venueName);
  return layout === undefined ? { ambix: order ?? 1, timing } : { layout: await loadLayout(layout), timing };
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
  for (const warning of 'venue' in target ? venueWarnings(target.venue) : [])
    process.stderr.write(`periphon: warning: ${warning}\n`);
  const rendering = render(show, target, { seconds: flags.seconds, trajectory: files.length > 1, log });
  const { sampleRate: rate, channels, frames } = rendering;
  const inputs = [...filesOf(show), flags.venue, flags.layout, flags.replay];
  await produce({ label: 'rendering', files, inputs }, async ([sound, trajectory], progress) => {
    await sound?.write(wavHeader({ rate, channels }, frames));
    await trajectory?.write(wavHeader({ rate, channels: 3 * show.voiceOrder.length }, frames));
    for await (const chunk of rendering) {
      await Promise.all([sound?.write(bytesOf(chunk.sound)), trajectory?.write(bytesOf(chunk.trajectory))]);
      await progress.update((chunk.sample + chunk.frames) / frames);
    }
  });
}
