import { X, planeStart } from '../audio/frame.js';
import type { Timing } from '../audio/kernels.js';
import { EARS, headphoneOutputs } from '../mixer/headphones/outputs.js';
import type { HeadphoneSource } from '../mixer/headphones/schema.js';
import {
  HIGHEST_ORDER,
  type Outputs,
  ambixOutputs,
  firstChannels,
  speakerOutputs,
  venueOutputs,
} from '../mixer/outputs.js';
import type { LogEntry } from '../show/command-log.js';
import type { LoadedShow } from '../show/schema.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { type LayoutDecoder, type Speaker, highestChannel } from '../venue/layout.js';
import { DEFAULT_TIMING, type Venue } from '../venue/schema.js';
import { Performance } from './performance.js';

/**
 * What to render for: a venue's banks or headphones in it, a bare layout, or AmbiX of an order. The last two run at
 * `timing`, or at 48 kHz.
 */
export type RenderTarget =
  | { venue: Venue; headphones?: HeadphoneSource }
  | { layout: readonly Speaker[]; decoder?: LayoutDecoder; timing?: Timing }
  | { ambix: number; timing?: Timing };

export interface RenderOptions {
  seconds: number;
  /** Also yield each voice's position. */
  trajectory?: boolean;
  /** Changes to make on the way, in order of their samples. */
  log?: readonly LogEntry[];
}

/** A stretch of the render. Its arrays are reused for the next, so copy what you keep. */
export interface RenderChunk {
  /** The show's sample count at its start. */
  sample: number;
  frames: number;
  /** Interleaved. */
  sound: Float32Array;
  /** Interleaved x, y and z of each voice, in the show's order; empty unless asked for. */
  trajectory: Float32Array;
}

export interface Rendering extends AsyncIterable<RenderChunk> {
  sampleRate: number;
  channels: number;
  frames: number;
}

/** Floats in a chunk: enough to make writing cheap, and little enough to stay in the cache. */
const CHUNK_FLOATS = 1 << 17;

function plainOutputs(target: RenderTarget): Outputs {
  if ('layout' in target)
    return speakerOutputs(
      { speakers: target.layout, decoder: target.decoder },
      firstChannels(highestChannel(target.layout)),
    );
  if ('venue' in target) {
    const { layout, banks } = target.venue;
    const played = new Set(Object.values(banks).flatMap(({ channels }) => channels));
    return venueOutputs(
      target.venue,
      firstChannels(highestChannel(layout)).map((channel) => (played.has(channel) ? channel : 0)),
    );
  }
  if (!Number.isInteger(target.ambix) || target.ambix < 0 || target.ambix > HIGHEST_ORDER) {
    throw new Refusal(`the order of AmbiX must be a whole number from 0 to ${HIGHEST_ORDER}, not ${target.ambix}`);
  }
  return ambixOutputs(target.ambix);
}

/** How many channels there are is known at once, although headphones have a file to read first. */
function outputsOf(target: RenderTarget): { channels: number; load: () => Outputs | Promise<Outputs> } {
  if ('venue' in target && target.headphones) {
    const { venue, headphones } = target;
    return { channels: EARS.length, load: () => headphoneOutputs(venue, headphones) };
  }
  const outputs = plainOutputs(target);
  return { channels: outputs.channels.length, load: () => outputs };
}

function interleavePositions(frame: Float32Array, voices: number, blockSize: number, out: Float32Array): void {
  for (let channel = 0; channel < 3 * voices; channel++) {
    const start = planeStart(Math.floor(channel / 3), X + (channel % 3), blockSize);
    for (let n = 0; n < blockSize; n++) out[n * 3 * voices + channel] = frame[start + n] ?? 0;
  }
}

/** Renders a show as fast as it is read, in constant memory. Sample n of the result is sample n of the show. */
export function render(
  show: LoadedShow,
  target: RenderTarget,
  { seconds, trajectory = false, log }: RenderOptions,
): Rendering {
  if (!(seconds >= 0 && seconds <= LIMITS.renderSeconds))
    throw new Refusal(`the length must be from 0 to ${LIMITS.renderSeconds} seconds, not ${seconds}`);
  const timing = 'venue' in target ? target.venue : (target.timing ?? DEFAULT_TIMING);
  const { sampleRate, blockSize } = timing;
  const { channels, load } = outputsOf(target);
  const voices = trajectory ? show.voiceOrder.length : 0;
  const total = Math.round(seconds * sampleRate);

  async function* chunks(): AsyncGenerator<RenderChunk> {
    const performance = await Performance.start({
      show,
      timing,
      outputs: await load(),
      log,
      venue: 'venue' in target ? target.venue : undefined,
    });
    try {
      const lookAhead = performance.mixer?.lookAhead ?? 0;
      const most = Math.min(16_384, Math.ceil(CHUNK_FLOATS / (channels + 3 * voices)));
      // Both buffers start at the chunk's first sample. The positions run ahead of the sound, and what is over moves down.
      const room = most + lookAhead + blockSize;
      const [sound, positions] = [new Float32Array(room * channels), new Float32Array(room * 3 * voices)];
      for (let sample = 0; sample < total; sample += most) {
        const frames = Math.min(most, total - sample);
        while (performance.engine.sample - lookAhead < sample + frames) {
          const block = await performance.next();
          const at = block.sample - lookAhead - sample;
          if (block.mix) sound.set(block.mix.subarray(Math.max(0, -at) * channels), Math.max(0, at) * channels);
          interleavePositions(block.frame, voices, blockSize, positions.subarray((block.sample - sample) * 3 * voices));
        }
        yield {
          sample,
          frames,
          sound: sound.subarray(0, frames * channels),
          trajectory: positions.subarray(0, frames * 3 * voices),
        };
        sound.copyWithin(0, frames * channels);
        positions.copyWithin(0, frames * 3 * voices);
      }
    } finally {
      await performance.close();
    }
  }

  return { sampleRate, channels, frames: total, [Symbol.asyncIterator]: chunks };
}
