// The workload: voices in three-axis sine bounce, with Doppler and 1/d, panned over rings of 12, 30 and 12 speakers.

const ring = (count, elevation) =>
  Array.from({ length: count }, (_, index) => ({ azimuth: (360 * index) / count, elevation }));

export const SPEAKERS = [...ring(12, 41), ...ring(30, 0), ...ring(12, -32.5)];

const fraction = (value) => value - Math.floor(value);

/** Pitches over three octaves from 110 Hz; bounds of 0.5 to 3 m and modulations of 10 to 30 Hz, spread by irrational steps. */
export function orbits(count) {
  return Array.from({ length: count }, (_, voice) => ({
    frequency: 110 * 2 ** ((voice % 64) / 21),
    axes: [1, 2, 3].map((axis) => {
      const serial = 3 * voice + axis;
      return {
        bound: 0.5 + 2.5 * fraction(serial * 0.6180339887),
        modulation: 10 + 20 * fraction(serial * 0.7548776662),
      };
    }),
  }));
}

export function showOf(count) {
  const voices = orbits(count).map(({ frequency, axes }, index) => {
    const [x, y, z] = axes.map(({ bound, modulation }) => ({
      speed: Math.PI * bound * modulation,
      bounds: [-bound, bound],
    }));
    const motion = { type: 'bounce', shape: 'sine', x, y, z };
    return [
      `voice${index}`,
      { signal: { type: 'sine', frequency }, gain: -30, motion, doppler: 'symmetric', attenuation: 'inverse' },
    ];
  });
  return { version: 1, voices: Object.fromEntries(voices) };
}

export const LAYOUT = [
  'azimuth,elevation,distance',
  ...SPEAKERS.map(({ azimuth, elevation }) => `${azimuth},${elevation},5`),
].join('\n');
