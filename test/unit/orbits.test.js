import { describe, expect, test } from 'vitest';
import { RATE, TAU, bounceAt, pathError, peak, pitchOf, steps, times, turned, unitVector } from '../support/maths.js';
import { scratch } from '../support/scratch.js';
import { at, change, emitted, hear, plain, play, showOf, swinging } from '../support/shows.js';

const DEGREE = TAU / 360;
const pathOf = async (motion, seconds, options) => (await hear({ motion }, seconds, options)).path;
const pointAt = (path, seconds) => path.map((axis) => axis[Math.round(seconds * RATE)]);
const near = (point) => point.map((part) => expect.closeTo(part, 4));
const plus = (a, b, factor = 1) => a.map((part, axis) => part + factor * b[axis]);
const circle = (rate) => ({ type: 'rotation', start: [2, 0, 0], steps: [{ rate }] });
const circleAt = (rate, t) => turned([2, 0, 0], 'z', TAU * rate * t);
const chained = (...chain) => ({ type: 'rotation', start: [3, -1, 2], steps: chain });

test('each axis of a bounce may have its own shape', async () => {
  const axis = { speed: 40, bounds: [-1, 2] };
  const motion = {
    type: 'bounce',
    shape: 'saw',
    x: axis,
    y: { ...axis, shape: 'square' },
    z: { ...axis, shape: 'sine' },
  };
  const expected = (t) => ['saw', 'square', 'sine'].map((shape) => bounceAt(shape, axis, t));
  expect(pathError(await pathOf(motion, 0.3), expected)).toBeLessThan(1e-6);
});

describe.each([16, 4096])('in blocks of %d', (blockSize) => {
  const timing = { sampleRate: RATE, blockSize };

  test('a knot winds p times round the listener and q times round its tube', async () => {
    const path = await pathOf({ type: 'knot', p: 3, q: -5, rate: 7, radius: 4, tube: 1.5, height: 2 }, 0.2, { timing });
    const expected = (t) => turned(plus([4, 0, 2], turned([1.5, 0, 0], 'y', 5 * TAU * 7 * t)), 'z', 3 * TAU * 7 * t);
    expect(pathError(path, expected)).toBeLessThan(1e-6);
  });

  test.each([0, 0.6, 0.99])('an orbit of eccentricity %d solves Kepler’s equation', async (eccentricity) => {
    const elements = { rate: 11, distance: 4, eccentricity, inclination: 30, node: 70, periapsis: -20, precession: 2 };
    const expected = (t) => {
      let anomaly = TAU * 11 * t;
      for (let step = 0.5; step > 1e-10; step /= 2)
        anomaly += anomaly - eccentricity * Math.sin(anomaly) < TAU * 11 * t ? step : -step;
      const flat = [
        4 * (Math.cos(anomaly) - eccentricity),
        4 * Math.sqrt(1 - eccentricity ** 2) * Math.sin(anomaly),
        0,
      ];
      return turned(turned(turned(flat, 'z', -20 * DEGREE + TAU * 2 * t), 'x', 30 * DEGREE), 'z', 70 * DEGREE);
    };
    expect(pathError(await pathOf({ type: 'kepler', ...elements }, 0.1, { timing }), expected)).toBeLessThan(1e-6);
  });

  test('a step turns about any axis, accelerates and oscillates', async () => {
    const oscillate = { depth: 40, frequency: 33, phase: 90 };
    const motion = chained({ axis: [1, -2, 0.5], angle: 10, rate: 3, acceleration: 500, oscillate });
    const angle = (t) => DEGREE * (10 + 40 * Math.cos(TAU * 33 * t)) + TAU * (3 * t + 250 * t ** 2);
    const path = await pathOf(motion, 0.2, { timing });
    expect(pathError(path, (t) => turned([3, -1, 2], [1, -2, 0.5], angle(t)))).toBeLessThan(1e-6);
  });
});

test('a mirror scales its axis by the cosine', async () => {
  const path = await pathOf(
    chained({ axis: 'x', mirror: true, rate: 50 }, { axis: [0, 2, 0], mirror: true, rate: 70 }),
    0.1,
  );
  expect(pathError(path, (t) => [3 * Math.cos(TAU * 50 * t), -Math.cos(TAU * 70 * t), 2])).toBeLessThan(1e-6);
});

