const FLOOR_DB = -60;

/** How full a meter is for a peak, from 0 at −60 dB to 1 at full scale. */
export function meterShare(peak: number): number {
  return Math.min(1, Math.max(0, 1 - (20 * Math.log10(peak)) / FLOOR_DB));
}
