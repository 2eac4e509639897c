import { describe, expect, test } from 'vitest';
import { Intake } from '../../services/audio-master/inputs/intake.ts';
import { Performance } from '../../shared/offline/performance.ts';
import { X, planeStart } from '../../shared/audio/frame.ts';
import { RATE, TAU, errorLevel, partial, peak, steps, times, unitVector, worstError } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { change, emitted, hear, plain, showOf } from '../support/shows.js';
import { wavBytes } from '../support/wav.js';

function hearFile(bytes, signal, seconds, options) {
  const { folder, write } = scratch();
  write('sound.wav', bytes);
  return hear({ signal: { type: 'file', path: 'sound.wav', ...signal } }, seconds, { folder, ...options }).then(
    ({ sound }) => sound,
  );
}

describe.each([
  ['in memory', 1],
  ['streamed', 14],
])('a file %s', (_, length) => {
  const rate = 8000;
  const timing = { sampleRate: rate, blockSize: 256 };
  const ramp = wavBytes((length + 1) * rate, (n) => n / 2 ** 17, { rate });

  test('starts where it is told, fading in, and goes round its loop with a faded seam', async () => {
    const sound = await hearFile(ramp, { start: 0.1, loopStart: 0.25, loopEnd: length }, 2 * length + 1, { timing });
    const [period, fade] = [(length - 0.25) * rate, 0.005 * rate];
    const expected = (n) => {
      const frame = n + 800 < length * rate ? n + 800 : 2000 + ((n + 800 - 2000) % period);
      const seam = Math.max(0, frame + 1 - (length * rate - fade)) / fade;
      return (Math.min(1, n / fade) * (frame - seam * period)) / 2 ** 17;
    };
    expect(worstError(sound, expected)).toBeLessThan(1e-6);
  });

  test('that does not loop plays from its start to its end', async () => {
    const sound = await hearFile(ramp, { start: 0.5, loop: false }, length + 1, { timing });
    expect(
      worstError(sound.subarray(40), (n) => (n + 40 < (length + 0.5) * rate ? (n + 4040) / 2 ** 17 : 0)),
    ).toBeLessThan(1e-6);
  });
});

test.each([0, 0.001])('a loop from %d s, with too little before it, still has a faded seam', async (loopStart) => {
  const tone = wavBytes(RATE, (n) => Math.cos((TAU * 200 * n) / RATE));
  const sound = await hearFile(tone, { loopStart, loopEnd: 0.1013 }, 0.3);
  expect(peak(steps(sound))).toBeLessThan((1.2 * TAU * 200) / RATE);
});

describe('the playback rate', () => {
  const tone = wavBytes(44_100, (n) => Math.sin((TAU * 441 * n) / 44_100), { rate: 44_100 });

  test.each([0.25, 1.5, 4])('of %d scales the time', async (rate) => {
    const sound = await hearFile(tone, { rate }, 0.6);
    expect(errorLevel(sound.subarray(RATE / 4), (n) => Math.sin(TAU * 441 * rate * (n / RATE + 0.25)))).toBeLessThan(
      -90,
    );
  });

  test('glides', async () => {
    const sound = await hearFile(tone, {}, 1.3, { log: [change(5000, '/voices/v/signal/rate', 2)] });
    expect(partial(sound.subarray(0.3 * RATE), 882)).toBeCloseTo(1, 4);
    expect(peak(steps(sound))).toBeLessThan((1.001 * TAU * 882) / RATE);
  });
});

test.each([
  [{ start: 2 }, /sound.wav ends at 1 s, before start/],
  [{ loopEnd: 1.5 }, /ends at 1 s, before loopEnd/],
  [{ loopStart: 0.5, loopEnd: 0.5 }, /must be after start and loopStart/],
])('points that the file does not have are refused: %j', async (signal, cause) => {
  await expect(
    hearFile(
      wavBytes(RATE, () => 0),
      signal,
      0.1,
    ),
  ).rejects.toThrow(cause);
});