test('a chain of 256 steps is their product', async () => {
  const path = await pathOf(chained(...times(256, () => ({ axis: [1, 1, 1], rate: 0.5 }))), 0.01);
  expect(pathError(path, (t) => turned([3, -1, 2], [1, 1, 1], TAU * 128 * t))).toBeLessThan(1e-6);
});

test('a spiral passes a Fibonacci number every quarter turn, there and back', async () => {
  const spiral = { type: 'spiral', rate: 10, turns: 2, radius: 0.5, azimuth: 30, elevation: 20 };
  const numbers = [34, 21, 13, 8, 5, 3, 2, 1, 1];
  for (const [rest, distances] of [
    [{}, [...numbers, 1, 2, 3]],
    [{ loop: false }, [...numbers, 1, 1, 1]],
    [{ direction: 'outward' }, [...numbers.toReversed(), 21, 13, 8]],
  ]) {
    const path = await pathOf({ ...spiral, ...rest }, 0.3);
    distances.forEach((distance, quarter) => {
      const expected = unitVector({ azimuth: 30 + 90 * quarter, elevation: 20 }).map((part) => (part * distance) / 2);
      expect(pointAt(path, quarter / 40)).toEqual(near(expected));
    });
  }
});

describe('a spline', () => {
  const points = [
    [0, 1, 0, 0],
    [0.1, 2, 3, 1],
    [0.15, 0, 4, 1],
    [0.3, -3, 0, 0],
  ];
  const cornerOf = (path) => peak(path.map((axis) => peak(steps(steps(axis)))));

  test('passes each point on time with no corner, and rests at the last', async () => {
    const path = await pathOf({ type: 'spline', points }, 0.4);
    for (const [t, ...point] of [...points, [0.39, -3, 0, 0]]) expect(pointAt(path, t)).toEqual(near(point));
    expect(cornerOf(path)).toBeLessThan(5e-6);
  });

  test.each([2, -2])('loops with no corner, scaled, at a speed of %d', async (speed) => {
    const path = await pathOf({ type: 'spline', points, loop: true, speed, scale: 0.5 }, 0.45);
    for (const [t, ...point] of points)
      expect(pointAt(path, 0.2 + t / speed)).toEqual(near(point.map((part) => part / 2)));
    expect(cornerOf(path)).toBeLessThan(1e-5);
  });

  test.each([1e-3, 5e-324])('stays near its points after a step of %d s', async (step) => {
    const [x] = await pathOf({ type: 'spline', points: [[0], [step, 1], [0.5, 2], [0.6, 3]] }, 0.6);
    expect(peak(x)).toBeLessThan(3.01);
  });

  const fromTable = (text) => {
    const { folder, write } = scratch();
    write('path.csv', text);
    return pathOf({ type: 'spline', path: 'path.csv' }, 0.11, { folder });
  };

  test.each([
    'time,x,y,z\n0,1,0,0\n0.1,0,2.5,0\n',
    '\uFEFFA path\r\nY (cm);X (cm);Time (ms)\r\n0;100;0\r\n\r\n250,0;0;100\r\n',
    't\tazimuth\tdistance\n0\t0\t1\n0.1\t90°\t2.5 m\n',
  ])('is read from %j', async (text) => {
    const path = await fromTable(text);
    expect([0, 0.05, 0.1].map((t) => pointAt(path, t))).toEqual(
      [
        [1, 0, 0],
        [0.5, 1.25, 0],
        [0, 2.5, 0],
      ].map(near),
    );
  });

  test.each([
    ['0,1,2,3\n', /path.csv:1: expected a header/],
    ['time,x,y\n', /no points/],
    ['time,x,y\n1,0,0\n1,2,2\n', /path.csv:3: times must rise/],
    ['time,x,y\n0,far,0\n', /path.csv:2: x: expected a number, found "far"/],
    ['time,x,y\n0,1001,0\n', /limit of 1000 m/],
    ['time,x,y\n0,1,5,2,5\n', /decimal commas/],
    ['time,x_right,y\n0,1,2\n', /"right"/],
  ])('is refused from %j', (text, cause) => expect(fromTable(text)).rejects.toThrow(cause));
});

