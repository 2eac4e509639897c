/** Each channel's peak, held back until its block is heard. */
export class Meters {
  #waiting: { sample: number; peaks: Float32Array }[] = [];

  constructor(private readonly channels: number) {}

  add(sample: number, peaks: Float32Array): void {
    if (sample < (this.#waiting.at(-1)?.sample ?? -Infinity)) this.#waiting = [];
    this.#waiting.push({ sample, peaks: peaks.slice() });
  }

  /** The peaks of what has become due since the last call. */
  take(due: number): number[] {
    const early = this.#waiting.findIndex(({ sample }) => sample > due);
    const heard = this.#waiting.splice(0, early < 0 ? this.#waiting.length : early);
    return Array.from({ length: this.channels }, (_, channel) =>
      heard.reduce((most, { peaks }) => Math.max(most, peaks[channel] ?? 0), 0),
    );
  }
}
