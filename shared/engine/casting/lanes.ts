// Automation. Each automated parameter has an outlet, and the cells that hold the parameter take their values from that.
// No module knows of it: its cells are found by planning once more, with the parameter at another value.
import { type Path, type SchemaNode, descend, withValue } from '../../schema/node.js';
import { resolve } from '../../schema/edit.js';
import { type Lane, type Show, showValidator } from '../../show/schema.js';
import { item } from '../../system/item.js';
import { Refusal } from '../../system/refusal.js';
import { automators } from '../automation/index.js';
import type { Automator, Range } from '../automation/lane.js';
import { Misfit } from '../context.js';
import { type Glide, type Plan, differsOnlyInGlides, links, mapLinks, metres } from '../plan.js';
import { type Cast, KEYS, outlet } from '../role.js';

/** A parameter and the lanes that move it. */
export interface Target {
  address: string;
  path: Path;
  node: SchemaNode;
  /** Its own. */
  value: number;
  /** By name, those that replace the value first. */
  lanes: [name: string, lane: Lane][];
}

const automatorOf = (lane: Lane) => automators.of<Automator<Lane>>(lane);
const limitsOf = ({ minimum = -Infinity, maximum = Infinity }: SchemaNode): Range => [minimum, maximum];
const pathOf = (address: string) => address.normalize().split('/').slice(1);

/** Why a lane's address leads to nothing that it could move, if it does not. */
export function addressFault(show: Show, address: string): string | undefined {
  try {
    const { node, value } = resolve(showValidator.json, show, pathOf(address));
    if (node.type === 'integer') return 'this is a whole number, which cannot move smoothly';
    if (node.type !== 'number') return 'this is not a number';
    return typeof value === 'number' ? undefined : 'the show gives this no value';
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** Each lane in a nest holds scratch memory while the next is worked out. */
const DEEPEST = 8;

function checkNesting({ automation }: Show, start: string): void {
  const nest = new Set<string>();
  for (let name: string | undefined = start; name !== undefined && !nest.has(name);) {
    if (nest.add(name).size > DEEPEST)
      throw new Misfit(['automation', start, 'address'], `lanes that move lanes may be nested only ${DEEPEST} deep`);
    const [section, next]: (string | undefined)[] = pathOf(automation[name]?.address ?? '');
    name = section === 'automation' ? next : undefined;
  }
}

/** What the enabled lanes move. A lane whose parameter is not there, as after a change of type, waits for its return. */
export function targetsOf(show: Show): Target[] {
  const targets = new Map<string, Target>();
  const lanes = Object.entries(show.automation).sort(
    ([, a], [, b]) => Number(automatorOf(b).replaces) - Number(automatorOf(a).replaces),
  );
  for (const [name, lane] of lanes) {
    checkNesting(show, name);
    const [address, path] = [lane.address.normalize(), pathOf(lane.address)];
    const { node, value } = descend(showValidator.json, show, path);
    if (!lane.enabled || node?.type !== 'number' || typeof value !== 'number') continue;
    targets.set(address, { address, path, node, value, lanes: [...(targets.get(address)?.lanes ?? []), [name, lane]] });
  }
  return [...targets.values()];
}

/** The values that a target can take. `moved` says whether a lane is itself automated. */
export function rangeOf({ node, value, lanes }: Target, moved: (name: string) => boolean): Range {
  const [least, most] = limitsOf(node);
  if (lanes.some(([name]) => moved(name))) return [least, most];
  const range = lanes.reduce<Range>((input, [, lane]) => automatorOf(lane).range(lane, input), [value, value]);
  const held = (end: number) => Math.min(most, Math.max(least, end));
  return [held(range[0]), held(range[1])];
}

export function castLane({ address, node, value, lanes }: Target, show: Show): Cast {
  const own: Plan = { kernel: 'constant', cells: [node.unit === 'm' ? metres(value) : { value }] };
  const plan = lanes.reduce((input, [name, written]) => {
    const lane = show.automation[name] ?? written;
    return automatorOf(lane).plan(lane, input, ['automation', name]);
  }, own);
  return new Map([[KEYS.lane(address), outlet(plan, 1)]]);
}

/** Refuses a curve that leaves its parameter's range. An oscillation is held to it instead. */
export function checkRange({ node, lanes, value, address }: Target): void {
  const [least, most] = limitsOf(node);
  for (const [name, lane] of lanes.filter(([, other]) => automatorOf(other).replaces)) {
    const stray = automatorOf(lane)
      .range(lane, [value, value])
      .find((end) => end < least || end > most);
    if (stray !== undefined)
      throw new Misfit(
        ['automation', name, 'points'],
        `${stray} is outside the range of ${address}, ${least} to ${most}${node.unit ? ` ${node.unit}` : ''}`,
      );
  }
}

/** Binds the cells of a cast that hold a target's parameter. Returns how many do, or nothing if something discrete does. */
export async function bind(
  cast: Cast,
  target: Target,
  show: Show,
  plain: Cast,
  recast: (trial: Show) => Promise<Cast>,
): Promise<number | undefined> {
  const [low, high] = limitsOf(target.node);
  const trialValue = target.value + (target.value > (low + high) / 2 ? -1 : 1) * Math.min(0.0078125, (high - low) / 4);
  const trial = await recast(withValue(show, target.path, trialValue) as Show);
  const pairs = [...plain].flatMap(([key, { plans }]) =>
    plans.map((plan, slot) => ({ key, slot, plan, tried: trial.get(key)?.plans[slot] })),
  );
  if (!pairs.every(({ plan, tried }) => differsOnlyInGlides(plan, tried))) return undefined;
  let bound = 0;
  for (const { key, slot, tried } of pairs) {
    const role = cast.get(key);
    if (!role || !tried) continue;
    const triedLinks = links(tried);
    const rebind = (cell: Glide | number, other: Glide | number | undefined) => {
      if (
        typeof cell === 'number' ||
        typeof other !== 'object' ||
        other.value !== trialValue ||
        cell.value !== target.value
      )
        return cell;
      bound++;
      return { ...cell, low, high, lane: KEYS.lane(target.address) };
    };
    const plan = mapLinks(item(role.plans, slot), (link, index) => ({
      ...link,
      cells: link.cells.map((cell, at) => rebind(cell, triedLinks[index]?.cells[at])),
    }));
    cast.set(key, { ...role, plans: role.plans.with(slot, plan) });
  }
  return bound;
}
