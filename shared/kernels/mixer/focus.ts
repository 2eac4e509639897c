import { Track } from '../frame';
import { count } from '../span';
import { samplesAt } from './planes';

// Every panner's first two settings.
const CENTRE = 0;
const SPREAD = 1;

export const TINY: f32 = 1e-30;

/** A setting at four samples, `at` bytes into the block. */
export function settingAt(track: Track, index: i32, at: usize): v128 {
  const first = track.panner.setting(index, 0);
  return f32x4.add(
    f32x4.splat(first),
    f32x4.mul(samplesAt(at), f32x4.splat((track.panner.setting(index, 1) - first) / <f32>count)),
  );
}

/** How much of the sound has a direction: 1 outside the centre, easing to 0 at the listener, less any spread. */
export function focus(track: Track, at: usize, distance: v128): v128 {
  const one = f32x4.splat(1);
  const u = f32x4.pmin(one, f32x4.div(distance, settingAt(track, CENTRE, at)));
  const eased = f32x4.mul(f32x4.mul(u, u), f32x4.sub(f32x4.splat(3), f32x4.add(u, u)));
  return f32x4.mul(eased, f32x4.sub(one, settingAt(track, SPREAD, at)));
}

export function isSpread(track: Track): bool {
  return track.panner.setting(SPREAD, 0) > 0 || track.panner.setting(SPREAD, 1) > 0;
}

export function widestCentre(track: Track): f32 {
  return max(track.panner.setting(CENTRE, 0), track.panner.setting(CENTRE, 1));
}

/**
 * The root of the power of a blend of two sets of gains, each of unit power: `directed` of a panner's own, and the rest of
 * all speakers alike. `overlap` is the product of the first part with the second set.
 */
export function blendedLevel(directed: v128, overlap: v128): v128 {
  const diffuse = f32x4.sub(f32x4.splat(1), directed);
  return f32x4.sqrt(dot(directed, diffuse, f32x4.add(diffuse, diffuse), directed, diffuse, overlap));
}

export function dot(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, x), f32x4.mul(b, y)), f32x4.mul(c, z));
}
