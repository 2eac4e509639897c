// Standard MIDI files of formats 0 and 1, bare or in an RMID wrapper.
import { Refusal } from '../system/refusal.js';
import { type MidiMessage, decodeMidiMessage } from './midi-message.js';
import { readHead } from './text.js';

export { type MidiMessage, decodeMidiMessage };

/** Tracks are counted from 1, in the file's order. */
export type MidiEvent = MidiMessage & { seconds: number; track: number };

export interface Midi {
  /** By time. Those at one time keep the file's order, track by track. */
  events: MidiEvent[];
  /** When the longest track ends. */
  seconds: number;
  format: number;
  tracks: number;
}

const MOST_BYTES = 16 * 1024 * 1024;
const MOST_EVENTS = 1_000_000;
const [SYSEX, ESCAPE, META] = [0xf0, 0xf7, 0xff];
const [END_OF_TRACK, TEMPO] = [0x2f, 0x51];
const DEFAULT_BEAT_SECONDS = 0.5;
const SMPTE_RATES: Record<number, number> = { 24: 24, 25: 25, 29: 30_000 / 1001, 30: 30 };
/** The data bytes of the system messages that have any. They do not belong in a file, but recorders leave them there. */
const SYSTEM_LENGTHS: Record<number, number> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };

type Ticked = { tick: number } & ({ beatSeconds: number } | { message: MidiMessage; track: number });

/** Reads through one part of a file, and refuses to pass its end. */
class Cursor {
  constructor(
    private readonly file: string,
    private readonly bytes: Buffer,
    public at: number,
    private readonly end = bytes.length,
    private readonly part = 'the file',
  ) {}

  get left(): number {
    return this.end - this.at;
  }

  refuse(cause: string, at = this.at): never {
    throw new Refusal(`${this.file}: byte ${at}: ${cause}`);
  }

  /** Passes `count` bytes, and returns where they start. */
  skip(count: number, what: string): number {
    if (count > this.left) this.refuse(`the MIDI file is truncated: ${this.part} ends inside ${what}`, this.end);
    return (this.at += count) - count;
  }

  whole(size: number, what: string): number {
    return this.bytes.readUIntBE(this.skip(size, what), size);
  }

