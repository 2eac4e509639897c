import { setTimeout as sleep } from 'node:timers/promises';
import { Picture } from '../../shared/picture/gl/picture.js';
import type { Logger } from '../../shared/system/log.js';
import type { Venue } from '../../shared/venue/schema.js';
import type { HeadlessCanvas } from './headless.js';
import type { Relay } from './relay.js';
import { Screen } from './screen.js';

/** After a slow frame, the blocks that have queued need a moment to come in: this long at most. */
const CATCH_UP_MS = 250;

export interface HeadlessOptions {
  fps: number;
  /** Takes each frame as RGBA rows from the top. */
  write?: (frame: Buffer) => Promise<void>;
}

export interface HeadlessParts {
  venue: Venue;
  relay: Relay;
  canvas: HeadlessCanvas;
  log: Logger;
}

/**
 * Draws until it is stopped. Frame n shows second n / fps of the show, as in a film, and leaves one `lag` before that is
 * due. Where the drawing or the reader is too slow, frames are left out, so the picture never falls behind.
 */
export async function drawLive(
  parts: HeadlessParts,
  { fps, write }: HeadlessOptions,
  stop: AbortSignal,
): Promise<void> {
  const { venue, relay, canvas, log } = parts;
  const [picture, screen] = [new Picture(canvas.renderer), new Screen(venue)];
  void relay.add({
    tell: (update) => screen.tell(update),
    follow: ({ buffer }) => screen.receive(buffer),
    backfill: ({ buffer }) => Promise.resolve(screen.receive(buffer)),
  });
  const [period, samplesAFrame] = [1000 / fps, venue.sampleRate / fps];
  for (let [cost, last, playing] = [0, NaN, false]; !stop.aborted;) {
    const asked = performance.now();
    const seen = asked + Math.min(cost, period) + screen.lag;
    const due = screen.sampleAt(seen) ?? (seen * venue.sampleRate) / 1000;
    const frame = Math.floor(due / samplesAFrame);
    if (frame === last) {
      await sleep(Math.min(100, period * (frame + 1 - due / samplesAFrame)));
      continue;
    }
    last = frame;
    const sample = Math.round(frame * samplesAFrame);
    // A lag that the latency does not cover asks for what is not there to wait for.
    const needed = Math.min(sample, screen.sampleAt(asked) ?? 0);
    do await sleep(1);
    while (playing && !screen.has(needed) && performance.now() - asked < CATCH_UP_MS);
    const began = performance.now();
    const moment = screen.frameOf(sample);
    playing = moment.fade === 1;
    screen.draw(picture, moment);
    const pixels = canvas.pixels();
    cost += (performance.now() - began - cost) / 8;
    log.debug(moment, 'a frame');
    await write?.(pixels);
  }
}
