import { describe, expect, test } from 'vitest';
import { withChanges } from '../../shared/show/changes.ts';
import {
  RATE,
  TAU,
  bounceAt,
  errorLevel,
  partial,
  peak,
  pitchOf,
  steps,
  sum,
  times,
  within,
  worstError,
} from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, change, emitted, hear, plain, showOf, swinging } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

const ADSR = { attack: 0.01, decay: 0.02, sustain: 0.5, release: 0.03 };
const hertz = (key) => 440 * 2 ** ((key - 69) / 12);
const listOf = (list, rest) => ({ type: 'list', list, ...ADSR, ...rest });
const LIVE = { type: 'live', ...ADSR };
const played = (seconds, key, value) => change(Math.round(seconds * RATE), `/voices/v/${key}`, value);

/** The sum of some notes at sample n. */
const soundOf =
  (list, power = 1) =>
  (n) =>
    sum(
      list.map(([start, key, length, velocity = 127]) => {
        const age = n / RATE - start;
        const held = Math.min(age, length);
        const fall = (share) => (1 - within(share, 0, 1)) ** power;
        const level = within(held / 0.01, 0, 1) * (0.5 + 0.5 * fall((held - 0.01) / 0.02)) * fall((age - held) / 0.03);
        return (velocity / 127) ** 2 * level * Math.sin(TAU * hertz(key) * age);
      }),
    );

const TUNE = [
  [0, 60, 0.05],
  [0.001, 64.5, 0.005, 80],
  [0.02, 60, 0.1, 30],
  [0.1, 81, 0.02],
];

describe('a list of notes', () => {
  test.each([16, 256, 4096])('is exact to the sample, in blocks of %d', async (blockSize) => {
    const { sound } = await hear({ notes: listOf(TUNE) }, 0.2, { timing: { sampleRate: RATE, blockSize } });
    expect(worstError(sound, soundOf(TUNE))).toBeLessThan(2e-6);
  });

  test('can fall as a struck sound does', async () => {
    const { sound } = await hear({ notes: listOf(TUNE, { curve: 'natural' }) }, 0.2);
    expect(worstError(sound, soundOf(TUNE, 4))).toBeLessThan(2e-6);
  });

  test('loops, with notes that are held over the join', async () => {
    const list = [
      [0, 'C4', 0.02],
      [0.08, 'A4', 0.05],
    ];
    const { sound } = await hear({ notes: listOf(list, { loop: 0.1 }) }, 0.5);
    const all = times(5, (pass) => [
      [pass / 10, 60, 0.02],
      [pass / 10 + 0.08, 69, 0.05],
    ]).flat();
    expect(worstError(sound, soundOf(all))).toBeLessThan(2e-6);
  });

  test.each([
    ['symmetric', -110],
    ['physical', -70],
  ])('arrives whole from afar, with %s Doppler', async (doppler, floor) => {
    const { sound } = await hear({ notes: listOf(TUNE), doppler, motion: at(0, 0, 70) }, 0.5);
    expect(errorLevel(sound, (n) => soundOf(TUNE)(n - (70 * RATE) / 340))).toBeLessThan(floor);
  });

  test('starts an orbit for each note, which ends with it', async () => {
    const motion = swinging(100, 1);
    const voice = plain({
      notes: listOf([
        [0.01, 60, 0.1],
        [0.035, 62, 0.1],
      ]),
      motion,
    });
    const emitters = await emitted(showOf({ v: voice }), 0.2);
    [480, 1680].forEach((onset, index) => {
      const x = emitters[index].path[0].subarray(onset, onset + 6000);
      expect(worstError(x, (n) => bounceAt('sine', motion.x, n / RATE))).toBeLessThan(1e-6);
    });
    expect([0, 10, 36].map((block) => emitters.filter(({ present }) => present[block]).length)).toEqual([0, 2, 0]);
  });

  test('plays a file from its start, transposed', async () => {
    const { folder, write } = scratch();
    write(
      'a.wav',
      wavBytes(RATE, (n) => Math.sin((TAU * 440 * n) / RATE)),
    );
    const signal = { type: 'file', path: 'a.wav', key: 69 };
    expect(
      errorLevel((await hear({ signal, notes: listOf(TUNE) }, 0.2, { folder })).sound, soundOf(TUNE)),
    ).toBeLessThan(-80);
  });
});

describe('one note too many', () => {
  test('takes the place of one that is let go, or else of the oldest, within 7 ms', async () => {
    const list = [
      [0, 50, 1],
      [0.01, 55, 0.08],
      [0.1, 60, 1],
      [0.15, 65, 1],
    ];
    const { sound } = await hear({ notes: listOf(list, { polyphony: 2 }) }, 0.2);
    const errorOf = (from, to, left) =>
      worstError(sound.subarray(from, to), (n) => soundOf(left.map((index) => list[index]))(n + from));
    expect(errorOf(0, 4800, [0, 1])).toBeLessThan(2e-6);
    expect(errorOf(4800 + 336, 7200, [0, 2])).toBeLessThan(2e-6);
    expect(errorOf(7200 + 336, 9600, [2, 3])).toBeLessThan(2e-6);
  });

  test.each([0.001, 0.0031, 0.02])('every %d s neither clicks nor moves a sounding note', async (gap) => {
    const list = times(Math.floor(0.2 / gap), (index) => [index * gap, 30 + (index % 7), 1]);
    const voice = plain({ notes: listOf(list, { polyphony: 1, attack: 0.005 }), motion: swinging(30, 1, 'square') });
    for (const { sound, path } of await emitted(showOf({ v: voice }), 0.25)) {
      expect(peak(steps(sound))).toBeLessThan(0.012);
      expect(peak(steps(path[0]).map((step, n) => (Math.abs(sound[n]) > 1e-4 ? step : 0)))).toBeLessThan(31 / RATE);
    }
  });

  test('in a chord leaves the last ones', async () => {
    const list = times(9, (index) => [0.01, 60 + index, 0.05]);
    const { sound } = await hear({ notes: listOf(list, { polyphony: 1 }) }, 0.1);
    expect(worstError(sound, soundOf(list.slice(-1)))).toBeLessThan(2e-6);
  });
});

