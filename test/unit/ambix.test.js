import { expect, test } from 'vitest';
import { render } from '../../shared/index.ts';
import { RATE, TAU, factorial, peak, steps, times, worstError } from '../support/maths.js';
import { plain, play, showOf } from '../support/shows.js';

const binomial = (n, k) => factorial(n) / (factorial(k) * factorial(n - k));

/** The SN3D harmonic of an ACN channel, from the explicit sum for the associated Legendre function. */
function harmonic(acn, [x, y, z]) {
  const degree = Math.floor(Math.sqrt(acn));
  const m = acn - degree * degree - degree;
  const order = Math.abs(m);
  const terms = times(Math.floor((degree - order) / 2) + 1, (k) => {
    const power = degree - 2 * k;
    return (
      ((-1) ** k *
        binomial(degree, k) *
        binomial(2 * degree - 2 * k, degree) *
        factorial(power) *
        z ** (power - order)) /
      factorial(power - order)
    );
  });
  const legendre = (Math.hypot(x, y) ** order * terms.reduce((sum, term) => sum + term)) / 2 ** degree;
  const norm = Math.sqrt(((m ? 2 : 1) * factorial(degree - order)) / factorial(degree + order));
  return norm * legendre * (m < 0 ? Math.sin : Math.cos)(order * Math.atan2(y, x));
}

test('all 64 channels of order 7 are the ACN/SN3D harmonics, and are not limited', async () => {
  const motion = {
    type: 'rotation',
    start: [2, 0, 0],
    steps: [
      { axis: 'y', rate: 23 },
      { axis: 'z', rate: 211 },
    ],
  };
  const { channels, path } = await play(showOf({ v: plain({ motion, gain: 20 }) }), { ambix: 7 }, { seconds: 0.05 });
  expect(channels).toHaveLength(64);
  channels.forEach((channel, acn) => {
    const expected = (n) =>
      10 *
      Math.sin((TAU * 1000 * n) / RATE) *
      harmonic(
        acn,
        path.map((axis) => axis[n] / 2),
      );
    expect(worstError(channel, expected)).toBeLessThan(5e-5);
  });
});

test('crossing the listener fades the orders above 0 and leaves W alone', async () => {
  const motion = { type: 'bounce', shape: 'square', x: { speed: 2, bounds: [-0.3, 0.3] } };
  const { channels } = await play(
    showOf({ v: plain({ signal: { type: 'sine', frequency: 101 }, motion }) }),
    { ambix: 3 },
    { seconds: 0.7 },
  );
  expect(worstError(channels[0], (n) => Math.sin((TAU * 101 * n) / RATE))).toBeLessThan(1e-6);
  expect(peak(channels.map((channel) => peak(steps(channel))))).toBeLessThan((1.1 * TAU * 101) / RATE);
});

test('an order past 7 is refused', async () => {
  const show = await showOf({});
  expect(() => render(show, { ambix: 8 }, { seconds: 1 })).toThrow(/0 to 7/);
});
