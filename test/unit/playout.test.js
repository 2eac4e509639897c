import { expect, test } from 'vitest';
import { chooseDevice } from '../../shared/system/devices.ts';
import { Playout } from '../../services/speaker-node/playout.ts';
import { ShowClock } from '../../shared/wire/clock.ts';
import { RATE, TAU, peak, steps, times, worstError } from '../support/maths.js';

const wave = (n) => Math.fround(Math.sin((TAU * 100 * n) / RATE));

/** Plays 200 periods, with blocks arriving well ahead. `due(frame)` is the clock; `lost(sample)` says which blocks never come. */
function run(due, lost = () => false) {
  const playout = new Playout({ channels: 1, capacity: RATE, tolerance: 500 });
  const out = new Float32Array(200 * 256);
  for (let frame = 0, next = 0; frame < out.length; frame += 256) {
    for (; next < due(frame) + 3000; next += 480)
      if (!lost(next)) playout.put(next, Float32Array.from(times(480, (n) => wave(next + n))));
    playout.read(out.subarray(frame, frame + 256), due(frame));
  }
  expect(peak(steps(out))).toBeLessThan((1.5 * TAU * 100) / RATE);
  return out;
}

test('a show starts on its first sample, untouched, whatever the clock jitters', () => {
  const out = run((frame) => frame - 1001 + (frame > 2000 ? 300 * Math.sin(frame) : 0));
  expect(worstError(out, (n) => (n < 1001 ? 0 : wave(n - 1001)))).toBe(0);
});

test('missing blocks fade out and in, and the rest keeps its place', () => {
  const out = run(
    (frame) => frame - 1000,
    (sample) => sample > 10_000 && sample < 14_000,
  );
  expect(peak(out.subarray(11_200, 15_000))).toBe(0);
  expect(worstError(out.subarray(17_000), (n) => wave(n + 16_000))).toBe(0);
});

test('after a stall it skips ahead through a fade', () => {
  const out = run((frame) => frame - 1000 + (frame > 20_000 ? 2222 : 0));
  expect(worstError(out.subarray(22_000), (n) => wave(n + 23_222))).toBe(0);
});

test("a node finds the master's clock from the quickest messages, and starts again with a new master", () => {
  const clock = new ShowClock();
  expect(clock.sampleAt(0)).toBeUndefined();
  for (const [epoch, offset] of [
    ['first', 5000],
    ['second', 90_000],
  ]) {
    for (let block = 0; block < 400; block++) {
      const sent = 5 * block;
      clock.observe(
        { epoch, sampleRate: RATE, sample: 240 * block, sent, due: sent + 80 },
        sent + offset + ((block * 7) % 23),
      );
    }
    expect(clock.sampleAt(offset + 1080)).toBeCloseTo(RATE, 6);
  }
});

test('a device is chosen by name, and no other stands in', () => {
  const devices = [
    ['MADI', 64, 'ASIO'],
    ['MADI', 8, 'MME'],
    ['Speakers', 2, 'MME'],
    ['Microphone', 0, 'MME'],
  ].map(([name, maxOutputChannels, hostAPIName], id) => ({ id, name, maxOutputChannels, hostAPIName }));
  expect([
    chooseDevice(devices, 'madi [asio]', 54, 'output').id,
    chooseDevice(devices, 'speak', 2, 'output').id,
  ]).toEqual([0, 2]);
  expect(() => chooseDevice(devices, 'MADI', 2, 'output')).toThrow(/more than one device/);
  expect(() => chooseDevice(devices, 'Speakers', 4, 'output')).toThrow(/too few outputs for 4 channels/);
  expect(() => chooseDevice(devices, 'Microphone', 1, 'output')).toThrow(
    /no device "Microphone"; present are "MADI \[ASIO\]" \(64 outputs\)/,
  );
});
