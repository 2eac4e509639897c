import type { RawData, WebSocket } from 'ws';
import * as z from 'zod';
import { showValidator } from '../../shared/show/schema.js';
import { type Venue, venueValidator } from '../../shared/venue/schema.js';
import type { Follower } from '../../shared/wire/follower.js';
import type { Snapshot } from '../../shared/wire/protocol.js';
import { sendFresh, sendSurely } from '../../shared/wire/web.js';
import type { Inbox } from './inbox.js';
import type { FromPage, Status, ToPage } from './messages.js';
import type { Monitor } from './monitor.js';

const STATUS_MS = 66;

const fromPage: z.ZodType<FromPage> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('set'), address: z.string(), value: z.json() }),
  z.object({ kind: z.literal('listen'), on: z.boolean() }),
]);

const text = (message: ToPage) => JSON.stringify(message);
const showMessage = ({ show, venue, owners, voiceOrder }: Snapshot) =>
  text({ kind: 'show', show, venue, owners, voiceOrder });

function parse(data: RawData): FromPage | undefined {
  try {
    return fromPage.parse(JSON.parse((data as Buffer).toString()));
  } catch {
    return undefined;
  }
}

export interface LiveParts {
  venue: Venue;
  follower: Follower;
  inbox: Inbox;
  monitor: Monitor;
  status: () => Status;
}

/** The pages on `/api/live`. Each gets the venue, the schema and the show, and then whatever changes. */
export class LivePages {
  #sockets = new Set<WebSocket>();
  #timer = setInterval(
    () => this.#each(sendFresh, () => text({ kind: 'status', status: this.parts.status() })),
    STATUS_MS,
  );

  constructor(private readonly parts: LiveParts) {
    const { follower } = parts;
    follower.on('snapshot', (snapshot) => this.#each(sendSurely, () => showMessage(snapshot)));
    follower.on('patch', (patch) => this.#each(sendSurely, () => text({ kind: 'patch', patch })));
    follower.on('positions', (positions) => {
      if (positions.count) this.#each(sendFresh, () => follower.forPage(positions));
    });
  }

  connect(socket: WebSocket): void {
    const { venue, follower, inbox, monitor } = this.parts;
    this.#sockets.add(socket);
    sendSurely(
      socket,
      text({
        kind: 'hello',
        venue,
        venueSchema: venueValidator.json,
        schema: showValidator.json,
      }),
    );
    const { snapshot } = follower;
    if (snapshot) sendSurely(socket, showMessage(snapshot));
    socket.on('message', (data) => {
      const message = parse(data);
      if (!message)
        inbox.reject('', 'expected JSON such as {"kind": "set", "address": "/voices/lead/gain", "value": -6}', 'page');
      else if (message.kind === 'set') inbox.add({ address: message.address, value: message.value }, 'page');
      else monitor.listen(socket, message.on);
    });
    socket.on('close', () => {
      this.#sockets.delete(socket);
      monitor.listen(socket, false);
    });
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #each<Data>(send: (socket: WebSocket, data: Data) => void, make: () => Data): void {
    let data: Data | undefined;
    for (const socket of this.#sockets) send(socket, (data ??= make()));
  }
}
