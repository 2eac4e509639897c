// Each sample from the speaker whose direction is closest. Bus 0 feeds all speakers alike, and bus n + 1 is place n.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { blendedLevel, dot, focus } from './focus';
import { laneMask } from './hull';
import { blockBytes } from './planes';

@unmanaged
class Place {
  x: f32;
  y: f32;
  z: f32;
  /** A direction whose cosine with this one is greater has no closer place. */
  reach: f32;
  /** The product of its feed with that of bus 0. */
  overlap: f32;
}

/** The context is a count, and then the places. */
function placeAt(places: usize, index: i32): Place {
  return changetype<Place>(places + 4 + offsetof<Place>() * index);
}

function along(place: Place, x: v128, y: v128, z: v128): v128 {
  return dot(f32x4.splat(place.x), f32x4.splat(place.y), f32x4.splat(place.z), x, y, z);
}

function search(places: usize, x: v128, y: v128, z: v128): v128 {
  let best = along(placeAt(places, 0), x, y, z);
  let found = i32x4.splat(0);
  for (let index = 1, end = load<i32>(places); index < end; index++) {
    const product = along(placeAt(places, index), x, y, z);
    found = i32x4.max_s(found, v128.and(f32x4.gt(product, best), i32x4.splat(index)));
    best = f32x4.pmax(best, product);
  }
  return found;
}

export function nearest(places: usize, track: Track, buses: usize, stride: usize): void {
  const bytes = blockBytes();
  let index = 0;
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(track.signal + bytes + at);
    const y = v128.load(track.signal + 2 * bytes + at);
    const z = v128.load(track.signal + 3 * bytes + at);
    const distance = f32x4.sqrt(dot(x, y, z, x, y, z));
    const directed = focus(track, at, distance);
    const last = placeAt(places, index);
    const stays = i32x4.all_true(f32x4.gt(along(last, x, y, z), f32x4.mul(distance, f32x4.splat(last.reach))));
    const found = stays ? i32x4.splat(index) : search(places, x, y, z);
    for (let waiting = 15; waiting;) {
      const left = v128.and(found, laneMask(waiting));
      const pairs = i32x4.max_s(left, v128.shuffle<i32>(left, left, 2, 3, 0, 1));
      index = max(i32x4.extract_lane(pairs, 0), i32x4.extract_lane(pairs, 1));
      const mask = i32x4.eq(found, i32x4.splat(index));
      waiting &= ~i32x4.bitmask(mask);
      const level = blendedLevel(directed, f32x4.mul(directed, f32x4.splat(placeAt(places, index).overlap)));
      const samples = v128.and(mask, f32x4.div(v128.load(track.signal + at), level));
      accumulate(buses + at, f32x4.mul(samples, f32x4.sub(f32x4.splat(1), directed)));
      accumulate(buses + stride * (index + 1) + at, f32x4.mul(samples, directed));
    }
  }
}
