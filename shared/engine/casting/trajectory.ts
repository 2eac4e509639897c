import { memberOf } from '../../schema/node.js';
import { quote, suggest } from '../../schema/suggest.js';
import type { Show, Voice } from '../../show/schema.js';
import { type Context, Misfit, type Module, within } from '../context.js';
import { fanned } from '../effects/derived.js';
import { derivationOf } from '../effects/treatment.js';
import { motions } from '../motions/index.js';
import { type Plan, reachOf } from '../plan.js';
import { KEYS } from '../role.js';
import { signals } from '../signals/index.js';
import { planSingle } from './shared.js';

function named<Member>(members: Record<string, Member>, name: string, kind: string, path: Context['path']): Member {
  if (!memberOf(members, name))
    throw new Misfit(path, `the show has no ${kind} ${quote(name)}; ${suggest(name, Object.keys(members))}`);
  return members[name] as Member;
}

/** A signal that brings its own places, as a bed does. */
interface Placing extends Module<Voice['signal']> {
  places?(spec: Voice['signal'], context: Context): Promise<Plan[]>;
}

const ownPlaces = ({ signal }: Voice, context: Context) =>
  signals.of<Placing>(signal).places?.(signal, within(context, 'signal'));
const swarmSize = ({ motion }: Voice) =>
  motions.of<Module<Voice['motion']> & { copies?(spec: Voice['motion']): number }>(motion).copies?.(motion);
const derivedCount = ({ derive }: Voice) => (derive ? derivationOf(derive).count(derive) : 1);

/** How many emitters each note of a voice has, and the factor on each one's level that keeps the voice's power. */
export async function copiesOf(voice: Voice, context: Context): Promise<{ copies: number; trim: number }> {
  const places = await ownPlaces(voice, context);
  if (places && voice.derive)
    throw new Misfit([...context.path, 'derive'], `a ${voice.signal.type} already has a source for each channel`);
  if (places) return { copies: places.length, trim: 1 };
  const copies = Math.max(swarmSize(voice) ?? 1, derivedCount(voice));
  return {
    copies,
    trim: Math.sqrt((voice.derive && derivationOf(voice.derive).divides ? derivedCount(voice) : 1) / copies),
  };
}

/** One emitter's position as the listener has it: its motion, through its chain, from where and how the listener stands. */
export async function planTrajectory(voice: Voice, show: Show, context: Context): Promise<Plan> {
  const { library, path, strict } = context;
  const { motion, chain, derive } = voice;
  const shared = motion.type === 'chord' && named(show.chords, motion.chord, 'chord', [...path, 'motion', 'chord']);
  const reach = shared
    ? reachOf(await planSingle(shared.motion, library, ['chords', motion.chord, 'motion'], strict))
    : 0;
  const chord = (name: string) => ({ key: KEYS.chord(name), scale: shared ? shared.scale : 1, reach });
  const placed = (await ownPlaces(voice, context))?.[context.copy];
  let plan =
    placed ?? (await motions.of<Module<Voice['motion']>>(motion).plan(motion, within({ ...context, chord }, 'motion')));
  if (derive && !swarmSize(voice)) plan = fanned(plan, derive.width, context.copy, derivedCount(voice));
  if (chain !== undefined && named(show.chains, chain, 'chain', [...path, 'chain']))
    plan = { kernel: 'transform', cells: [0], reads: KEYS.chain(chain), input: plan };
  const { listener } = show;
  if (listener.motion) {
    const walk = await planSingle(listener.motion, library, ['listener', 'motion'], strict);
    plan = { kernel: 'relative', cells: [], reads: KEYS.listenerPlace, reach: reachOf(walk), input: plan };
  }
  return listener.steps.length ? { kernel: 'transform', cells: [1], reads: KEYS.listenerTurn, input: plan } : plan;
}
