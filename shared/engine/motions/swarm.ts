import type * as z from 'zod';
import { moduleSchema } from '../../schema/module.js';
import { quantity, whole } from '../../schema/parameter.js';
import { LIMITS } from '../../system/limits.js';
import { type Context, type Module, bareContext } from '../context.js';
import { type Plan, reachOf } from '../plan.js';
import { type Cast, outlet } from '../role.js';
import { chanceOf, seed } from '../seed.js';
import { bounceShape, planBounce } from './bounce.js';
import { AXES } from './modulation.js';
import { singleMotions } from './single.js';

const schema = moduleSchema('swarm', 'Copies of the voice, each bouncing in its own way about a centre.', {
  count: whole({ range: [1, LIMITS.emitters], slider: [1, 64], about: 'The number of copies.' }).default(8),
  variation: quantity({
    range: [0, 1],
    about: "How far each copy's speed on each axis may be from the given one, as a share of it.",
  }).default(0.2),
  seed: seed('Chooses those speeds, and where each copy starts.').default(0),
  ...bounceShape,
  centre: singleMotions.schema.describe('What they bounce about.').prefault({ type: 'fixed', distance: 0 }),
});

type Spec = z.output<typeof schema>;

const centreKey = ({ path }: Context) => `centre/${path[1]}`;

const planCentre = ({ centre }: Spec, { library, path, strict }: Context) =>
  singleMotions.of<Module<Spec['centre']>>(centre).plan(centre, bareContext(library, [...path, 'centre'], strict));

export const swarm = {
  schema,
  copies: ({ count }: Spec) => count,
  /** One centre serves all copies, so that one which joins late goes where the others do. */
  shared: async (spec: Spec, context: Context): Promise<Cast> =>
    new Map([[centreKey(context), outlet(await planCentre(spec, context), 3)]]),
  async plan(spec: Spec, context: Context): Promise<Plan> {
    const chance = (...parts: string[]) => chanceOf(spec.seed, context.copy, ...parts);
    const axes = AXES.map((axis) => ({
      detune: 2 * chance(axis, 'speed') - 1,
      phase: chance(axis, 'phase'),
    }));
    const plan = planBounce(spec, context, { variation: spec.variation, axes });
    const reach = reachOf(plan) + reachOf(await planCentre(spec, context));
    return { ...plan, reads: centreKey(context), reach };
  },
};
