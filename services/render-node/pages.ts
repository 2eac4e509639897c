import type { RawData, WebSocket } from 'ws';
import * as z from 'zod';
import { sendFresh } from '../../shared/wire/web.js';
import { type FromPage, MessageWriter, type ToPage } from './messages.js';
import type { Relay, RelaySetup, Viewer } from './relay.js';

/** Room for the largest images. A page that is further behind is dropped, and starts afresh when it reconnects. */
const MOST_QUEUED_BYTES = 1024 * 1024 * 1024;

const heartbeat: z.ZodType<FromPage> = z.object({
  tag: z.string(),
  drawing: z.boolean(),
  fault: z.string().max(1000).optional(),
});

function parse(data: RawData): FromPage | undefined {
  try {
    return heartbeat.parse(JSON.parse((data as Buffer).toString()));
  } catch {
    return undefined;
  }
}

/** The browsers that have a projector's page open. */
export class Pages {
  #faults = new Map<WebSocket, string>();

  constructor(
    private readonly setup: Omit<RelaySetup, 'health'>,
    private readonly heard: (heartbeat: FromPage) => void,
  ) {}

  /** Why one of them cannot draw. The page itself shows only black. */
  get fault(): string | undefined {
    return [...this.#faults.values()][0];
  }

  connect(socket: WebSocket, relay: Relay): void {
    const { name, venue, log } = this.setup;
    const writer = new MessageWriter();
    const tell = (message: ToPage) => {
      if (socket.bufferedAmount > MOST_QUEUED_BYTES) socket.terminate();
      else for (const part of writer.write(message)) socket.send(part);
    };
    const viewer: Viewer = {
      tell,
      follow: (positions) => sendFresh(socket, positions),
      backfill: (positions) => new Promise((done) => socket.send(positions, () => done())),
    };
    tell({ kind: 'setup', name, sampleRate: venue.sampleRate, latency: venue.latency });
    void relay.add(viewer);
    socket.on('message', (data) => {
      const message = parse(data);
      if (!message) return;
      const { fault } = message;
      if (fault && fault !== this.#faults.get(socket)) log.error(`its page cannot draw: ${fault}`);
      if (fault) this.#faults.set(socket, fault);
      else this.#faults.delete(socket);
      this.heard(message);
    });
    socket.on('close', () => {
      relay.remove(viewer);
      this.#faults.delete(socket);
    });
  }
}
