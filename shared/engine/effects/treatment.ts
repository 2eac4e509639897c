// What a voice does to its signal before that sets out for the listener.
import * as z from 'zod';
import { choice, quantity } from '../../schema/parameter.js';
import { STILL, oscillationCells } from '../automation/oscillation.js';
import type { Context } from '../context.js';
import { type Plan, positive } from '../plan.js';
import { type Decorrelator, decorrelators } from './decorrelation.js';
import { type Derivation, derivations } from './derived.js';
import { effects } from './index.js';
import type { Effect } from './parts.js';

const MOST_EFFECTS = 16;

const flutter = z.strictObject({
  frequency: quantity({
    unit: 'Hz',
    range: [0, 1000],
    slider: [1, 30],
    about: 'About 14 Hz makes a sound easiest to find.',
  }).default(14),
  depth: quantity({ range: [0, 1], about: 'At 1 the level falls to silence.' }).default(1),
  wave: choice(['sine', 'triangle', 'square', 'saw'], 'Of the level.').default('sine'),
});

export const treatmentShape = {
  effects: z
    .array(effects.schema.describe('One stage.'))
    .max(MOST_EFFECTS)
    .describe('Applied first to last, at the source.')
    .default([]),
  derive: derivations.schema.describe('Makes several sources of the sound.').optional(),
  decorrelation: decorrelators.schema.describe('Gives each of its sources a phase of its own.').optional(),
  flutter: flutter.describe('Pulses the level, so that the sound stands out from others.').optional(),
  air: quantity({
    range: [0, 100],
    slider: [0, 10],
    fine: true,
    initial: 1,
    about: 'Loses the highs with distance: at 1, as real air does.',
  }).optional(),
};

export type Treatment = z.output<z.ZodObject<typeof treatmentShape>>;

export function derivationOf(derive: NonNullable<Treatment['derive']>): Derivation<typeof derive> {
  return derivations.of<Derivation<typeof derive>>(derive);
}

export function treat(signal: Plan, treatment: Treatment, context: Context): Plan {
  const { derive, decorrelation, flutter: pulse, air } = treatment;
  let plan = treatment.effects.reduce(
    (input, effect) => effects.of<Effect<typeof effect>>(effect).plan(effect, input),
    signal,
  );
  if (derive) plan = derivationOf(derive).plan(derive, plan, context.copy % derivationOf(derive).count(derive));
  if (decorrelation)
    plan = decorrelators.of<Decorrelator<typeof decorrelation>>(decorrelation).plan(decorrelation, plan, context);
  if (pulse)
    plan = {
      kernel: 'flutter',
      cells: oscillationCells({ ...STILL, ...pulse }),
      stateWords: 1,
      timeless: true,
      input: plan,
    };
  return air === undefined
    ? plan
    : { kernel: 'air', cells: [positive(air)], stateWords: 4, timeless: true, input: plan };
}
