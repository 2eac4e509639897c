import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RATE, SHAPES, TAU, bounceAt, peak, unitVector, worstError } from '../support/maths.js';
import { at, hear } from '../support/shows.js';

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const size = fc.oneof(between(0.001, 0.05), between(0.05, 30), fc.constant(0));
const axis = fc.record({
  speed: between(0, 1000),
  bounds: fc.tuple(
    size.map((low) => 0 - low),
    size,
  ),
});

test('a fixed voice is where its angles say', async () => {
  const { path } = await hear({ motion: at(120, -35, 7) }, 0.01);
  unitVector({ azimuth: 120, elevation: -35 }).forEach((part, index) =>
    expect(worstError(path[index], () => 7 * part)).toBeLessThan(1e-6),
  );
});

describe('bounce', () => {
  test.each(SHAPES)('%s follows its closed form at any speed, bounds and block size', async (shape) => {
    await fc.assert(
      fc.asyncProperty(fc.tuple(axis, axis, axis), fc.constantFrom(16, 256, 4096), async (axes, blockSize) => {
        const [x, y, z] = axes;
        const { path } = await hear({ motion: { type: 'bounce', shape, x, y, z } }, 0.2, {
          timing: { sampleRate: RATE, blockSize },
        });
        axes.forEach((spec, index) =>
          expect(worstError(path[index], (n) => bounceAt(shape, spec, n / RATE))).toBeLessThan(2e-6),
        );
      }),
    );
  });

  test('an axis that is left out stays at 0', async () => {
    const { path } = await hear({ motion: { type: 'bounce', y: { speed: 100, bounds: [-1, 2] } } }, 0.1);
    expect(path.map(peak)).toEqual([0, expect.closeTo(2, 4), 0]);
  });
});

test('a rotation applies its steps first to last, right-handed', async () => {
  const turns = {
    x: ([x, y, z], cos, sin) => [x, y * cos - z * sin, y * sin + z * cos],
    y: ([x, y, z], cos, sin) => [x * cos + z * sin, y, z * cos - x * sin],
    z: ([x, y, z], cos, sin) => [x * cos - y * sin, x * sin + y * cos, z],
  };
  const step = fc.record({
    axis: fc.constantFrom('x', 'y', 'z'),
    angle: between(-720, 720),
    rate: between(-12_000, 12_000),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
      const { path } = await hear({ motion: { type: 'rotation', start: [3, -1, 2], steps } }, 0.05);
      const expected = (n) =>
        steps.reduce(
          (point, { axis, angle, rate }) => {
            const radians = TAU * (angle / 360 + (rate * n) / RATE);
            return turns[axis](point, Math.cos(radians), Math.sin(radians));
          },
          [3, -1, 2],
        );
      path.forEach((plane, index) => expect(worstError(plane, (n) => expected(n)[index])).toBeLessThan(1e-6));
    }),
  );
});
