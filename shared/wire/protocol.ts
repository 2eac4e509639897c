// What nodes say to one another. Each message is a msgpackr header and, for a block, one raw frame of floats.
import { Packr } from 'msgpackr';
import type { Timing } from '../audio/kernels.js';
import { isRecord } from '../schema/node.js';
import type { Change } from '../show/changes.js';
import type { Patch, Running } from '../show/patch.js';
import type { Readings } from '../show/readings.js';
import { Refusal } from '../system/refusal.js';
import type { Reading } from './clock.js';

export const PROTOCOL = 1;

/** Each has a port of its own, this far after the master's, so that pictures never queue in front of sound. */
export const PORT_OFFSETS = { requests: 0, sound: 1, picture: 2, sketch: 3 };

/** `sound` has whole frames, `picture` every position, and `sketch` a few positions a block. */
export type Topic = 'sound' | 'picture' | 'sketch';

export type Role = 'master' | 'bank' | 'projector' | 'control';

/** Sent on every topic until the clock starts, so that a node knows when its subscription is in place. */
export interface Tick extends Timing {
  kind: 'tick';
}

export interface BlockHeader extends Reading, Timing {
  kind: 'block';
  emitters: number;
  /** The orders of the Ambisonic fields that follow the emitters. */
  fields?: readonly number[];
  /** Counts the blocks that have changed the show. */
  revision: number;
  /** What this block changed. */
  patches?: Patch[];
  /** For positions: the frame has those samples of the block that are multiples of this. */
  stride?: number;
}

export interface NodeHealth {
  /** A bank's peak on each of its channels since the last report. */
  levels?: number[];
  lostBlocks?: number;
  lateBlocks?: number;
  /** How often the master's inputs have had to fade out and in. */
  inputGaps?: number;
  /** The master's rendering time, as a share of the time rendered. */
  load?: number;
  address?: string;
  fault?: string;
}

/** A node's heartbeat. */
export interface Report {
  kind: 'report';
  role: Role;
  name: string;
  /** It has heard the master on its topic. */
  subscribed: boolean;
  wantsShow: boolean;
  health: NodeHealth;
}

export interface NodeStatus extends NodeHealth {
  role: Role;
  name: string;
  /** `absent` has never been heard from, and `lost` has fallen silent. */
  state: 'absent' | 'waiting' | 'running' | 'lost';
}

export interface Snapshot extends Running {
  kind: 'snapshot';
  epoch: string;
  revision: number;
  voiceOrder: string[];
}

/** The answer to a batch of changes: those refused, by their place in it. */
export interface Receipt {
  kind: 'receipt';
  refused: { index: number; cause: string }[];
}

export type Request = Report | { kind: 'changes'; changes: Change[] };
export type Reply = Snapshot | Receipt | { kind: 'status'; nodes: NodeStatus[]; readings: Readings };
export type Broadcast = Tick | BlockHeader;

const packr = new Packr({ useRecords: false });

/** A new buffer, as a zero-copy send needs. */
export function encode(message: Request | Reply | Broadcast, sequence: number): Buffer {
  return Buffer.from(packr.pack({ protocol: PROTOCOL, sequence, ...message }));
}

/** Nothing for bytes that are not ours; a refusal for another version of ours. */
export function decode(bytes: Buffer | undefined): unknown {
  let message: unknown;
  try {
    message = bytes && packr.unpack(bytes);
  } catch {
    return undefined;
  }
  if (!isRecord(message) || typeof message.protocol !== 'number') return undefined;
  if (message.protocol !== PROTOCOL)
    throw new Refusal(`another node speaks protocol ${message.protocol}, and this one ${PROTOCOL}`);
  return message;
}
