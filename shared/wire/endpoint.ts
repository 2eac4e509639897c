import { isIPv6 } from 'node:net';
import { Refusal, causeOf, codeOf } from '../system/refusal.js';
import type { Venue } from '../venue/schema.js';
import { PORT_OFFSETS } from './protocol.js';

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** The numeric address of a venue's host. Beyond loopback a node would need keys, and this release has none. */
export function addressOf(venue: Venue, part: 'master' | 'control'): string {
  const { host } = venue[part];
  if (!isLoopback(host)) {
    throw new Refusal(
      `${venue.file}: ${part}.host: ${host} is not a loopback address. Beyond loopback, nodes need keys and tablets need pairing, ` +
        'which this release does not have: use 127.0.0.1',
    );
  }
  return host.toLowerCase() === 'localhost' ? '127.0.0.1' : host.replace(/[[\]]/g, '');
}

export function authority(address: string, port: number): string {
  return `${isIPv6(address) ? `[${address}]` : address}:${port}`;
}

export function masterEndpoint(
  venue: Venue,
  channel: keyof typeof PORT_OFFSETS,
): { url: string; port: number; ipv6: boolean } {
  const address = addressOf(venue, 'master');
  const port = venue.master.port + PORT_OFFSETS[channel];
  return { url: `tcp://${authority(address, port)}`, port, ipv6: isIPv6(address) };
}

/** `key` is the setting in the venue that chose the port. */
export function bindRefusal(venue: Venue, key: string, port: number, error: unknown): Refusal {
  const cure =
    codeOf(error) === 'EADDRINUSE'
      ? `. Stop what is using it (another Periphon?), or change ${key} in ${venue.file}`
      : '';
  return new Refusal(`cannot listen on port ${port}: ${causeOf(error)}${cure}`);
}
