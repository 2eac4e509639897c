export const RATE = 48_000;
export const TAU = 2 * Math.PI;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const decibels = (ratio) => 20 * Math.log10(ratio);
export const amplitude = (level) => 10 ** (level / 20);
export const peak = (samples) => samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const steps = (samples) => samples.slice(1).map((value, n) => value - samples[n]);
export const ring = (count, elevation = 0, offset = 0) =>
  times(count, (index) => ({ azimuth: offset + (360 * index) / count, elevation }));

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

/** The amplitude at one frequency, of a stretch that holds a whole number of its cycles. */
export function partial(samples, frequency) {
  let [real, imaginary] = [0, 0];
  samples.forEach((value, n) => {
    const angle = (TAU * ((frequency * n) % RATE)) / RATE;
    real += value * Math.cos(angle);
    imaginary += value * Math.sin(angle);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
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
