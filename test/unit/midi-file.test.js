import { expect, test } from 'vitest';
import { decodeMidiMessage, parseMidi, readMidi } from '../../shared/files/midi.ts';
import { survivesDamage } from '../support/damage.js';
import { scratch } from '../support/scratch.js';

const word = (value) => [value >> 8, value & 0xff];
const chunk = (id, body) => [...Buffer.from(id), ...word(body.length >> 16), ...word(body.length & 0xffff), ...body];
const track = (...events) => chunk('MTrk', [...events.flat(), 0, 0xff, 0x2f, 0]);
const header = (format, tracks, division) => chunk('MThd', [format, tracks, division].flatMap(word));
const file = (...chunks) => Buffer.from(chunks.flat());
const parse = (...chunks) => parseMidi(file(...chunks), 'a.mid');

/** A second a beat from the third beat on, and two notes in running status. */
const PIECE = [
  header(1, 2, 100),
  track([0x81, 0x48, 0xff, 0x51, 3, 0x0f, 0x42, 0x40], [0, 0xb1, 64, 127]),
  chunk('XFIH', [1, 2, 3]),
  track([0, 0xc2, 5], [0, 0xf0, 2, 1, 0xf7], [100, 0x92, 60, 127], [100, 60, 0], [0, 0xff, 1, 1, 65], [50, 62, 127]),
];

test('follows the tempo map across tracks, with running status and an unknown chunk', async () => {
  expect(await readMidi(scratch().write('a.mid', file(...PIECE)))).toEqual({
    format: 1,
    tracks: 2,
    seconds: 1.5,
    events: [
      { seconds: 0.5, track: 2, channel: 3, kind: 'note', key: 60, velocity: 1 },
      { seconds: 1, track: 1, channel: 2, kind: 'sustain', on: true },
      { seconds: 1, track: 2, channel: 3, kind: 'note', key: 60, velocity: 0 },
      { seconds: 1.5, track: 2, channel: 3, kind: 'note', key: 62, velocity: 1 },
    ],
  });
});

test('reads the same inside an RMID wrapper, and with padding after the last track', () => {
  const wrapper = [...Buffer.from('RIFF\0\0\0\0RMIDDISP\x01\0\0\0x\0data\0\0\0\0')];
  expect(parse(wrapper, ...PIECE, [0x1a, 0x1a])).toEqual(parse(...PIECE));
});

test.each([
  [25, 0.1],
  [29, 0.1001 / 1.2],
])('under SMPTE time at %i frames the tempo has no say', (frames, seconds) => {
  const notes = track([0, 0xff, 0x51, 3, 1, 0, 0], [100, 0x90, 60, 1]);
  expect(parse(header(0, 1, (256 - frames) * 256 + 40), notes).events[0].seconds).toBeCloseTo(seconds, 12);
});

test.each([
  [[0x8f, 60, 90], { kind: 'note', channel: 16, key: 60, velocity: 0 }],
  [[0xe0, 0, 0], { kind: 'bend', channel: 1, value: -1 }],
  [[0xe0, 0, 64], { kind: 'bend', channel: 1, value: 0 }],
  [[0xe0, 127, 127], { kind: 'bend', channel: 1, value: 1 }],
  [[0xb0, 64, 63], { kind: 'sustain', channel: 1, on: false }],
  [[0xb0, 120, 0], { kind: 'silence', channel: 1 }],
  [[0xb0, 123, 0], { kind: 'silence', channel: 1 }],
  [[0xb0, 7, 100], undefined],
  [[0x90, 60], undefined],
  [[0xf8], undefined],
])('decodes %j', (bytes, message) => expect(decodeMidiMessage(bytes)).toEqual(message));

test('refuses a file that is cut anywhere, at the byte where it ends', () => {
  const bytes = file(...PIECE);
  for (let length = 0; length < bytes.length; length++)
    expect(() => parseMidi(bytes.subarray(0, length), 'a.mid')).toThrow(
      `a.mid: byte ${length}: the MIDI file is trunc`,
    );
});

test('refuses format 2, a division of zero, data with no status and a file past the limit', async () => {
  expect(() => parse(header(2, 1, 96), track())).toThrow(/byte 8: MIDI format 2/);
  expect(() => parse(header(0, 1, 0), track())).toThrow(/byte 12: the time division/);
  expect(() => parse(header(0, 1, 96), track([0, 60, 1]))).toThrow(/byte 23: track 1 has data with no status/);
  await expect(readMidi(scratch().write('a.mid', Buffer.alloc(2 ** 24 + 1)))).rejects.toThrow(/limit of 16 MB/);
});

test('a damaged file is refused, or gives events in order', () =>
  survivesDamage(
    file(...PIECE),
    (bytes) => {
      const { events, seconds } = parseMidi(bytes, 'a.mid');
      const times = [0, ...events.map((event) => event.seconds), seconds];
      expect(times.every(Number.isFinite) && times).toEqual(times.toSorted((a, b) => a - b));
    },
    /^a\.mid: byte \d+: /,
    500,
  ));
