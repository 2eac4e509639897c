// Real spherical harmonics in ACN order with SN3D weights, by recurrence from the unit direction.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { count, planeBytes, takePlanes } from '../span';
import { dot, focus } from './focus';

/** The context is the order itself, and bus n is ACN channel n. */
export function ambix(order: i32, track: Track, buses: usize, stride: usize): void {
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
      v128.store(cosines + at, f32x4.sub(f32x4.mul(cos, v128.load(xs + at)), f32x4.mul(sin, v128.load(ys + at))));
      v128.store(sines + at, f32x4.add(f32x4.mul(sin, v128.load(xs + at)), f32x4.mul(cos, v128.load(ys + at))));
    }
    for (let degree = max(m, 1); degree <= order; degree++) {
      const norm = sqrt(<f64>max(1, degree * degree - m * m));
      const rising = f32x4.splat(<f32>(<f64>(2 * degree - 1) / norm));
      const falling = f32x4.splat(<f32>(sqrt(<f64>max(0, (degree - 1) * (degree - 1) - m * m)) / norm));
      const middle = buses + stride * (degree * degree + degree);
      for (let at: usize = 0; at < bytes; at += 16) {
        let legendre = v128.load(last + at);
        if (degree > m) {
          const older = v128.load(beforeLast + at);
          v128.store(beforeLast + at, legendre);
          legendre = f32x4.sub(f32x4.mul(f32x4.mul(rising, v128.load(zs + at)), legendre), f32x4.mul(falling, older));
          v128.store(last + at, legendre);
        }
        accumulate(middle + stride * m + at, f32x4.mul(legendre, v128.load(cosines + at)));
        if (m) accumulate(middle - stride * m + at, f32x4.mul(legendre, v128.load(sines + at)));
      }
    }
  }
}
