import type { SoundReader } from '../files/sound.js';
import { Refusal } from '../system/refusal.js';
import type { Recording } from './plan.js';

/** A start or a loop's seam in the middle of a sound is faded over this many seconds. */
const FADE_SECONDS = 0.005;

/** A recording as the endless line of frames that is played: from its start, and round its loop. */
export class Reel {
  /** From this position the line repeats, or with no loop is silent after one period. */
  readonly lead: number;
  readonly period: number;
  #start: number;
  #loopStart: number;
  #end: number;
  #fadeIn: number;
  #seam: number;

  /** Throws a `Refusal` for points that the file does not have. */
  constructor(
    private readonly reader: SoundReader,
    private readonly recording: Recording,
  ) {
    const { rate, frames, file } = reader;
    const frameAt = (seconds?: number) => (seconds === undefined ? undefined : Math.round(seconds * rate));
    const marked = recording.loopStart !== undefined || recording.loopEnd !== undefined;
    // A sampler's file brings its own loop, which its maker has already made seamless.
    const own = recording.whole && !marked ? reader.loop : undefined;
    this.#start = frameAt(recording.start) ?? 0;
    this.#loopStart = recording.loop ? (frameAt(recording.loopStart) ?? own?.start ?? 0) : this.#start;
    this.#end = recording.loop ? (frameAt(recording.loopEnd) ?? own?.end ?? frames) : frames;
    const seconds = (frame: number) => `${Number((frame / rate).toFixed(4))} s`;
    if (this.#start >= frames || this.#end > frames)
      throw new Refusal(`${file} ends at ${seconds(frames)}, before ${this.#end > frames ? 'loopEnd' : 'start'}`);
    if (Math.max(this.#start, this.#loopStart) >= this.#end)
      throw new Refusal(`the loop of ${file} ends at ${seconds(this.#end)}, which must be after start and loopStart`);
    const fade = Math.round(FADE_SECONDS * rate);
    this.period = this.#end - this.#loopStart;
    this.#fadeIn = this.#start && fade;
    const seam = recording.loop && marked ? Math.min(fade, this.period) : 0;
    // The seam needs frames before the loop. Where the file has too few, the loop moves on by as many, at the same length.
    const shift = Math.min(Math.max(0, seam - this.#loopStart), frames - this.#end);
    this.#loopStart += shift;
    this.#end += shift;
    this.#seam = Math.min(seam, this.#loopStart);
    this.lead = recording.loop ? Math.max(this.#loopStart - this.#start, this.#fadeIn) : 0;
  }

  async read(position: number, out: Float32Array): Promise<void> {
    const { reader, period } = this;
    const { channel, loop } = this.recording;
    out.fill(0);
    for (let done = 0; done < out.length;) {
      const straight = this.#start + position + done;
      if (straight >= this.#end && !loop) break;
      const frame = straight < this.#end ? straight : this.#loopStart + ((straight - this.#loopStart) % period);
      const piece = out.subarray(done, done + this.#end - frame);
      await reader.read(frame, piece, channel);
      await this.#join(frame, piece);
      done += piece.length;
    }
    for (let n = 0; n < Math.min(out.length, this.#fadeIn - position); n++)
      out[n] = ((out[n] ?? 0) * (position + n)) / this.#fadeIn;
  }

  /** The loop's last frames give way to those that lead up to its first. */
  async #join(frame: number, piece: Float32Array): Promise<void> {
    const first = Math.max(frame, this.#end - this.#seam);
    const tail = piece.subarray(first - frame);
    if (!tail.length) return;
    const before = new Float32Array(tail.length);
    await this.reader.read(first - this.period, before, this.recording.channel);
    tail.forEach(
      (value, n) => (tail[n] = value + ((before[n] ?? 0) - value) * (1 - (this.#end - first - n - 1) / this.#seam)),
    );
  }
}
