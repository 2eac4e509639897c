import { Refusal } from '../system/refusal.js';
import { paced } from './pace.js';
import { SharedSound } from './shared-sound.js';
import type { Loop, SoundFacts, Stretch } from './sound-format.js';

/** An open sound file. */
export interface SoundReader {
  readonly file: string;
  readonly rate: number;
  readonly channels: number;
  readonly frames: number;
  /** It is Furse-Malham B-format: its header says so, or its name ends in `.amb`. */
  readonly fuma: boolean;
  /** The file's own loop, if it has one: frames from `start` up to, but not including, `end`. */
  readonly loop?: Loop;
  /**
   * Fills `out` from frame `first` with one channel, counted from 1, or for channel 0 with the mean of all.
   * Before and after the sound there is silence.
   */
  read(first: number, out: Float32Array, channel: number): Promise<void>;
  close(): Promise<void>;
}

export interface SoundFile extends SoundReader, Pick<SoundFacts, 'container' | 'encoding' | 'truncated'> {
  /** The largest magnitude on any channel. */
  peak(): Promise<number>;
}

function mix(stretch: Stretch, channels: number, first: number, out: Float32Array): void {
  const sums = new Float64Array(out.length);
  for (let channel = 0; channel < channels; channel++) {
    stretch(channel, first, out);
    for (let n = 0; n < out.length; n++) sums[n] = (sums[n] ?? 0) + (out[n] ?? 0);
  }
  for (let n = 0; n < out.length; n++) out[n] = (sums[n] ?? 0) / channels;
}

async function read(sound: SharedSound, first: number, out: Float32Array, channel: number): Promise<void> {
  const { facts, stretchFrames } = sound.decoder;
  const [from, to] = [Math.max(0, first), Math.min(facts.frames, first + out.length)];
  out.fill(0, 0, from - first).fill(0, Math.max(0, to - first));
  for (let at = from; at < to;) {
    const within = at % stretchFrames;
    const piece = out.subarray(at - first, Math.min(to, at - within + stretchFrames) - first);
    const stretch = await sound.stretch(at - within);
    if (channel || facts.channels === 1) await paced(() => stretch(Math.max(0, channel - 1), within, piece));
    else await paced(() => mix(stretch, facts.channels, within, piece));
    at += piece.length;
  }
}

function largest(samples: Float32Array): number {
  let most = 0;
  for (let n = 0; n < samples.length; n++) if (Math.abs(samples[n] ?? 0) > most) most = Math.abs(samples[n] ?? 0);
  return most;
}

async function peak(sound: SharedSound): Promise<number> {
  const { facts, stretchFrames } = sound.decoder;
  const scratch = new Float32Array(stretchFrames);
  let most = 0;
  for (let first = 0; first < facts.frames; first += stretchFrames) {
    const [stretch, piece] = [await sound.stretch(first), scratch.subarray(0, facts.frames - first)];
    await paced(() => {
      for (let channel = 0; channel < facts.channels; channel++) {
        stretch(channel, 0, piece);
        most = Math.max(most, largest(piece));
      }
    });
  }
  return most;
}

/** Writers disagree by a frame on where a loop ends, and editors leave loops behind that are past the end. */
function loopWithin(loop: Loop | undefined, frames: number): Loop | undefined {
  const end = Math.min(loop?.end ?? 0, frames);
  return loop && loop.start < end ? { start: loop.start, end } : undefined;
}

/** Opens a WAV, RF64, BW64, AIFF or FLAC file, told by its content. Throws a `Refusal` for one that cannot be played. */
export async function openSound(file: string): Promise<SoundFile> {
  const sound = await SharedSound.hold(file);
  const { facts } = sound.decoder;
  let closing: Promise<void> | undefined;
  return {
    ...facts,
    file,
    fuma: facts.fuma === true || /\.amb$/i.test(file),
    loop: loopWithin(facts.loop, facts.frames),
    async read(first, out, channel) {
      if (channel > facts.channels) throw new Refusal(`${file} has no channel ${channel}, only ${facts.channels}`);
      await read(sound, Math.floor(first), out, channel);
    },
    peak: () => peak(sound),
    close: () => (closing ??= sound.release()),
  };
}