describe('live playing', () => {
  test('sounds as a list does, with the pedal on its own channel', async () => {
    const log = [
      played(0, 'sustain', true),
      played(0.01, 'note', 60),
      played(0.01, 'note', ['E4', 90, 2]),
      played(0.03, 'note', [60, 0]),
      played(0.04, 'note', [64, 0, 2]),
      played(0.08, 'note', [60, 50]),
      played(0.09, 'note', [60, 0]),
      played(0.1, 'note', 72),
      played(0.15, 'sustain', false),
      played(0.2, 'silence', 1),
    ];
    const { sound } = await hear({ notes: LIVE }, 0.3, { log });
    const list = [
      [0.01, 60, 0.07],
      [0.01, 64, 0.03, 90],
      [0.08, 60, 0.07, 50],
      [0.1, 72, 0.1],
    ];
    expect(worstError(sound, soundOf(list))).toBeLessThan(2e-6);
  });

  test('bends what sounds and what follows, and a lock with them', async () => {
    const log = [
      played(0, 'note', 69),
      played(0.05, 'bend', 0.5),
      played(0.2, 'note', [69, 0]),
      played(0.25, 'note', 57),
    ];
    const motion = { type: 'bounce', lock: 'bounds', x: { speed: 100, ratio: 2 } };
    const { sound, path } = await hear({ notes: { ...LIVE, bendRange: 12 }, motion }, 0.4, { log });
    expect(pitchOf(sound.subarray(3000, 9000))).toBeCloseTo(hertz(75), 1);
    expect(4 * pitchOf(path[0].subarray(3000, 9000).map((x) => x - 0.05))).toBeCloseTo(hertz(75), 1);
    expect(pitchOf(sound.subarray(14_000))).toBeCloseTo(hertz(63), 1);
    expect(peak(steps(sound.subarray(2000, 4000)))).toBeLessThan((0.501 * TAU * hertz(75)) / RATE);
  });

  test('can be begun, widened and ended while the show runs', async () => {
    const log = [
      played(0.01, 'notes', { ...LIVE, polyphony: 1 }),
      played(0.02, 'notes/polyphony', 8),
      ...times(6, (index) => played(0.1, 'note', 69 + 12 * (index - 2))),
      played(0.4, 'notes', null),
    ];
    const { sound } = await hear({}, 0.6, { log });
    const sizes = (from) => [110, 3520, 1000].map((frequency) => partial(sound.subarray(from, from + 4800), frequency));
    expect([...sizes(9600), ...sizes(24_000)]).toEqual([0.5, 0.5, 0, 0, 0, 1].map((size) => expect.closeTo(size, 4)));
  });

  test.each([
    ['v/note', 128, /key: expected/],
    ['v/note', [60, -1], /velocity: expected/],
    ['v/note', null, /key: this is required/],
    ['v/bend', 2, /-1 to 1/],
    ['w/note', 60, /no notes to play/],
  ])('%s with %j is refused', async (address, value, cause) => {
    const { show } = await showOf({ v: plain({ notes: LIVE }), w: plain() });
    expect(() => withChanges({ show }, [{ address: `/voices/${address}`, value }])).toThrow(cause);
  });
});

describe('a MIDI file', () => {
  // A millisecond a tick, and two from tick 40. The second note is in running status, and is never let go.
  const events = [
    0, 0xff, 0x51, 3, 1, 0x86, 0xa0, 0, 0x90, 60, 127, 20, 67, 64, 0, 0x91, 40, 9, 20, 0xff, 0x51, 3, 3, 0x0d, 0x40,
  ];
  const track = [...events, 10, 0x80, 60, 0, 20, 0xff, 0x2f, 0];
  const header = [...Buffer.from('MThd'), 0, 0, 0, 6, 0, 0, 0, 1, 0, 100];
  const bytes = Buffer.from([...header, ...Buffer.from('MTrk'), 0, 0, 0, track.length, ...track]);
  const heard = (rest, content = bytes) => {
    const { folder, write } = scratch();
    write('a.mid', content);
    return hear({ notes: { type: 'file', path: 'a.mid', channel: 1, ...ADSR, ...rest } }, 0.2, { folder });
  };

  test('plays one channel by its tempo map, to its end', async () => {
    expect(
      worstError(
        (await heard()).sound,
        soundOf([
          [0, 60, 0.06],
          [0.02, 67, 0.08, 64],
        ]),
      ),
    ).toBeLessThan(2e-6);
  });

  test('can wait, hurry and loop', async () => {
    const all = times(4, (pass) => [
      [0.06 * pass + 0.01, 60, 0.03],
      [0.06 * pass + 0.02, 67, 0.04, 64],
    ]).flat();
    expect(worstError((await heard({ at: 0.01, tempo: 2, loop: true })).sound, soundOf(all))).toBeLessThan(2e-6);
  });

  test('is refused if it is cut short, or has nothing to play', async () => {
    await expect(heard({}, bytes.subarray(0, -6))).rejects.toThrow(/notes.path.*a\.mid/s);
    await expect(heard({ channel: 5 })).rejects.toThrow(/a\.mid has no notes on channel 5/);
  });
});
