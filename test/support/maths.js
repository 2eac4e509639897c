export const RATE = 48_000;
export const TAU = 2 * Math.PI;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const decibels = (ratio) => 20 * Math.log10(ratio);
export const amplitude = (level) => 10 ** (level / 20);
export const ring = (count, elevation = 0, offset = 0) =>
  times(count, (index) => ({ azimuth: offset + (360 * index) / count, elevation }));

export function peak(samples) {
  let most = 0;
  for (let n = 0; n < samples.length; n++) most = Math.max(most, Math.abs(samples[n]));
  return most;
}

export function steps(samples) {
  const differences = samples.slice(1);
  for (let n = 0; n < differences.length; n++) differences[n] -= samples[n];
  return differences;
}

export function unitVector({ azimuth, elevation }) {
  const [around, up] = [(azimuth * TAU) / 360, (elevation * TAU) / 360];
  return [Math.cos(up) * Math.cos(around), Math.cos(up) * Math.sin(around), Math.sin(up)];
}

/** The largest difference from `expected(n)`. A NaN anywhere makes it NaN. */
export const worstError = (samples, expected) => peak(Array.from(samples, (value, n) => value - expected(n)));

/** How far the difference from `expected(n)` lies below a sine of peak 1, in decibels. */
export function errorLevel(samples, expected) {
  const energy = samples.reduce((sum, value, n) => sum + (value - expected(n)) ** 2, 0);
  return 10 * Math.log10((2 * energy) / samples.length);
}

/** The cosine's and the sine's amplitude at one frequency, of a stretch that holds a whole number of its cycles. */
export function phasor(samples, frequency, rate = RATE) {
  const [turnCos, turnSin] = [Math.cos((TAU * frequency) / rate), Math.sin((TAU * frequency) / rate)];
  let [real, imaginary, cos, sin] = [0, 0, 1, 0];
  for (const value of samples) {
    real += value * cos;
    imaginary += value * sin;
    const next = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cos * turnSin;
    cos = next;
  }
  return [(2 * real) / samples.length, (2 * imaginary) / samples.length];
}

export const partial = (samples, frequency, rate) => Math.hypot(...phasor(samples, frequency, rate));
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const power = (samples) => sum(Array.from(samples, (value) => value ** 2)) / samples.length;
export const within = (value, low, high) => Math.min(high, Math.max(low, value));

/** The largest error on any axis of a path, against `expected(seconds)`. */
export const pathError = (path, expected) =>
  peak(Array.from(path[0], (_, n) => peak(expected(n / RATE).map((part, axis) => part - path[axis][n]))));

/** The rate of a wave, from its first and last rising zero crossings. */
export function pitchOf(samples) {
  const crossings = [];
  samples.forEach((value, n) => {
    if (samples[n - 1] < 0 && value >= 0) crossings.push(n - value / (value - samples[n - 1]));
  });
  return (RATE * (crossings.length - 1)) / (crossings.at(-1) - crossings[0]);
}

/** A point turned by some radians about an axis, right-handed. */
export function turned(point, axis, radians) {
  const along = typeof axis === 'string' ? ['x', 'y', 'z'].map((name) => Number(name === axis)) : axis;
  const unit = along.map((part) => part / Math.hypot(...along));
  const height = sum(unit.map((part, index) => part * point[index]));
  return point.map((part, index) => {
    const [next, last] = [(index + 1) % 3, (index + 2) % 3];
    const across = unit[next] * point[last] - unit[last] * point[next];
    return unit[index] * height + (part - unit[index] * height) * Math.cos(radians) + across * Math.sin(radians);
  });
}

export const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

/** J_n(x) by its power series, which is good for x up to about 15. */
export function besselJ(order, x) {
  const n = Math.abs(order);
  return times(60, (k) => ((-1) ** k * (x / 2) ** (2 * k + n)) / (factorial(k) * factorial(k + n))).reduce(
    (sum, term) => sum + term,
  );
}

const OUTWARD = {
  square: { k: 2, covered: (u) => u },
  sine: { k: Math.PI, covered: (u) => Math.sin((Math.PI * u) / 2) ** 2 },
  triangle: { k: 4, covered: (u) => (u <= 0.5 ? 2 * u ** 2 : -1 + 4 * u - 2 * u ** 2) },
  saw: { k: 4, covered: (u) => 1 - (1 - u) ** 2 },
  'inverse-saw': { k: 4, covered: (u) => u ** 2 },
};
export const SHAPES = Object.keys(OUTWARD);

/** One axis of a bounce at a time, found by walking its four legs. */
export function bounceAt(shape, { speed, bounds: [low, high] }, seconds) {
  const { k, covered } = OUTWARD[shape];
  if (!speed || low === high) return 0;
  let left = seconds % ((k * (high - low)) / speed);
  for (const [bound, outward] of [
    [high, true],
    [high, false],
    [low, true],
    [low, false],
  ]) {
    const duration = (k * Math.abs(bound)) / (2 * speed);
    if (left < duration) return bound * covered(outward ? left / duration : 1 - left / duration);
    left -= duration;
  }
  return 0;
}
