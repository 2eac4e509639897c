// The web server of the control service and of a render node: one page, some JSON routes and a WebSocket.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { packagePath } from '../system/package.js';
import { authority, isLoopback } from './endpoint.js';

const ASSETS = { '/': ['html', 'text/html'], '/page.js': ['js', 'text/javascript'], '/page.css': ['css', 'text/css'] };
const POLICY =
  "default-src 'self'; connect-src 'self' ws: http://127.0.0.1:*; img-src 'self' data:; frame-ancestors 'none'";
const MOST_MESSAGE_BYTES = 64 * 1024;
/** A page that is this far behind misses what is sent next. */
const MOST_QUEUED_BYTES = 4 * 1024 * 1024;

export type Answer = { json: unknown; status?: number } | { redirect: string };

export interface Site {
  /** The page's name in `dist/pages`. */
  page: 'control' | 'projector';
  route?: (path: string) => Answer | undefined;
  /** JSON that the page of another node on this machine may read too. */
  open?: (path: string) => unknown;
  connect: (socket: WebSocket) => void;
}

export interface WebServer {
  address: string;
  sockets: ReadonlySet<WebSocket>;
  close(): void;
}

/** Sends something that the next message supersedes, unless the page is behind. */
export function sendFresh(socket: WebSocket, data: string | Uint8Array): void {
  if (socket.bufferedAmount < MOST_QUEUED_BYTES) socket.send(data);
}

/** Sends something that the page cannot do without. One that is far behind is dropped, and starts afresh when it reconnects. */
export function sendSurely(socket: WebSocket, data: string): void {
  if (socket.bufferedAmount < 8 * MOST_QUEUED_BYTES) socket.send(data);
  else socket.terminate();
}

/** Any web page can make a browser send requests to loopback, but it cannot choose their Host or Origin. */
function isOurs({ headers: { host = '', origin } }: IncomingMessage): boolean {
  return isLoopback(host.replace(/:\d+$/, '')) && (origin === undefined || origin === `http://${host}`);
}

function isNeighbours({ method, headers: { host = '', origin = `http://${host}` } }: IncomingMessage): boolean {
  const addresses = [host, origin.replace(/^http:\/\//, '')];
  return method === 'GET' && addresses.every((address) => isLoopback(address.replace(/:\d+$/, '')));
}

function pathOf({ url = '' }: IncomingMessage): string {
  try {
    return decodeURIComponent(url.split('?')[0] ?? '');
  } catch {
    return '';
  }
}

function respond(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  const headers = {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  };
  response.writeHead(status, { ...headers, 'content-security-policy': POLICY }).end(body);
}

export async function serve(address: string, port: number, site: Site): Promise<WebServer> {
  const assets = new Map(
    Object.entries(ASSETS).map(([path, [extension, type = '']]) => [
      path,
      { type, body: readFileSync(packagePath('dist', 'pages', `${site.page}.${extension}`)) },
    ]),
  );
  const answerTo = (request: IncomingMessage): Answer => {
    if (!isOurs(request)) return { status: 403, json: { error: 'this server answers its own pages only' } };
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return { status: 405, json: { error: 'only GET is understood' } };
    return site.route?.(pathOf(request)) ?? { status: 404, json: { error: 'there is nothing at this address' } };
  };
  const server = createServer((request, response) => {
    const asset = isOurs(request) && request.method === 'GET' && assets.get(pathOf(request));
    const json = isNeighbours(request) ? site.open?.(pathOf(request)) : undefined;
    if (json && request.headers.origin) response.setHeader('access-control-allow-origin', request.headers.origin);
    const answer: Answer | { type: string; body: Buffer } = asset || (json ? { json } : answerTo(request));
    if ('body' in answer) respond(response, 200, answer.type, answer.body);
    else if ('redirect' in answer) response.writeHead(302, { location: answer.redirect }).end();
    else respond(response, answer.status ?? 200, 'application/json', JSON.stringify(answer.json));
  });
  const live = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (!isOurs(request) || pathOf(request) !== '/api/live')
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else
      live.handleUpgrade(request, stream, head, (socket) => site.connect(socket.on('error', () => socket.terminate())));
  });
  await once(server.listen(port, address), 'listening');
  return {
    address: `http://${authority(address, (server.address() as AddressInfo).port)}/`,
    sockets: live.clients,
    close() {
      for (const socket of live.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}
