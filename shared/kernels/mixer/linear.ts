// Linear panning over the hull: the gains of a triangle's corners add up to 1, and along an edge follow the angle.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { TINY, dot, focus } from './focus';
import { Hull, busNumber, busOf, gain, laneMask, lanesInside, lookUp, splat, walk } from './hull';
import { blockBytes } from './planes';

@unmanaged
class Corners {
  hull: Hull;
  /** The unit vector of each bus, as three floats. */
  directions: usize;
}

/** sin θ / θ, within 1e-5, from cos θ: it is cos(θ/2) times a smooth function of that. */
function sinc(cosine: v128): v128 {
  const half = f32x4.splat(0.5);
  const h = f32x4.sqrt(f32x4.pmax(f32x4.splat(0), f32x4.add(half, f32x4.mul(half, cosine))));
  let sum = f32x4.sub(f32x4.splat(0.020893342), f32x4.mul(h, f32x4.splat(0.004741719)));
  sum = f32x4.sub(f32x4.mul(sum, h), f32x4.splat(0.05777116));
  sum = f32x4.add(f32x4.mul(sum, h), f32x4.splat(0.4049905));
  return f32x4.mul(f32x4.add(f32x4.mul(sum, h), f32x4.splat(0.6366256)), h);
}

/** On an edge a corner's VBAP gain goes as the sine of the angle from the other corner. This makes it go as the angle. */
function weight(corners: Corners, bus: u32, vbapGain: v128, x: v128, y: v128, z: v128): v128 {
  const direction = corners.directions + 12 * bus;
  const cosine = dot(splat(direction, 0), splat(direction, 1), splat(direction, 2), x, y, z);
  return f32x4.mul(f32x4.pmax(f32x4.splat(0), vbapGain), sinc(cosine));
}

export function linear(corners: Corners, track: Track, buses: usize, stride: usize): void {
  const bytes = blockBytes();
  const xs = track.signal + bytes;
  const ys = xs + bytes;
  const zs = ys + bytes;
  let triangle = lookUp(corners.hull, load<f32>(xs), load<f32>(ys), load<f32>(zs));
  for (let at: usize = 0; at < bytes; at += 16) {
    let x = v128.load(xs + at);
    let y = v128.load(ys + at);
    let z = v128.load(zs + at);
    const distance = f32x4.sqrt(dot(x, y, z, x, y, z));
    const inverse = f32x4.div(f32x4.splat(1), f32x4.pmax(distance, f32x4.splat(1e-15)));
    x = f32x4.mul(x, inverse);
    y = f32x4.mul(y, inverse);
    z = f32x4.mul(z, inverse);
    const signal = v128.load(track.signal + at);
    const directed = f32x4.mul(signal, focus(track, at, distance));
    accumulate(buses + at, f32x4.sub(signal, directed));
    for (let waiting = 15; waiting;) {
      const first = at + 4 * ctz(waiting);
      triangle = walk(corners.hull, triangle, load<f32>(xs + first), load<f32>(ys + first), load<f32>(zs + first));
      let a = gain(triangle, 0, x, y, z);
      let b = gain(triangle, 1, x, y, z);
      let c = gain(triangle, 2, x, y, z);
      const lanes = (lanesInside(a, b, c) & waiting) | (1 << ctz(waiting));
      waiting &= ~lanes;
      a = weight(corners, busNumber(triangle, 0), a, x, y, z);
      b = weight(corners, busNumber(triangle, 1), b, x, y, z);
      c = weight(corners, busNumber(triangle, 2), c, x, y, z);
      const sum = f32x4.pmax(f32x4.add(f32x4.add(a, b), c), f32x4.splat(TINY));
      const share = v128.and(laneMask(lanes), f32x4.div(directed, sum));
      accumulate(busOf(triangle, 0, buses, stride) + at, f32x4.mul(a, share));
      accumulate(busOf(triangle, 1, buses, stride) + at, f32x4.mul(b, share));
      accumulate(busOf(triangle, 2, buses, stride) + at, f32x4.mul(c, share));
    }
  }
}
