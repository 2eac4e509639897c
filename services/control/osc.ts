import { type Socket, createSocket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { type OscArgOutputOrArray, type OscMessageOutput, type OscPacketOutput, fromBuffer } from 'osc-min';
import { Refusal } from '../../shared/system/refusal.js';
import type { Inbox } from './inbox.js';

const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024;

/** The decimal that a sender meant by a float: 0.1, not 0.10000000149011612. */
function shortest(float: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const decimal = Number(float.toPrecision(digits));
    if (Math.fround(decimal) === float) return decimal;
  }
  return float;
}

function valueOf(argument: OscArgOutputOrArray): unknown {
  switch (argument.type) {
    case 'array':
      return argument.value.map(valueOf);
    case 'float':
      return shortest(argument.value);
    case 'bigint':
      return Number(argument.value);
    case 'null':
      return null;
    case 'true':
    case 'false':
      return argument.type === 'true';
    case 'integer':
    case 'double':
    case 'string':
    case 'symbol':
    case 'character':
      return argument.value;
    default:
      throw new Refusal(`an argument of type ${argument.type} is no parameter's value`);
  }
}

function messagesIn(packet: OscPacketOutput): OscMessageOutput[] {
  return packet.oscType === 'bundle' ? packet.elements.flatMap(messagesIn) : [packet];
}

/** Passes each message of a packet to the inbox: one argument is the value, and several are a list. */
export function receiveOsc(packet: Buffer, inbox: Pick<Inbox, 'add' | 'reject'>): void {
  let messages;
  try {
    messages = messagesIn(fromBuffer(packet));
  } catch {
    inbox.reject(
      /^\/[!-~]*/.exec(packet.toString('latin1', 0, 200))?.[0] ?? '',
      `these ${packet.length} bytes are not OSC`,
      'OSC',
    );
    return;
  }
  for (const { address, args } of messages) {
    try {
      const values = args.map(valueOf);
      inbox.add({ address, value: values.length > 1 ? values : values[0] }, 'OSC');
    } catch (error) {
      inbox.reject(address, error instanceof Refusal ? error.message : 'its arguments cannot be read', 'OSC');
    }
  }
}

export async function listenForOsc(address: string, port: number, inbox: Inbox): Promise<Socket> {
  const socket = createSocket(isIPv6(address) ? 'udp6' : 'udp4', (packet) => receiveOsc(packet, inbox));
  await once(socket.bind(port, address), 'listening');
  try {
    socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
  } catch {
    // The system's own size will do where it allows no more.
  }
  return socket;
}
