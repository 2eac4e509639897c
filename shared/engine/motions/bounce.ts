import * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { choice, quantity } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Context, Misfit } from '../context.js';
import { adsrCells, adsrShape } from '../notes/playing.js';
import { type Plan, metres, share } from '../plan.js';
import { AXES, LOBE_TIMES, type Shape, modulationOf } from './modulation.js';

const SHAPES = Object.keys(LOBE_TIMES) as Shape[];
/** In the kernel's order, for a lock and for an envelope alike. */
const TARGETS = ['off', 'bounds', 'speed'] as const;
const RATIOS = { low: 0.01, high: 1000 };

function axis(about: string) {
  const speed = quantity({
    unit: 'm/s',
    range: [0, LIMITS.speed],
    slider: [0, 340],
    fine: true,
    about: 'The peak speed.',
  });
  const bounds = z.tuple([
    quantity({ unit: 'm', range: [-LIMITS.metres, 0], slider: [-100, 0], fine: true, about: 'The lower bound.' }),
    quantity({ unit: 'm', range: [0, LIMITS.metres], slider: [0, 100], fine: true, about: 'The upper bound.' }),
  ]);
  const ratio = quantity({
    range: [RATIOS.low, RATIOS.high],
    slider: [0.1, 32],
    fine: true,
    initial: 1,
    about: 'Under a lock, the pitch over the modulation frequency. An axis with none is not locked.',
  });
  return z
    .strictObject({
      speed: speed.default(0),
      bounds: bounds.describe('How far it travels on each side of the listener.').default([-1, 1]),
      ratio: ratio.optional(),
      shape: choice(SHAPES, 'For this axis alone.').optional(),
    })
    .describe(about)
    .prefault({});
}

const envelope = z.strictObject({
  target: choice(
    ['bounds', 'speed'],
    'What it scales. Under a lock the other follows, so the index changes and the ratio does not.',
  ).default('bounds'),
  floor: quantity({ range: [0, 1], about: 'The factor where the envelope is at 0.' }).default(0),
  ...adsrShape,
});

export const bounceShape = {
  shape: choice(SHAPES, 'How the speed varies along a leg; under Doppler, the waveform of the modulation.').default(
    'sine',
  ),
  lock: choice(TARGETS, 'What follows the pitch, so that each axis keeps its `ratio`.').default('off'),
  x: axis('Back to front.'),
  y: axis('Right to left.'),
  z: axis('Down to up.'),
  envelope: envelope
    .describe('Shapes the orbit of each note, or with no notes that of the voice from its start.')
    .optional(),
};

const schema = moduleSchema(
  'bounce',
  'Each axis goes from the listener to its upper bound, back, to its lower bound and back.',
  bounceShape,
);

type Spec = z.output<z.ZodObject<typeof bounceShape>>;

/** How one copy of a swarm differs: on each axis its share of the variation, from −1 to 1, and where in its cycle it starts. */
export interface Individual {
  variation: number;
  axes: { detune: number; phase: number }[];
}

/** The axes as the lock makes them at the voice's lowest pitch. A lock that cannot hold at a written pitch is refused. */
function locked(spec: Spec, context: Context) {
  const pitch = spec.lock === 'off' ? { cell: { value: 0 }, lowest: 0 } : context.pitch();
  if (!pitch) {
    throw new Misfit(
      [...context.path, 'lock'],
      'a lock needs a pitch to follow, and there is none here: use a signal with a frequency, a file, or notes',
    );
  }
  const doppler = context.equalDepth ? 'equal-depth' : 'off';
  const axes = modulationOf(spec, { pitch: pitch.lowest, doppler, speedOfSound: context.equalDepth?.value ?? 0 });
  for (const name of context.strict && pitch.lowest === pitch.cell.value ? AXES : []) {
    const { speed, bounds } = axes[name];
    const bound = Math.max(-bounds[0], bounds[1]);
    const past =
      speed > LIMITS.speed
        ? `a speed over the limit of ${LIMITS.speed} m/s`
        : bound > LIMITS.metres && `bounds over the limit of ${LIMITS.metres} m`;
    if (past) throw new Misfit([...context.path, name, 'ratio'], `at ${pitch.lowest} Hz this ratio needs ${past}`);
  }
  return {
    pitch: pitch.cell,
    reach: Math.hypot(...AXES.map((name) => Math.min(LIMITS.metres, Math.max(...axes[name].bounds.map(Math.abs))))),
  };
}

export function planBounce(spec: Spec, context: Context, individual?: Individual): Plan {
  const { pitch, reach } = locked(spec, context);
  const shaping = spec.envelope
    ? [TARGETS.indexOf(spec.envelope.target), share(spec.envelope.floor), ...adsrCells(spec.envelope)]
    : Array<number>(7).fill(0);
  const axes = AXES.flatMap((name, index) => {
    const { speed, bounds, ratio, shape = spec.shape } = spec[name];
    const { detune = 0, phase = 0 } = individual?.axes[index] ?? {};
    const limits = [
      metres(bounds[0], { low: -LIMITS.metres, high: 0 }),
      metres(bounds[1], { low: 0, high: LIMITS.metres }),
    ];
    return [
      SHAPES.indexOf(shape),
      { value: speed, low: 0 },
      ...limits,
      ratio ? { value: ratio, ...RATIOS } : 0,
      detune,
      phase,
    ];
  });
  const cells = [
    TARGETS.indexOf(spec.lock),
    pitch,
    context.equalDepth ?? 0,
    share(individual?.variation ?? 0),
    ...shaping,
    ...axes,
  ];
  return { kernel: 'bounce', cells, stateWords: 6, reach };
}

export const bounce = {
  schema,
  plan: (spec: z.output<typeof schema>, context: Context): Plan => planBounce(spec, context),
};
