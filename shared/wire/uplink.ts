import { Dealer } from 'zeromq';
import type { Venue } from '../venue/schema.js';
import { masterEndpoint } from './endpoint.js';
import { type Reply, type Report, type Request, decode, encode } from './protocol.js';
import { NEVER_WAIT, trySend } from './sockets.js';

const REPORT_MS = 50;
/** A node that has not been heard for this long is lost. */
export const SILENCE_MS = 1000;

/** A node's line to the master. It reports by itself, and queues nothing while there is no master. */
export class Uplink {
  #socket;
  #sequence = 0;
  #timer;

  constructor(venue: Venue, report: () => Omit<Report, 'kind'>) {
    const { url, ipv6 } = masterEndpoint(venue, 'requests');
    this.#socket = new Dealer({ ...NEVER_WAIT, immediate: true, sendHighWaterMark: 16, ipv6 });
    this.#socket.connect(url);
    this.#timer = setInterval(() => void this.send({ kind: 'report', ...report() }), REPORT_MS);
  }

  /** Returns whether there was a master to send it to. */
  send(request: Request): Promise<boolean> {
    return trySend(this.#socket, [encode(request, this.#sequence++)]);
  }

  /** Ends when the uplink is closed. */
  async *replies(): AsyncGenerator<Reply> {
    for await (const [bytes] of this.#socket) {
      const reply = decode(bytes) as Reply | undefined;
      if (reply) yield reply;
    }
  }

  close(): void {
    clearInterval(this.#timer);
    this.#socket.close();
  }
}
