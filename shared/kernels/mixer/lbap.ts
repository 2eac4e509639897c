// Layer-based amplitude panning: a sine law between two neighbours of each ring, and between the two rings around the
// sound. Bus 0 feeds all speakers alike. shared/mixer/panners/lbap.ts writes the layers; angles are in turns.
import { Track } from '../frame';
import { sinWrapped } from '../maths';
import { planeBytes, takePlanes } from '../span';
import { TINY, dot, focus } from './focus';
import { blockBytes } from './planes';

/** A place on a ring, and the arc from it to the next. */
@unmanaged
class Post {
  azimuth: f32;
  /** 1 over the arc, or 0 where the ring has one post. */
  pace: f32;
  bus: u32;
  /** The product of its feed with that of bus 0. */
  overlap: f32;

  get next(): Post {
    return changetype<Post>(changetype<usize>(this) + offsetof<Post>());
  }

  get previous(): Post {
    return changetype<Post>(changetype<usize>(this) - offsetof<Post>());
  }
}

/** They run from the lower pole to the upper, and each one's posts from before −½ to beyond ½. */
@unmanaged
class Layer {
  elevation: f32;
  /** 1 over the angle to the layer above. */
  pace: f32;
  posts: Post;
  /** Where a pole is played by the ring beside it, the product of their feeds is this times that of their overlaps. */
  shared: f32;

  get above(): Layer {
    return changetype<Layer>(changetype<usize>(this) + offsetof<Layer>());
  }

  get below(): Layer {
    return changetype<Layer>(changetype<usize>(this) - offsetof<Layer>());
  }
}

/** atan2(y, x), from −½ to ½; 0 for what is not a number. */
function angle(y: v128, x: v128): v128 {
  const low = f32x4.pmin(f32x4.abs(x), f32x4.abs(y));
  const high = f32x4.add(f32x4.pmax(f32x4.abs(x), f32x4.abs(y)), f32x4.splat(TINY));
  // Measured from a sixteenth of a turn, the tangent is within 0.42 of 0, where six terms of the series are enough.
  const shift = f32x4.splat(<f32>(Math.SQRT2 - 1));
  const t = f32x4.div(f32x4.sub(low, f32x4.mul(shift, high)), f32x4.add(high, f32x4.mul(shift, low)));
  const square = f32x4.mul(t, t);
  let sum = f32x4.sub(f32x4.splat(<f32>(1.0 / 9)), f32x4.mul(square, f32x4.splat(<f32>(1.0 / 12.6))));
  sum = f32x4.sub(f32x4.splat(<f32>(1.0 / 7)), f32x4.mul(square, sum));
  sum = f32x4.sub(f32x4.splat(0.2), f32x4.mul(square, sum));
  sum = f32x4.sub(f32x4.splat(<f32>(1.0 / 3)), f32x4.mul(square, sum));
  sum = f32x4.sub(f32x4.splat(1), f32x4.mul(square, sum));
  let turns = f32x4.add(f32x4.splat(0.0625), f32x4.mul(f32x4.mul(sum, t), f32x4.splat(<f32>(0.5 / Math.PI))));
  turns = f32x4.pmax(f32x4.splat(0), turns);
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.25), turns), turns, f32x4.gt(f32x4.abs(y), f32x4.abs(x)));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.5), turns), turns, f32x4.lt(x, f32x4.splat(0)));
  return v128.or(turns, v128.and(y, i32x4.splat(1 << 31)));
}

function postBefore(post: Post, azimuth: f32): Post {
  while (azimuth < post.azimuth) post = post.previous;
  while (azimuth > post.next.azimuth) post = post.next;
  return post;
}

/** The gains before and after, for two fractions of the way from one neighbour to the next. */
function sineLaw(first: f32, second: f32): v128 {
  const shares = f32x4.pmax(f32x4.splat(0), f32x4(1 - first, first, 1 - second, second));
  return sinWrapped(f32x4.mul(shares, f32x4.splat(0.25)));
}

function add(sample: usize, value: f32): void {
  store<f32>(sample, load<f32>(sample) + value);
}

export function lbap(lowest: Layer, track: Track, buses: usize, stride: usize): void {
  const bytes = blockBytes();
  const azimuths = takePlanes(3);
  const elevations = azimuths + planeBytes;
  const focuses = elevations + planeBytes;
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(track.signal + bytes + at);
    const y = v128.load(track.signal + 2 * bytes + at);
    const z = v128.load(track.signal + 3 * bytes + at);
    v128.store(azimuths + at, angle(y, x));
    v128.store(elevations + at, angle(z, f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)))));
    v128.store(focuses + at, focus(track, at, f32x4.sqrt(dot(x, y, z, x, y, z))));
  }
  let layer = lowest;
  let low = layer.posts;
  let high = layer.above.posts;
  for (let at: usize = 0; at < bytes; at += 4) {
    const azimuth = load<f32>(azimuths + at);
    const elevation = load<f32>(elevations + at);
    if (elevation < layer.elevation || elevation > layer.above.elevation) {
      while (elevation < layer.elevation) layer = layer.below;
      while (elevation > layer.above.elevation) layer = layer.above;
      low = layer.posts;
      high = layer.above.posts;
    }
    low = postBefore(low, azimuth);
    high = postBefore(high, azimuth);
    const upward = sineLaw((elevation - layer.elevation) * layer.pace, 0);
    const around = sineLaw((azimuth - low.azimuth) * low.pace, (azimuth - high.azimuth) * high.pace);
    const gains = f32x4.mul(around, v128.shuffle<f32>(upward, upward, 0, 0, 1, 1));
    const overlaps = f32x4.mul(gains, f32x4(low.overlap, low.next.overlap, high.overlap, high.next.overlap));
    const lower = f32x4.extract_lane(overlaps, 0) + f32x4.extract_lane(overlaps, 1);
    const upper = f32x4.extract_lane(overlaps, 2) + f32x4.extract_lane(overlaps, 3);
    const directed = load<f32>(focuses + at);
    let signal = load<f32>(track.signal + at);
    const share = layer.shared ? directed / sqrt<f32>(1 + 2 * layer.shared * lower * upper) : directed;
    if (directed < 1) {
      const diffuse: f32 = 1 - directed;
      signal /= sqrt<f32>(directed * directed + diffuse * diffuse + 2 * diffuse * share * (lower + upper));
      add(buses + at, signal * diffuse);
    }
    const samples = f32x4.mul(gains, f32x4.splat(signal * share));
    add(buses + stride * low.bus + at, f32x4.extract_lane(samples, 0));
    add(buses + stride * low.next.bus + at, f32x4.extract_lane(samples, 1));
    add(buses + stride * high.bus + at, f32x4.extract_lane(samples, 2));
    add(buses + stride * high.next.bus + at, f32x4.extract_lane(samples, 3));
  }
}
