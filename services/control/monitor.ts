import type { WebSocket } from 'ws';
import { LiveMixer } from '../../shared/mixer/live-mixer.js';
import { speakerOutputs } from '../../shared/mixer/outputs.js';
import { PAGE_MESSAGE } from '../../shared/picture/positions.js';
import type { Logger } from '../../shared/system/log.js';
import { causeOf } from '../../shared/system/refusal.js';
import type { Venue } from '../../shared/venue/schema.js';
import { Subscription } from '../../shared/wire/subscription.js';
import { sendFresh } from '../../shared/wire/web.js';
import { SOUND_HEADER_BYTES } from './messages.js';

/** One speaker at each ear, so that every direction has its own balance. */
const EARS = [90, -90].map((azimuth, index) => ({
  channel: index + 1,
  azimuth,
  elevation: 0,
  distance: 1,
  direct: false,
}));
const MESSAGE_SECONDS = 0.04;

/** The Listen button: a bank of two speakers that exists while any page is listening. */
export class Monitor {
  #listeners = new Set<WebSocket>();
  #subscription?: Subscription;

  constructor(
    private readonly venue: Venue,
    private readonly log: Logger,
  ) {}

  listen(socket: WebSocket, on: boolean): void {
    if (on) this.#listeners.add(socket);
    else this.#listeners.delete(socket);
    if (!this.#listeners.size) this.close();
    else if (!this.#subscription) {
      this.#subscription = new Subscription(this.venue, 'sound');
      this.#play(this.#subscription).catch((error: unknown) =>
        this.log.error(`the monitor has stopped: ${causeOf(error)}`),
      );
    }
  }

  close(): void {
    this.#subscription?.close();
    this.#subscription = undefined;
  }

  async #play(subscription: Subscription): Promise<void> {
    const { sampleRate, blockSize } = this.venue;
    const frames = blockSize * Math.ceil((MESSAGE_SECONDS * sampleRate) / blockSize);
    const mixer = await LiveMixer.start(speakerOutputs(EARS, [1, 2]), this.venue);
    try {
      let [message, first, filled] = [new ArrayBuffer(0), 0, 0];
      for await (const block of subscription.blocks()) {
        const { sample, interleaved, whole } = await mixer.mix(block);
        if (!whole) continue;
        if (!filled || sample !== first + filled)
          [message, first, filled] = [new ArrayBuffer(SOUND_HEADER_BYTES + 8 * frames), sample, 0];
        new Float32Array(message, SOUND_HEADER_BYTES).set(interleaved, 2 * filled);
        filled = (filled + blockSize) % frames;
        if (filled) continue;
        new Float64Array(message, 0, 2).set([PAGE_MESSAGE.sound, first]);
        for (const socket of this.#listeners) sendFresh(socket, new Uint8Array(message));
      }
    } finally {
      await mixer.stop();
    }
  }
}
