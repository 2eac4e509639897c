// A plan says, as plain data, which kernel plays a module and with what numbers. The engine compares a voice's plans
// before and after a change: if only glides differ it moves them, and otherwise it cross-fades to a new chain.

/** A continuous parameter. */
export interface Glide {
  value: number;
  /** The glide never overshoots these. */
  low?: number;
  high?: number;
  /** For an angle, the size of a full turn. */
  period?: number;
  /** Seconds of glide for each unit of change. */
  pace?: number;
}

/** One channel of a sound file, or for channel 0 the mean of all. */
export interface Recording {
  path: string;
  channel: number;
  loop: boolean;
}

export interface Plan {
  /** An export of `shared/kernels/index.ts`. */
  kernel: string;
  /** In the kernel's order. A plain number is discrete. */
  cells: (Glide | number)[];
  /** Eight-byte words of state, which start at 0. */
  stateWords?: number;
  recording?: Recording;
  /** The plan that this one draws its sound from. */
  input?: Plan;
}

/** A signal, a motion or a panner. */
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

/** A plan and its inputs, in order. */
export function links(plan: Plan): Plan[] {
  return [plan, ...(plan.input ? links(plan.input) : [])];
}

/** Whether one unit can carry on from the other's state. */
export function continues(plan: Plan, earlier: Plan): boolean {
  return plan.kernel === earlier.kernel && JSON.stringify(plan.recording) === JSON.stringify(earlier.recording);
}

export function differsOnlyInGlides(plan: Plan | undefined, earlier: Plan | undefined): boolean {
  if (!plan || !earlier) return plan === earlier;
  const discreteAlike = (cell: Glide | number, index: number) =>
    typeof cell === 'number' ? cell === earlier.cells[index] : typeof earlier.cells[index] === 'object';
  return (
    continues(plan, earlier) &&
    plan.cells.length === earlier.cells.length &&
    plan.cells.every(discreteAlike) &&
    differsOnlyInGlides(plan.input, earlier.input)
  );
}
