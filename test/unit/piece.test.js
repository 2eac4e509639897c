import { expect, test } from 'vitest';
import { loadShow, loadVenue, render } from '../../shared/index.ts';
import { peak } from '../support/maths.js';
import { play } from '../support/shows.js';

const piece = await loadShow();
const { voices, automation } = piece.show;
const curves = Object.values(automation).filter(({ type }) => type === 'curve');
const LENGTH = Math.max(...curves.map(({ points }) => points.at(-1).at));
const decibels = (level) => 20 * Math.log10(level);

test('the demonstration is a piece of three to five minutes, all of which loops together', () => {
  expect(LENGTH).toBeGreaterThanOrEqual(180);
  expect(LENGTH).toBeLessThanOrEqual(300);
  for (const { address, loop, points } of curves)
    expect([loop, points.at(-1).at, points.at(-1).value], address).toEqual([true, LENGTH, points[0].value]);
  const loops = Object.values(voices).flatMap(({ notes }) => (notes ? [notes.loop] : []));
  expect(new Set(loops)).toEqual(new Set([LENGTH]));
});

test('no curve holds the motion of its first voice', () => {
  const [first] = piece.voiceOrder;
  expect(voices[first].motion.type).toBe('bounce');
  expect(curves.filter(({ address }) => address.startsWith(`/voices/${first}/motion/`))).toEqual([]);
});

test('it sounds on all 54 speakers in its first half second', async () => {
  const { channels } = await play(piece, { venue: await loadVenue('sphere') }, { seconds: 0.5 });
  expect(channels.filter((channel) => decibels(peak(channel)) > -60).length).toBeGreaterThanOrEqual(54);
});

// Nearly all of its energy is under 4 kHz, so a sixth of the usual rate finds its peaks in a sixth of the time.
test.each(['sphere', 'stereo'])(
  'it stays 2 dB clear of the limiter on %s',
  async (name) => {
    const venue = { ...(await loadVenue(name)), sampleRate: 8000 };
    const rendering = render(piece, { venue }, { seconds: LENGTH });
    let highest = 0;
    for await (const { frames, sound } of rendering)
      for (let n = 0; n < frames * rendering.channels; n++) highest = Math.max(highest, Math.abs(sound[n]));
    expect(decibels(highest)).toBeLessThan(venue.ceiling - 2);
    expect(decibels(highest)).toBeGreaterThan(-15);
  },
  180_000,
);
