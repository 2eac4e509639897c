import { panners } from '../../mixer/panners/index.js';
import { memberOf } from '../../schema/node.js';
import { quote, suggest } from '../../schema/suggest.js';
import type { Show, Voice } from '../../show/schema.js';
import { type Library, Misfit, bareContext } from '../context.js';
import { planSteps } from '../motions/steps.js';
import { type Plan, type Planner, positive, share } from '../plan.js';
import { type Cast, KEYS, type Role } from '../role.js';
import { matricesOf } from './matrices.js';
import { LATE_WORDS, withRecording } from './recording.js';
import type { Bus } from './schema.js';

/** The kind of panner that tells the banks to leave a track alone. */
const ON_A_BUS = 255;
const REVERB_ORDER = 3;
/** Twenty lines of up to 0.11 s. */
const REVERB_MEMORY = { stateWords: 64, memorySeconds: 20 * 0.11 };

function levelled(
  input: Plan,
  { order, gain, muted, orderGains }: Pick<Bus, 'order' | 'gain' | 'muted' | 'orderGains'>,
): Role {
  const gains = Array.from({ length: order + 1 }, (_, degree) => ({ value: orderGains[degree] ?? 0 }));
  const plan = {
    kernel: 'busLevels',
    cells: [{ value: gain }, share(Number(!muted)), ...gains],
    stateWords: LATE_WORDS * (order + 1),
    input,
  };
  return { part: { kind: 'bus', order }, plans: [plan] };
}

function turned(input: Plan, { order, steps }: Bus): Plan {
  if (!steps.length) return input;
  const { cells, stateWords = 0 } = planSteps(steps);
  return {
    kernel: 'busTurn',
    cells,
    stateWords: stateWords + LATE_WORDS * steps.length,
    data: matricesOf(order, steps),
    input,
  };
}

/** A voice's solo silences the recordings too. */
export async function castBuses({ buses }: Show, library: Library, solo: boolean): Promise<Cast> {
  const cast: Cast = new Map();
  for (const [name, bus] of Object.entries(buses)) {
    const key = KEYS.bus(name, bus.order);
    const field = await withRecording(
      { kernel: 'busSum', cells: [], reads: key },
      bus,
      !solo,
      bareContext(library, ['buses', name, 'recording'], true),
    );
    cast.set(key, levelled(turned(field, bus), bus));
  }
  return cast;
}

export function castReverb({ reverb: { seconds, damping, size, gain } }: Show): Cast {
  const plan = {
    kernel: 'reverb',
    cells: [{ value: seconds, low: 0.1 }, share(damping), size],
    ...REVERB_MEMORY,
    reads: KEYS.reverb,
  };
  return new Map([[KEYS.reverb, levelled(plan, { order: REVERB_ORDER, gain, muted: false, orderGains: [] })]]);
}

export function busOf({ panner }: Voice, { buses }: Show): Bus | undefined {
  return 'bus' in panner && panner.bus !== undefined ? (memberOf(buses, panner.bus) as Bus | undefined) : undefined;
}

/** The plan whose cells tell the banks how to pan a voice. It reads the voice's bus, and its input the reverb. */
export function planPanner(name: string, voice: Voice, show: Show): Plan {
  const { panner, reverb } = voice;
  const own = panners.of<Planner<Voice['panner']>>(panner).plan(panner);
  const input = reverb === undefined ? undefined : { kernel: '', cells: [positive(reverb)], reads: KEYS.reverb };
  if (!('bus' in panner) || panner.bus === undefined)
    return { ...own, cells: [panners.indexOf(panner), ...own.cells], input };
  const bus = busOf(voice, show);
  if (!bus)
    throw new Misfit(
      ['voices', name, 'panner', 'bus'],
      `the show has no bus ${quote(panner.bus)}; ${suggest(panner.bus, Object.keys(show.buses))}`,
    );
  return { ...own, cells: [ON_A_BUS, ...own.cells], reads: KEYS.bus(panner.bus, bus.order), input };
}
