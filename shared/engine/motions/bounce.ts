import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice, quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Plan, metres } from '../plan.js';

/** In the kernel's order. */
const SHAPES = ['square', 'sine', 'triangle', 'saw', 'inverse-saw'] as const;

function axis(about: string) {
  const speed = quantity({ unit: 'm/s', range: [0, 1000], slider: [0, 340], fine: true, about: 'The peak speed.' });
  const bounds = z.tuple([
    quantity({ unit: 'm', range: [-LIMITS.metres, 0], slider: [-20, 0], fine: true, about: 'The lower bound.' }),
    quantity({ unit: 'm', range: [0, LIMITS.metres], slider: [0, 20], fine: true, about: 'The upper bound.' }),
  ]);
  return z
    .strictObject({
      speed: speed.default(0),
      bounds: bounds.describe('How far it travels on each side of the listener.').default([-1, 1]),
    })
    .describe(about)
    .prefault({});
}

const schema = moduleSchema(
  'bounce',
  'Each axis goes from the listener to its upper bound, back, to its lower bound and back.',
  {
    shape: choice(SHAPES, 'How the speed varies along a leg; under Doppler, the waveform of the modulation.').default(
      'sine',
    ),
    x: axis('Back to front.'),
    y: axis('Right to left.'),
    z: axis('Down to up.'),
  },
);

export const bounce = {
  schema,
  plan: ({ shape, x, y, z: up }: z.output<typeof schema>): Plan => ({
    kernel: 'bounce',
    cells: [x, y, up].flatMap(({ speed, bounds: [low, high] }) => [
      SHAPES.indexOf(shape),
      { value: speed, low: 0 },
      metres(low, { low: -LIMITS.metres, high: 0 }),
      metres(high, { low: 0, high: LIMITS.metres }),
    ]),
    stateWords: 6,
  }),
};