describe('a swarm', () => {
  const swarm = (rest) => plain({ motion: { ...swinging(100 * Math.PI, 1), type: 'swarm', count: 6, ...rest } });

  test('has copies of their own speeds, which share the power', async () => {
    const copies = await emitted(showOf({ v: swarm({ variation: 0.2 }) }), 0.2);
    const rates = copies.map(({ path }) => 2 * pitchOf(path[0].map((x) => x - 0.5)));
    expect(new Set(rates.map(Math.round)).size).toBeGreaterThan(4);
    expect(peak(rates.map((rate) => rate - 100))).toBeLessThanOrEqual(20);
    for (const { sound, path } of copies) expect([sound, ...path].map(peak)).toEqual(near([6 ** -0.5, 1, 0, 0]));
  });

  test('has one centre, for copies that join later too', async () => {
    const voice = swarm({ count: 2, x: { speed: 0 }, centre: circle(3) });
    const copies = await emitted(showOf({ v: voice }), 0.2, { log: [change(4000, '/voices/v/motion/count', 5)] });
    expect(copies.length).toBe(5);
    for (const { path } of copies) expect(pointAt(path, 0.15)).toEqual(near(circleAt(3, 0.15)));
  });

  test('can be set going by a curve', async () => {
    const automation = {
      a: {
        type: 'curve',
        address: '/voices/v/motion/x/speed',
        points: [
          [0, 0],
          [0.1, 300],
        ],
      },
    };
    const copies = await emitted(showOf({ v: swarm({ x: {} }) }, { automation }), 0.1);
    for (const { path } of copies) expect([path[0][0], peak(path[0])]).toEqual(near([0, 1]));
  });
});

describe('what voices share', () => {
  const pathsOf = async (voices, settings) => {
    const { path } = await play(showOf(voices, settings), { ambix: 0 }, { seconds: 0.05 });
    return times(path.length / 3, (voice) => path.slice(3 * voice, 3 * voice + 3));
  };

  test('a chord puts each at its offset, times the scale', async () => {
    const offsets = [
      [1, 0, 0],
      [0, -1, 2],
    ];
    const [a, b] = offsets.map((offset) => plain({ motion: { type: 'chord', chord: 'c', offset } }));
    const automation = {
      open: {
        type: 'curve',
        address: '/chords/c/scale',
        points: [
          [0, 0],
          [1, 40],
        ],
      },
    };
    const paths = await pathsOf({ a, b }, { chords: { c: { motion: circle(30) } }, automation });
    paths.forEach((path, voice) =>
      expect(pathError(path, (t) => plus(circleAt(30, t), offsets[voice], 40 * t))).toBeLessThan(1e-6),
    );
  });

  test('a chain turns each one’s own motion', async () => {
    const chains = {
      c: {
        steps: [
          { axis: 'x', rate: 40 },
          { axis: 'y', angle: 50 },
        ],
      },
    };
    const [a, b] = [7, -90].map((rate) => plain({ motion: circle(rate), chain: 'c' }));
    const through = (point, t) => turned(turned(point, 'x', TAU * 40 * t), 'y', 50 * DEGREE);
    (await pathsOf({ a, b }, { chains })).forEach((path, voice) =>
      expect(pathError(path, (t) => through(circleAt([7, -90][voice], t), t))).toBeLessThan(1e-6),
    );
  });

  test('a listener who moves and turns has each in his own frame, and hears the distance', async () => {
    const listener = { motion: circle(9), steps: [{ axis: 'y', angle: 20 }, { rate: 5 }] };
    const { sound, path } = await hear({ motion: at(90), doppler: 'symmetric' }, 0.1, { listener });
    const seen = (t) => turned(turned(plus([0, 5, 0], circleAt(9, t), -1), 'z', -TAU * 5 * t), 'y', -20 * DEGREE);
    expect(pathError(path, seen)).toBeLessThan(1e-6);
    const heard = (t) => [Math.sin(TAU * 1000 * Math.max(0, t - Math.hypot(...seen(t)) / 340))];
    expect(pathError([sound], heard)).toBeLessThan(1e-6);
  });

  test.each([
    [{ chain: 'spun' }, /no chain "spun"; did you mean "spin"/],
    [{ motion: { type: 'chord', chord: 'c' } }, /no chord "c"/],
    [{ motion: chained({ axis: [0, 0, 0] }) }, /axis/],
    [{ motion: { type: 'spline', points: [[1], [1]] } }, /must come later/],
  ])('%j is refused', (voice, cause) =>
    expect(showOf({ v: plain(voice) }, { chains: { spin: {} } })).rejects.toThrow(cause),
  );
});
