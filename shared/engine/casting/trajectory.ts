import { memberOf } from '../../schema/node.js';
import { quote, suggest } from '../../schema/suggest.js';
import type { Show, Voice } from '../../show/schema.js';
import { type Context, Misfit, type Module, within } from '../context.js';
import { motions } from '../motions/index.js';
import { type Plan, reachOf } from '../plan.js';
import { KEYS } from '../role.js';
import { planSingle } from './shared.js';

function named<Member>(members: Record<string, Member>, name: string, kind: string, path: Context['path']): Member {
  if (!memberOf(members, name))
    throw new Misfit(path, `the show has no ${kind} ${quote(name)}; ${suggest(name, Object.keys(members))}`);
  return members[name] as Member;
}

/** How many places a voice's motion has. */
export function placesOf({ motion }: Voice): number {
  return motions.of<Module<Voice['motion']> & { copies?(spec: Voice['motion']): number }>(motion).copies?.(motion) ?? 1;
}

/** One emitter's position as the listener has it: its motion, through its chain, from where and how the listener stands. */
export async function planTrajectory(voice: Voice, show: Show, context: Context): Promise<Plan> {
  const { library, path, strict } = context;
  const { motion, chain } = voice;
  const shared = motion.type === 'chord' && named(show.chords, motion.chord, 'chord', [...path, 'motion', 'chord']);
  const reach = shared
    ? reachOf(await planSingle(shared.motion, library, ['chords', motion.chord, 'motion'], strict))
    : 0;
  const chord = (name: string) => ({ key: KEYS.chord(name), scale: shared ? shared.scale : 1, reach });
  let plan = await motions.of<Module<Voice['motion']>>(motion).plan(motion, within({ ...context, chord }, 'motion'));
  if (chain !== undefined && named(show.chains, chain, 'chain', [...path, 'chain']))
    plan = { kernel: 'transform', cells: [0], reads: KEYS.chain(chain), input: plan };
  const { listener } = show;
  if (listener.motion) {
    const walk = await planSingle(listener.motion, library, ['listener', 'motion'], strict);
    plan = { kernel: 'relative', cells: [], reads: KEYS.listenerPlace, reach: reachOf(walk), input: plan };
  }
  return listener.steps.length ? { kernel: 'transform', cells: [1], reads: KEYS.listenerTurn, input: plan } : plan;
}
