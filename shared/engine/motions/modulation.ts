// The arithmetic of a bounce as a modulator, for locks and read-outs. It runs in the browser too.

/** Seconds for a lobe of 1 m at a peak speed of 1 m/s, by shape, in the kernel's order. */
export const LOBE_TIMES = { square: 2, sine: Math.PI, triangle: 4, saw: 4, 'inverse-saw': 4 };
export type Shape = keyof typeof LOBE_TIMES;

export const AXES = ['x', 'y', 'z'] as const;
const WIDEST_BAND = 20_000;

interface Axis {
  speed: number;
  bounds: readonly [number, number];
  shape?: Shape;
  ratio?: number;
}

export interface Bounce extends Record<(typeof AXES)[number], Axis> {
  shape: Shape;
  lock: 'off' | 'bounds' | 'speed';
}

export interface Hearing {
  /** In hertz, or 0 for none. */
  pitch: number;
  doppler: 'off' | 'symmetric' | 'physical' | 'equal-depth';
  speedOfSound: number;
}

export interface AxisModulation {
  /** The peak speed and the bounds, as any lock has made them. */
  speed: number;
  bounds: [number, number];
  /** Of the modulation, in hertz. */
  frequency: number;
  /** The greatest shift of the pitch, in hertz. From the speed of sound on, a physical one is infinite. */
  depth: number;
  index: number;
  /** Of the pitch to the modulation frequency. */
  ratio: number;
}

export interface Modulation extends Record<(typeof AXES)[number], AxisModulation> {
  pitch: number;
  /** By Carson's rule, in hertz. */
  bandwidth: number;
}

function axisModulation(bounce: Bounce, axis: Axis, { pitch, doppler, speedOfSound: c }: Hearing): AxisModulation {
  let {
    speed,
    bounds: [low, high],
  } = axis;
  const lobe = () => (LOBE_TIMES[axis.shape ?? bounce.shape] * (high - low)) / 2;
  const meanSpeed = () => (doppler === 'equal-depth' && speed < Infinity ? (speed * c) / (speed + c) : speed);
  if (axis.ratio && pitch && lobe() && bounce.lock !== 'off') {
    const needed = (lobe() * pitch) / axis.ratio;
    if (bounce.lock === 'bounds') [low, high] = [(low * meanSpeed()) / needed, (high * meanSpeed()) / needed];
    else speed = doppler === 'equal-depth' ? (needed * c) / Math.max(0, c - needed) : needed;
  }
  const frequency = lobe() && meanSpeed() / lobe();
  const shift = {
    off: 0,
    symmetric: speed / c,
    physical: speed / Math.max(0, c - speed),
    'equal-depth': speed / (c + speed),
  }[doppler];
  const depth = frequency && pitch && pitch * shift;
  return {
    speed,
    bounds: [low, high],
    frequency,
    depth,
    index: frequency && depth / frequency,
    ratio: frequency && pitch / frequency,
  };
}

export function modulationOf(bounce: Bounce, hearing: Hearing): Modulation {
  const of = (axis: Axis) => axisModulation(bounce, axis, hearing);
  const [x, y, z] = [of(bounce.x), of(bounce.y), of(bounce.z)];
  const half = Math.hypot(x.depth, y.depth, z.depth) + Math.max(x.frequency, y.frequency, z.frequency);
  return { pitch: hearing.pitch, x, y, z, bandwidth: Math.min(WIDEST_BAND, 2 * half) };
}
