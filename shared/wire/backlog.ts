// The positions of the last few seconds, which the master keeps for a projector that joins late. They have a port of
// their own, so that a long answer never queues in front of a heartbeat.
import { Request, Router } from 'zeromq';
import type { Positions } from '../picture/positions.js';
import { openLog } from '../system/log.js';
import { causeOf } from '../system/refusal.js';
import { MASTER_PORTS, type Venue } from '../venue/schema.js';
import { masterEndpoint } from './endpoint.js';
import { NEVER_WAIT, trySend } from './sockets.js';

const MOST_BYTES = 512 * 1024 * 1024;
const PATIENCE_MS = 10_000;

interface Contents {
  epoch: string;
  shapes: Omit<Positions, 'values'>[];
}

function endpointOf(venue: Venue): { url: string; ipv6: boolean } {
  const { url, port, ipv6 } = masterEndpoint(venue, 'requests');
  return { url: url.replace(/\d+$/, String(port + MASTER_PORTS - 1)), ipv6 };
}

/** The master's side. If its port is taken, the show goes on without it. */
export class Backlog {
  #socket = new Router({ ...NEVER_WAIT, sendHighWaterMark: 4, maxMessageSize: 1024 });
  #blocks: Positions[] = [];
  #bytes = 0;

  constructor(
    private readonly venue: Venue,
    private readonly epoch: string,
  ) {
    this.#serve().catch((error: unknown) => {
      if (this.#socket.closed) return;
      const where = endpointOf(venue).url;
      openLog('master').warn(`a projector that joins late will start with no trails: ${where}: ${causeOf(error)}`);
    });
  }

  /** Adds a block, which nothing may write to again, and drops those that a trail of `seconds` has left behind. */
  keep(positions: Positions, seconds: number): Positions {
    const { sampleRate, latency } = this.venue;
    const oldest = positions.first - (seconds + latency + 0.25) * sampleRate;
    this.#blocks.push(positions);
    this.#bytes += positions.values.byteLength;
    while (this.#bytes > MOST_BYTES || (this.#blocks[0]?.first ?? Infinity) < oldest)
      this.#bytes -= this.#blocks.shift()?.values.byteLength ?? 0;
    return positions;
  }

  close(): void {
    this.#socket.close();
  }

  async #serve(): Promise<void> {
    const { url, ipv6 } = endpointOf(this.venue);
    this.#socket.ipv6 = ipv6;
    await this.#socket.bind(url);
    for await (const [peer] of this.#socket) {
      const contents: Contents = { epoch: this.epoch, shapes: this.#blocks.map(({ values: _, ...shape }) => shape) };
      const frames = this.#blocks.map(({ values }) => new Uint8Array(values.buffer));
      if (peer) await trySend(this.#socket, [peer, Buffer.alloc(0), Buffer.from(JSON.stringify(contents)), ...frames]);
    }
  }
}

/** What the master of that epoch has kept, oldest first, or nothing if it does not answer. */
export async function fetchBacklog(venue: Venue, epoch: string): Promise<Positions[]> {
  const { url, ipv6 } = endpointOf(venue);
  const socket = new Request({ linger: 0, sendTimeout: PATIENCE_MS, receiveTimeout: PATIENCE_MS, ipv6 });
  try {
    socket.connect(url);
    await socket.send('backlog');
    const [header, ...frames] = await socket.receive();
    const contents = JSON.parse(String(header)) as Contents;
    const floats = (index: number) => new Float32Array(new Uint8Array(frames[index] ?? []).buffer);
    return contents.epoch === epoch ? contents.shapes.map((shape, index) => ({ ...shape, values: floats(index) })) : [];
  } catch {
    return [];
  } finally {
    socket.close();
  }
}
