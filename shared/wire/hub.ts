import { Router, XPublisher } from 'zeromq';
import type { Logger } from '../system/log.js';
import { Refusal } from '../system/refusal.js';
import type { Venue } from '../venue/schema.js';
import { bindRefusal, masterEndpoint } from './endpoint.js';
import { type Broadcast, type Reply, type Request, type Topic, decode, encode } from './protocol.js';
import { NEVER_WAIT, queueLength, trySend } from './sockets.js';

const TOPICS = ['sound', 'picture', 'sketch'] as const;
const MOST_REQUEST_BYTES = 32 * 1024 * 1024;

export interface Incoming {
  request: Request;
  reply: (message: Reply) => void;
}

/** The master's sockets. */
export class Hub {
  #router = new Router({ ...NEVER_WAIT, sendHighWaterMark: 64, maxMessageSize: MOST_REQUEST_BYTES });
  #replies = 0;
  #topics;

  constructor(
    private readonly venue: Venue,
    emitters: number,
  ) {
    const outlet = () => ({
      socket: new XPublisher({ ...NEVER_WAIT, sendHighWaterMark: queueLength(venue, emitters) }),
      sequence: 0,
      subscribed: false,
    });
    this.#topics = { sound: outlet(), picture: outlet(), sketch: outlet() };
  }

  async bind(): Promise<void> {
    for (const channel of ['requests', ...TOPICS] as const) {
      const socket = channel === 'requests' ? this.#router : this.#topics[channel].socket;
      const { url, port, ipv6 } = masterEndpoint(this.venue, channel);
      socket.ipv6 = ipv6;
      await socket.bind(url).catch((error: unknown) => {
        throw bindRefusal(this.venue, 'master.port', port, error);
      });
    }
    for (const topic of TOPICS) void this.#watchSubscribers(topic);
  }

  /** `frame` is called only if anyone is listening, and must return a buffer that nothing will write to again. */
  publish(topic: Topic, message: Broadcast, frame?: () => Float32Array): void {
    const outlet = this.#topics[topic];
    if (!outlet.subscribed) return;
    const parts = [encode(message, outlet.sequence++), ...(frame ? [new Uint8Array(frame().buffer)] : [])];
    void trySend(outlet.socket, parts);
  }

  tick(): void {
    const { sampleRate, blockSize } = this.venue;
    for (const topic of TOPICS) this.publish(topic, { kind: 'tick', sampleRate, blockSize });
  }

  async *requests(log: Logger): AsyncGenerator<Incoming> {
    let warned = false;
    for await (const [peer, bytes] of this.#router) {
      try {
        const request = decode(bytes) as Request | undefined;
        if (request && peer)
          yield { request, reply: (message) => void trySend(this.#router, [peer, encode(message, this.#replies++)]) };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (!warned) log.warn(error.message);
        warned = true;
      }
    }
  }

  close(): void {
    for (const { socket } of [{ socket: this.#router }, ...Object.values(this.#topics)]) socket.close();
  }

  /** The socket tells of the first subscriber to come and of the last to go. */
  async #watchSubscribers(topic: Topic): Promise<void> {
    const outlet = this.#topics[topic];
    for await (const [event] of outlet.socket) if (event?.length === 1) outlet.subscribed = event[0] === 1;
  }
}