  variable(what: string): number {
    for (let value = 0, size = 1; size <= 4; size++) {
      const byte = this.whole(1, what);
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    this.refuse(`${what} in ${this.part} is longer than four bytes`, this.at - 4);
  }

  id(what: string): string {
    return this.bytes.toString('latin1', this.skip(4, what), this.at);
  }

  /** The body of the chunk whose id has just been read. */
  body(part: string): Cursor {
    const start = this.skip(this.whole(4, part), part);
    return new Cursor(this.file, this.bytes, start, this.at, part);
  }
}

const isWrapped = (head: Buffer) => /^RIFF.{4}RMID/s.test(head.toString('latin1', 0, 12));

export function isMidi(head: Buffer): boolean {
  return head.toString('latin1', 0, 4) === 'MThd' || isWrapped(head);
}

function unwrap(bytes: Buffer, file: string): Cursor {
  const cursor = new Cursor(file, bytes, 12);
  while (cursor.id('the RMID wrapper') !== 'data') {
    const size = bytes.readUInt32LE(cursor.skip(4, 'the RMID wrapper'));
    cursor.skip(size + (size % 2), 'the RMID wrapper');
  }
  cursor.skip(4, 'the RMID wrapper');
  return cursor;
}

function readData(cursor: Cursor, status: number): number[] {
  const length = status >= SYSEX ? (SYSTEM_LENGTHS[status] ?? 0) : status >= 0xc0 && status < 0xe0 ? 1 : 2;
  const message = [status];
  while (message.length <= length) {
    const byte = cursor.whole(1, 'a message');
    if (byte > 0x7f) cursor.refuse(`a message holds the value ${byte}, and the most is 127`, cursor.at - 1);
    message.push(byte);
  }
  return message;
}

function readTempo(cursor: Cursor, length: number): number {
  const microseconds = length >= 3 ? cursor.whole(3, 'a tempo') : 0;
  if (!microseconds) cursor.refuse('this tempo gives a beat no length');
  cursor.skip(length - 3, 'a tempo');
  return microseconds / 1e6;
}

/** Adds a track's events to `found`, and returns its last tick. */
function readTrack(cursor: Cursor, track: number, found: Ticked[]): number {
  let tick = 0;
  // The standard has a meta event cancel the running status, but some writers carry on with it.
  let running: number | undefined;
  while (cursor.left) {
    tick += cursor.variable('a time');
    let status = cursor.whole(1, 'an event');
    if (status < 0x80) {
      cursor.at--;
      status = running ?? cursor.refuse(`track ${track} has data with no status byte before it`);
    }
    if (status === META) {
      const type = cursor.whole(1, 'a meta event');
      if (type === END_OF_TRACK) break;
      const length = cursor.variable('a length');
      if (type === TEMPO) found.push({ tick, beatSeconds: readTempo(cursor, length) });
      else cursor.skip(length, 'a meta event');
    } else if (status === SYSEX || status === ESCAPE) {
      cursor.skip(cursor.variable('a length'), 'a system exclusive message');
    } else {
      if (status < SYSEX) running = status;
      const message = decodeMidiMessage(readData(cursor, status));
      if (message) found.push({ tick, message, track });
    }
    if (found.length > MOST_EVENTS) cursor.refuse('the MIDI file is over the limit of 1,000,000 events');
  }
  return tick;
}

/** How long a tick is, for a beat of a given length. Under SMPTE time the tempo has no say. */
function readDivision(header: Cursor): (beatSeconds: number) => number {
  const division = header.whole(2, 'the time division');
  const [frames, ticksAFrame] = [SMPTE_RATES[256 - (division >> 8)], division & 0xff];
  if (frames && ticksAFrame) return () => 1 / (frames * ticksAFrame);
  if (division && division < 0x8000) return (beatSeconds) => beatSeconds / division;
  header.refuse(`the time division 0x${division.toString(16)} is neither ticks a beat nor SMPTE time`, header.at - 2);
}

function inSeconds(found: Ticked[], lastTick: number, tickSeconds: (beatSeconds: number) => number) {
  const events: MidiEvent[] = [];
  let since = { tick: 0, seconds: 0, step: tickSeconds(DEFAULT_BEAT_SECONDS) };
  const timeOf = (tick: number) => since.seconds + (tick - since.tick) * since.step;
  for (const entry of found.sort((a, b) => a.tick - b.tick)) {
    const seconds = timeOf(entry.tick);
    if ('message' in entry) events.push({ seconds, track: entry.track, ...entry.message });
    else since = { tick: entry.tick, seconds, step: tickSeconds(entry.beatSeconds) };
  }
  return { events, seconds: timeOf(lastTick) };
}

export function parseMidi(bytes: Buffer, file: string): Midi {
  const cursor = isWrapped(bytes) ? unwrap(bytes, file) : new Cursor(file, bytes, 0);
  if (cursor.id('the header') !== 'MThd')
    cursor.refuse('this is not a MIDI file: it does not start with "MThd"', cursor.at - 4);
  const header = cursor.body('the header');
  const format = header.whole(2, 'the format');
  if (format > 1) {
    const kind = format === 2 ? 'whose tracks are separate pieces' : 'which the standard does not have';
    header.refuse(`MIDI format ${format}, ${kind}, is not read; save it as format 0 or 1`, header.at - 2);
  }
  const tracks = header.whole(2, 'the number of tracks');
  const tickSeconds = readDivision(header);
  const found: Ticked[] = [];
  let lastTick = 0;
  for (let track = 1; track <= tracks;) {
    if (!cursor.left) cursor.refuse(`the MIDI file is truncated: it ends before track ${track} of ${tracks}`);
    if (cursor.id(`track ${track}`) !== 'MTrk') cursor.body(`an unknown chunk before track ${track}`);
    else lastTick = Math.max(lastTick, readTrack(cursor.body(`track ${track}`), track++, found));
  }
  return { ...inSeconds(found, lastTick, tickSeconds), format, tracks };
}

export async function readMidi(file: string): Promise<Midi> {
  const bytes = await readHead(file, MOST_BYTES + 1);
  if (bytes.length > MOST_BYTES) throw new Refusal(`${file}: the MIDI file is over the limit of 16 MB`);
  return parseMidi(bytes, file);
}
