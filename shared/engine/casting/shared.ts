// What voices have in common: chains, chords and the listener. Each is worked out once, for all who use it.
import type { Show } from '../../show/schema.js';
import { type Library, type Module, bareContext } from '../context.js';
import { singleMotions } from '../motions/single.js';
import { planSteps } from '../motions/steps.js';
import type { Plan } from '../plan.js';
import { type Cast, KEYS, outlet } from '../role.js';

type SingleMotion = Show['chords'][string]['motion'];

export function planSingle(
  motion: SingleMotion,
  library: Library,
  path: string[],
  strict: boolean,
): Plan | Promise<Plan> {
  return singleMotions.of<Module<SingleMotion>>(motion).plan(motion, bareContext(library, path, strict));
}

export async function castShared({ chains, chords, listener }: Show, library: Library, strict: boolean): Promise<Cast> {
  const cast: Cast = new Map();
  const matrix = (steps: Show['listener']['steps']) => outlet({ kernel: 'rotationMatrix', ...planSteps(steps) }, 9);
  const place = async (motion: SingleMotion, ...path: string[]) =>
    outlet(await planSingle(motion, library, [...path, 'motion'], strict), 3);
  for (const [name, { steps }] of Object.entries(chains)) cast.set(KEYS.chain(name), matrix(steps));
  for (const [name, { motion }] of Object.entries(chords))
    cast.set(KEYS.chord(name), await place(motion, 'chords', name));
  if (listener.motion) cast.set(KEYS.listenerPlace, await place(listener.motion, 'listener'));
  if (listener.steps.length) cast.set(KEYS.listenerTurn, matrix(listener.steps));
  return cast;
}
