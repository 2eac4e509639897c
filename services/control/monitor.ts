import type { WebSocket } from 'ws';
import { headphoneOutputs } from '../../shared/mixer/headphones/outputs.js';
import type { HeadphoneSource } from '../../shared/mixer/headphones/schema.js';
import { LiveMixer } from '../../shared/mixer/live-mixer.js';
import { PAGE_MESSAGE } from '../../shared/picture/positions.js';
import type { Logger } from '../../shared/system/log.js';
import { causeOf } from '../../shared/system/refusal.js';
import type { Venue } from '../../shared/venue/schema.js';
import { SoundFollower } from '../../shared/wire/sound-follower.js';
import { sendFresh } from '../../shared/wire/web.js';
import { SOUND_HEADER_BYTES } from './messages.js';

/** No bank of a venue can have this name, so the master answers it and keeps no record of it. */
const NAME = '/listen';
const MESSAGE_SECONDS = 0.04;

/** The Listen button: a headphone bank that exists while any page is listening. */
export class Monitor {
  #listeners = new Set<WebSocket>();
  #follower?: SoundFollower;

  constructor(
    private readonly venue: Venue,
    private readonly log: Logger,
  ) {}

  listen(socket: WebSocket, on: boolean): void {
    if (on) this.#listeners.add(socket);
    else this.#listeners.delete(socket);
    if (!this.#listeners.size) this.close();
    else if (!this.#follower) {
      this.#follower = new SoundFollower(this.venue);
      this.#follower.join(NAME);
      this.#play(this.#follower).catch((error: unknown) =>
        this.log.error(`the monitor has stopped: ${causeOf(error)}`),
      );
    }
  }

  close(): void {
    this.#follower?.close();
    this.#follower = undefined;
  }

  async #play(follower: SoundFollower): Promise<void> {
    const { sampleRate, blockSize } = this.venue;
    const frames = blockSize * Math.ceil((MESSAGE_SECONDS * sampleRate) / blockSize);
    // Each source has its own mixer, made when it is first chosen.
    const mixers: Partial<Record<HeadphoneSource, LiveMixer>> = {};
    try {
      let [message, first, filled] = [new ArrayBuffer(0), 0, 0];
      for await (const block of follower.blocks()) {
        const { listen } = block.venue.headphones;
        const mixer = (mixers[listen] ??= await LiveMixer.start(
          await headphoneOutputs(this.venue, listen),
          this.venue,
        ));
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
      await Promise.all(Object.values(mixers).map((mixer) => mixer.stop()));
    }
  }
}
