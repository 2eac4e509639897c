import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal, causeOf } from '../../shared/system/refusal.js';
import type { Bank, Venue } from '../../shared/venue/schema.js';
import { RecentMinimum, type ShowClock } from '../../shared/wire/clock.js';
import { type OutputStream, chooseDevice, loadNaudiodon } from '../../shared/system/devices.js';
import { channelCount, outputCount, patch } from './patch.js';
import { Playout } from './playout.js';

const PERIOD = 256;
/** Periods that wait inside naudiodon. With one it drops out; with more it is only later. */
const QUEUE = 2;
/** Buffers to write from in turn: naudiodon reads one until it has been played. */
const BUFFERS = QUEUE + 6;
const ESTIMATE_MS = 150;
const PATIENCE_MS = 5000;
const STALL_MS = 1000;

/**
 * Plays a bank through naudiodon. That gives no time stamps, so the card's position is estimated from when writes
 * complete: a write can complete late but never early, hence the recent minimum.
 */
export class SoundCard {
  readonly playout: Playout;
  #written = 0;
  #lastWrite = performance.now();
  #origin = new RecentMinimum(ESTIMATE_MS);
  #closing = false;
  #failure?: string;
  #pumping: Promise<void>;

  private constructor(
    private readonly stream: OutputStream,
    private readonly venue: Venue,
    private readonly bank: Bank,
    private readonly clock: ShowClock,
    /** From a write's completion to the sound of the frame after it. */
    private readonly delayMs: number,
  ) {
    const { sampleRate, latency, blockSize } = venue;
    const capacity = (latency + 1) * sampleRate + 2 * blockSize;
    this.playout = new Playout({ channels: channelCount(bank), capacity, tolerance: (latency * sampleRate) / 4 });
    stream.start();
    this.#pumping = this.#pump().catch((error: unknown) => void (this.#failure = causeOf(error)));
  }

  static async open(venue: Venue, bank: Bank, clock: ShowClock): Promise<SoundCard> {
    const naudiodon = loadNaudiodon();
    const { sampleRate, blockSize, latency } = venue;
    const outputs = outputCount(bank);
    const device = chooseDevice(naudiodon.getDevices(), bank.device, outputs, 'output');
    const delay = ((QUEUE + 1) * PERIOD) / sampleRate + device.defaultLowOutputLatency;
    // The playout looks two periods ahead, in order to fade before a gap.
    const needed = delay + (2 * PERIOD + blockSize) / sampleRate;
    if (latency < needed)
      throw new Refusal(
        `${venue.file}: latency: "${device.name}" needs at least ${needed.toFixed(3)} s, not ${latency}`,
      );
    const format = {
      deviceId: device.id,
      channelCount: outputs,
      sampleRate,
      sampleFormat: naudiodon.SampleFormatFloat32,
    };
    let card;
    try {
      const stream = naudiodon.AudioIO({
        outOptions: { ...format, framesPerBuffer: PERIOD, maxQueue: QUEUE, closeOnError: false },
      });
      card = new SoundCard(stream, venue, bank, clock, 1000 * delay);
    } catch (error) {
      throw new Refusal(`cannot open "${device.name}" with ${outputs} channels at ${sampleRate} Hz: ${causeOf(error)}`);
    }
    await card.#settle();
    return card;
  }

  get fault(): string | undefined {
    const cause =
      this.#failure ?? (performance.now() - this.#lastWrite > STALL_MS ? 'it takes no more sound' : undefined);
    return cause && `the device "${this.bank.device}" has stopped: ${cause}`;
  }

  /** Fades out and lets go of the card. */
  async close(): Promise<void> {
    this.#closing = true;
    await Promise.race([this.#pumping.then(() => this.stream.quit()), sleep(STALL_MS, undefined, { ref: false })]);
  }

  /** Plays silence until the estimate of the card's position can be trusted. */
  async #settle(): Promise<void> {
    for (
      const deadline = performance.now() + PATIENCE_MS;
      this.#written < (3 * ESTIMATE_MS * this.venue.sampleRate) / 1000;
      await sleep(20)
    ) {
      if (performance.now() < deadline) continue;
      await this.close();
      throw new Refusal(`the device "${this.bank.device}" opened but does not play`);
    }
  }

  async #pump(): Promise<void> {
    const { outputs } = this.bank;
    const period = new Float32Array(PERIOD * channelCount(this.bank));
    const floats = PERIOD * outputCount(this.bank);
    const buffers = Array.from({ length: BUFFERS }, () => new Float32Array(floats));
    const elapsedMs = () => (1000 * this.#written) / this.venue.sampleRate;
    while (!(this.#closing && this.playout.silent)) {
      for (const buffer of buffers) {
        const heardAt = this.#origin.value + elapsedMs() + this.delayMs;
        const due = this.#closing || !this.#written ? undefined : this.clock.sampleAt(heardAt);
        this.playout.read(outputs ? period : buffer, due);
        if (outputs) patch(period, outputs, buffer);
        await new Promise<void>((done, fail) =>
          this.stream.write(Buffer.from(buffer.buffer), (error) => (error ? fail(error) : done())),
        );
        this.#written += PERIOD;
        this.#lastWrite = performance.now();
        this.#origin.add(this.#lastWrite, this.#lastWrite - elapsedMs());
      }
    }
  }
}
