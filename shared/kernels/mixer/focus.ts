import { Track } from '../frame';
import { count } from '../span';

// Every panner's first two settings.
export const CENTRE = 0;
export const SPREAD = 1;

/** A setting at four samples, `at` bytes into the block. */
function settingAt(track: Track, index: i32, at: usize): v128 {
  const first = track.panner.setting(index, 0);
  const samples = f32x4.add(f32x4.splat(<f32>(at >> 2)), f32x4(0, 1, 2, 3));
  return f32x4.add(
    f32x4.splat(first),
    f32x4.mul(samples, f32x4.splat((track.panner.setting(index, 1) - first) / <f32>count)),
  );
}

/** How much of the sound has a direction: 1 outside the centre, easing to 0 at the listener, less any spread. */
export function focus(track: Track, at: usize, distance: v128): v128 {
  const one = f32x4.splat(1);
  const u = f32x4.pmin(one, f32x4.div(distance, settingAt(track, CENTRE, at)));
  const eased = f32x4.mul(f32x4.mul(u, u), f32x4.sub(f32x4.splat(3), f32x4.add(u, u)));
  return f32x4.mul(eased, f32x4.sub(one, settingAt(track, SPREAD, at)));
}

export function dot(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, x), f32x4.mul(b, y)), f32x4.mul(c, z));
}