describe('a bed', () => {
  const LAYOUT = 'channel,azimuth,elevation,direct\n1,30,0,\n2,-110,40,\n4,,,yes\n';
  function bed(channels, layout = 'old.csv') {
    const { folder, write } = scratch();
    write(
      'bed.wav',
      wavBytes(4800, (_, channel) => (channel + 1) / 8, { channels }),
    );
    write('old.csv', LAYOUT);
    write('xyz.csv', 'x,y,z\n-1,0,0\n1,0,0\n');
    return emitted(showOf({ v: plain({ signal: { type: 'bed', path: 'bed.wav', layout } }) }, { folder }), 0.05);
  }

  test.each([
    [4, [1, 2, 4]],
    [3, [1, 2, 3]],
  ])('of %d channels sounds each from its own speaker', async (channels, played) => {
    const emitters = await bed(channels);
    expect(emitters.map(({ sound }) => 8 * sound[99])).toEqual(played);
    const places = [unitVector({ azimuth: 30, elevation: 0 }), unitVector({ azimuth: -110, elevation: 40 }), [0, 0, 0]];
    emitters.forEach(({ path }, index) =>
      expect(
        worstError(
          path.map((axis) => axis[99]),
          (axis) => places[index][axis],
        ),
      ).toBeLessThan(1e-6),
    );
  });

  test.each([
    [{ file: 'xyz.csv', axes: 'right,front,up' }, 1],
    ['stereo', 0.5],
  ])('takes the layout %j, as a venue does', async (layout, left) => {
    const [first, second] = await bed(2, layout);
    expect(first.path[1][99]).toBeCloseTo(left, 5);
    expect(second.path[1][99]).toBeCloseTo(-left, 5);
  });

  test('with too few channels is refused', () =>
    expect(bed(2)).rejects.toThrow(/signal.layout: it has 3 speakers, up to channel 4, but bed.wav has 2 channels/));
});

describe('a live input', () => {
  /** Delivers a tone on channel 2, in ragged pieces, at `pace(block)` times the show's rate. */
  function listen(blocks, pace) {
    const intake = new Intake(2, RATE, 960);
    const bytes = new Uint8Array(
      Float32Array.from(
        times(2 * 1.2 * 256 * blocks, (index) => (index % 2) * Math.cos((TAU * 100 * (index >> 1)) / RATE)),
      ).buffer,
    );
    const [ring, absent] = [new Float32Array(256 * blocks), new Float32Array(256 * blocks).fill(1)];
    for (let block = 0, sent = 0, due = 0; block < blocks; block++) {
      due += 8 * 256 * pace(block);
      const upTo = Math.max(sent, Math.floor(due) - ((block * 997) % 3000));
      intake.add(bytes.subarray(sent, (sent = upTo)));
      intake.take(
        [
          [2, ring],
          [3, absent],
        ],
        256 * block,
        256,
      );
    }
    expect(peak(absent)).toBe(0);
    expect(peak(steps(ring))).toBeLessThan((TAU * 100) / RATE + 1 / 128);
    return { ring, gaps: intake.gaps };
  }

  test('passes untouched while it keeps time', () => {
    const { ring, gaps } = listen(400, () => 1);
    expect(gaps).toBe(0);
    expect(partial(ring.subarray(RATE, 2 * RATE), 100)).toBeCloseTo(1, 6);
  });

  test('fades to silence when it stops, and back in when it returns', () => {
    const { ring, gaps } = listen(300, (block) => Number(block < 100 || block > 200));
    expect([gaps, peak(ring.subarray(110 * 256, 200 * 256)), peak(ring.subarray(220 * 256))]).toEqual([1, 0, 1]);
  });

  test.each([0.98, 1.02])('on a card that runs at %d of the rate is moved back into step through a fade', (pace) => {
    expect(listen(900, () => pace).gaps).toBeGreaterThan(0);
  });
});

test('a lock follows the pitch of a live input', async () => {
  const motion = { type: 'bounce', shape: 'square', lock: 'bounds', x: { speed: 100, ratio: 2 } };
  const show = await showOf({ v: plain({ signal: { type: 'input', channel: 2 }, motion }) });
  const performance = await Performance.start({ show, timing: { sampleRate: RATE, blockSize: 256 } });
  const { engine } = performance;
  const [[, ring]] = engine.captures;
  for (const pitch of [150, 400]) {
    const path = [];
    for (let block = 0; block < 150; block++) {
      const first = engine.sample + engine.lookAhead;
      for (let n = first; n < first + 256; n++) ring[n % ring.length] = 0.5 * Math.sin((TAU * pitch * n) / RATE);
      const { frame } = await performance.next();
      if (block >= 100) path.push(...frame.subarray(planeStart(0, X, 256), planeStart(0, X + 1, 256)));
    }
    // B = v·ratio/(k·f), and the mean distance of square motion is half of that.
    const meanDistance = path.reduce((sum, x) => sum + Math.abs(x), 0) / path.length;
    expect((2 * meanDistance) / (100 / pitch)).toBeCloseTo(1, 2);
  }
  await performance.close();
});
