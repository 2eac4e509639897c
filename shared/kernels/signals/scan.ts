import { emission } from '../emission';
import { count, rate } from '../span';
import { Unit } from '../unit';

/** Under this frequency the orbit is a position, not a sound. */
const LOWEST_HERTZ = 4.0;
const FOLLOW_SECONDS = 0.01;
const FORGET_SECONDS = 5.0;
const NEAREST = 1e-9;

@unmanaged
class Scanner {
  /** The distance that is full scale. */
  extent: f64;
  mean: f64;
  /** From 0 to 1 as it fades in. */
  opening: f64;
}

/**
 * The distance as a waveform, from −1 at the listener to 1 at a bounce's far corner or, in any other motion, at the
 * farthest of late. Cell: the pitch that it is said to have. State: three words.
 */
export function scan(unit: Unit, _delay: usize, out: usize): void {
  const scanner = changetype<Scanner>(unit.state);
  const bound = emission.extent;
  const following = 1 / ((bound ? FOLLOW_SECONDS : FORGET_SECONDS) * rate);
  const blocking = (2 * Math.PI * LOWEST_HERTZ) / rate;
  if (!scanner.opening) scanner.extent = bound;
  // Anything but a bounce may stay where it starts, and then has no sound.
  if (!scanner.opening && !bound) scanner.mean = 2 * min(1, load<f64>(emission.distance) / NEAREST) - 1;
  for (let n = 0; n < count; n++) {
    const distance = load<f64>(emission.distance + 8 * n);
    scanner.extent = max(max(distance, NEAREST), scanner.extent + following * (bound - scanner.extent));
    const value = (2 * distance) / scanner.extent - 1 - scanner.mean;
    scanner.mean += blocking * value;
    scanner.opening = min(1, scanner.opening + 1 / (FOLLOW_SECONDS * rate));
    store<f32>(out + 4 * n, <f32>(value * scanner.opening));
  }
  emission.pitch = unit.cell(0).value;
  emission.lopsided = true;
}

/** Takes the offset from what an emitter has made of a scan, and lets it fade after one. Returns the new offset. */
export function balance(samples: usize, offset: f64): f64 {
  const blocking = (2 * Math.PI * LOWEST_HERTZ) / rate;
  const following = emission.lopsided;
  for (let at = samples, end = samples + 4 * count; at < end; at += 4) {
    const value = load<f32>(at) - offset;
    store<f32>(at, <f32>value);
    offset += blocking * (following ? value : -offset);
  }
  return abs(offset) < 1e-12 ? 0 : offset;
}
