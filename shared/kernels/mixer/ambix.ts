// Real spherical harmonics in ACN order with SN3D weights.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { count, planeBytes, takePlanes } from '../span';
import { dot, focus, isSpread, widestCentre } from './focus';

function times(floats: v128, factor: f64): v128 {
  return f32x4.mul(floats, f32x4.splat(<f32>factor));
}

/** Orders 1 to 3, written out so that a sample's harmonics never leave the registers. */
function lowOrders(order: i32, track: Track, buses: usize, stride: usize): void {
  const bytes = (<usize>count) << 2;
  const signals = track.signal;
  const one = f32x4.splat(1);
  const near = f32x4.splat(isSpread(track) ? Infinity : widestCentre(track));
  let at: usize = 0;
  do {
    let signal = v128.load(signals + at);
    let x = v128.load(signals + bytes + at);
    let y = v128.load(signals + 2 * bytes + at);
    let z = v128.load(signals + 3 * bytes + at);
    const distance = f32x4.pmax(f32x4.sqrt(dot(x, y, z, x, y, z)), f32x4.splat(1e-15));
    const inverse = f32x4.div(one, distance);
    let bus = buses + at;
    accumulate(bus, signal);
    if (v128.any_true(f32x4.lt(distance, near))) signal = f32x4.mul(signal, focus(track, at, distance));
    x = f32x4.mul(x, inverse);
    y = f32x4.mul(y, inverse);
    z = f32x4.mul(z, inverse);
    const sx = f32x4.mul(signal, x);
    const sy = f32x4.mul(signal, y);
    const sz = f32x4.mul(signal, z);
    accumulate((bus += stride), sy);
    accumulate((bus += stride), sz);
    accumulate((bus += stride), sx);
    if (order < 2) continue;
    // √3/2 of the signal times the imaginary and real parts of (x + iy)².
    const sine = times(f32x4.mul(sx, y), sqrt(3.0));
    const cosine = times(f32x4.sub(f32x4.mul(sx, x), f32x4.mul(sy, y)), sqrt(0.75));
    const upward = times(sz, sqrt(3.0));
    const zz = f32x4.mul(z, z);
    accumulate((bus += stride), sine);
    accumulate((bus += stride), f32x4.mul(upward, y));
    accumulate((bus += stride), f32x4.mul(signal, f32x4.sub(times(zz, 1.5), f32x4.splat(0.5))));
    accumulate((bus += stride), f32x4.mul(upward, x));
    accumulate((bus += stride), cosine);
    if (order < 3) continue;
    const band = f32x4.sub(times(zz, 5 * sqrt(0.375)), f32x4.splat(<f32>sqrt(0.375)));
    const height = times(z, sqrt(5.0));
    accumulate((bus += stride), times(f32x4.add(f32x4.mul(sine, x), f32x4.mul(cosine, y)), sqrt(5.0 / 6)));
    accumulate((bus += stride), f32x4.mul(sine, height));
    accumulate((bus += stride), f32x4.mul(sy, band));
    accumulate((bus += stride), f32x4.mul(sz, f32x4.sub(times(zz, 2.5), f32x4.splat(1.5))));
    accumulate((bus += stride), f32x4.mul(sx, band));
    accumulate((bus += stride), f32x4.mul(cosine, height));
    accumulate(bus + stride, times(f32x4.sub(f32x4.mul(cosine, x), f32x4.mul(sine, y)), sqrt(5.0 / 6)));
  } while ((at += 16) < bytes);
}

/** By recurrence from the unit direction. */
function anyOrder(order: i32, track: Track, buses: usize, stride: usize): void {
  const bytes = (<usize>count) << 2;
  const xs = takePlanes(7);
  const ys = xs + planeBytes;
  const zs = ys + planeBytes;
  // The signal times the real and imaginary parts of (x + iy)^m, and the Legendre factors of the last two degrees.
  const cosines = zs + planeBytes;
  const sines = cosines + planeBytes;
  const last = sines + planeBytes;
  const beforeLast = last + planeBytes;
  for (let at: usize = 0; at < bytes; at += 16) {
    const signal = v128.load(track.signal + at);
    const x = v128.load(track.signal + bytes + at);
    const y = v128.load(track.signal + 2 * bytes + at);
    const z = v128.load(track.signal + 3 * bytes + at);
    const distance = f32x4.pmax(f32x4.sqrt(dot(x, y, z, x, y, z)), f32x4.splat(1e-15));
    v128.store(xs + at, f32x4.div(x, distance));
    v128.store(ys + at, f32x4.div(y, distance));
    v128.store(zs + at, f32x4.div(z, distance));
    v128.store(cosines + at, f32x4.mul(signal, focus(track, at, distance)));
    v128.store(sines + at, f32x4.splat(0));
    accumulate(buses + at, signal);
  }
  let sectoral: f64 = 1;
  for (let m = 0; m <= order; m++) {
    if (m > 1) sectoral *= sqrt(<f64>(2 * m - 1) / (2 * m));
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(last + at, f32x4.splat(<f32>sectoral));
      v128.store(beforeLast + at, f32x4.splat(0));
      if (m == 0) continue;
      const cos = v128.load(cosines + at);
      const sin = v128.load(sines + at);
      const x = v128.load(xs + at);
      const y = v128.load(ys + at);
      const real = f32x4.sub(f32x4.mul(cos, x), f32x4.mul(sin, y));
      const imaginary = f32x4.add(f32x4.mul(sin, x), f32x4.mul(cos, y));
      v128.store(cosines + at, real);
      v128.store(sines + at, imaginary);
      accumulate(buses + stride * (m * m + 2 * m) + at, times(real, sectoral));
      accumulate(buses + stride * m * m + at, times(imaginary, sectoral));
    }
    for (let degree = m + 1; degree <= order; degree++) {
      const norm = sqrt(<f64>(degree * degree - m * m));
      const rising = f32x4.splat(<f32>(<f64>(2 * degree - 1) / norm));
      const falling = f32x4.splat(<f32>(sqrt(<f64>((degree - 1) * (degree - 1) - m * m)) / norm));
      const middle = buses + stride * (degree * degree + degree);
      const even = middle + stride * m;
      const odd = middle - stride * m;
      let at: usize = 0;
      do {
        const previous = v128.load(last + at);
        const legendre = f32x4.sub(
          f32x4.mul(f32x4.mul(rising, v128.load(zs + at)), previous),
          f32x4.mul(falling, v128.load(beforeLast + at)),
        );
        v128.store(beforeLast + at, previous);
        v128.store(last + at, legendre);
        accumulate(even + at, f32x4.mul(legendre, v128.load(cosines + at)));
        accumulate(odd + at, f32x4.mul(legendre, v128.load(sines + at)));
      } while ((at += 16) < bytes);
    }
  }
}

/** Adds a track's block to (order + 1)² planes, of which plane n is ACN channel n. It may take scratch planes. */
export function ambix(order: i32, track: Track, buses: usize, stride: usize): void {
  if (order >= 1 && order <= 3) lowOrders(order, track, buses, stride);
  else anyOrder(order, track, buses, stride);
}
