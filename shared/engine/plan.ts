// A plan says, as plain data, which kernel plays a module and with what numbers. The engine compares a player's plans
// before and after a change: if only glides differ it moves them, and otherwise it cross-fades to a new chain.

/** A continuous parameter. Give it the show's own number, unconverted: that is how automation finds it. */
export interface Glide {
  value: number;
  /** The glide never overshoots these. */
  low?: number;
  high?: number;
  /** For an angle, the size of a full turn. */
  period?: number;
  /** Seconds of glide for each unit of change. */
  pace?: number;
  /** The key of the outlet whose values it takes instead. */
  lane?: string;
  /** It is multiplied by the transposition of the emitter's note. */
  pitched?: boolean;
}

/** One channel of a sound file, or for channel 0 the mean of all. */
export interface Recording {
  path: string;
  channel: number;
  loop: boolean;
  /** In seconds of the file: where it begins, and where its loop begins and ends. */
  start?: number;
  loopStart?: number;
  loopEnd?: number;
  /** Nothing delays it, so a stream of it need keep no past. */
  undelayed?: boolean;
  /** A pitch tracker plays it too, so the two start together. */
  tracked?: boolean;
  /** It starts again with each note, so all of it is kept in memory. */
  whole?: boolean;
}

/** The kernels' exports that fill in tables. */
export const TABLES = ['makeSincTables', 'makeEdgeTables', 'makeAirTables'] as const;
export type Table = (typeof TABLES)[number];

export interface Plan {
  /** An export of `shared/kernels/index.ts`. */
  kernel: string;
  /** In the kernel's order. A plain number is discrete. */
  cells: (Glide | number)[];
  /** Eight-byte words of state, which start at 0. */
  stateWords?: number;
  /** And state for so many seconds of floats. */
  memorySeconds?: number;
  /** Instead of `stateWords`: room for sound that is in flight for so many seconds, and the export that sizes it. */
  flight?: { seconds: number; words: 'lineWords' | 'physicalWords' };
  /** It takes no state from the unit that it replaces, unless both have the same `data`. */
  fresh?: boolean;
  /** The plan that this one draws on. */
  input?: Plan;

  // Its resource is at most one of these.
  recording?: Recording;
  table?: Table;
  data?: readonly number[];
  /** The key of an outlet or a bus. */
  reads?: string;
  /** A channel of the live input, from 1. */
  capture?: number;

  /** For a motion: how far it can go beyond its input, in metres. */
  reach?: number;
  /** For a sound: it can be evaluated at a delayed time, if its input can. */
  timeless?: boolean;
}

/** What a player that has left the show plays. */
export const NOTHING: Plan = { kernel: '', cells: [] };

/** A panner. */
export interface Planner<Spec> {
  plan(spec: Spec): Plan;
}

/** A length glides at about 20 m/s, which under Doppler is a semitone. */
export function metres(value: number, limits: Pick<Glide, 'low' | 'high'> = {}): Glide {
  return { value, pace: 1 / 20, ...limits };
}

export function degrees(value: number): Glide {
  return { value, period: 360 };
}

export function positive(value: number): Glide {
  return { value, low: 0 };
}

export function share(value: number): Glide {
  return { value, low: 0, high: 1 };
}

/** A plan and its inputs, in order. */
export function links(plan: Plan): Plan[] {
  return [plan, ...(plan.input ? links(plan.input) : [])];
}

/** A copy with each link passed through a function. */
export function mapLinks(plan: Plan, change: (link: Plan, index: number) => Plan, index = 0): Plan {
  return { ...change(plan, index), input: plan.input && mapLinks(plan.input, change, index + 1) };
}

export function reachOf(plan: Plan): number {
  return links(plan).reduce((sum, { reach = 0 }) => sum + reach, 0);
}

/** Whether one unit can carry on from the other's state. */
export function continues(plan: Plan, earlier: Plan): boolean {
  return plan.kernel === earlier.kernel && JSON.stringify(plan.recording) === JSON.stringify(earlier.recording);
}

export function sameData({ data = [] }: Plan, { data: earlier = [] }: Plan): boolean {
  return data === earlier || (data.length === earlier.length && data.every((value, index) => value === earlier[index]));
}

function alike(cell: Glide | number, earlier: Glide | number | undefined): boolean {
  if (typeof cell === 'number' || typeof earlier !== 'object') return cell === earlier;
  return cell.lane === earlier.lane && !cell.pitched === !earlier.pitched;
}

/** The room for flight is left out of the comparison. */
export function differsOnlyInGlides(plan: Plan | undefined, earlier: Plan | undefined): boolean {
  if (!plan || !earlier) return !plan && !earlier;
  return (
    continues(plan, earlier) &&
    plan.reads === earlier.reads &&
    plan.capture === earlier.capture &&
    plan.stateWords === earlier.stateWords &&
    plan.cells.length === earlier.cells.length &&
    plan.cells.every((cell, index) => alike(cell, earlier.cells[index])) &&
    sameData(plan, earlier) &&
    differsOnlyInGlides(plan.input, earlier.input)
  );
}
