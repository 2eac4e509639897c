import { HELD_DOUBLES, HELD_FLOATS, LOOK_AHEAD, holdDoubles } from '../hold';
import { TAPS, WIDEST, interpolate } from '../signals/sinc';
import { count, now, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { delays, fade, limitFlights, scaleLate } from './level';

const LAST_DELAY = HELD_FLOATS + HELD_DOUBLES;
const RING = LAST_DELAY + 8;
/** Of the ring, this much is not for flight: the longest block, the look-ahead and the widest kernel. */
const RESERVED = 4096 + LOOK_AHEAD + WIDEST;

/**
 * s(t − d(t)/c) from any signal, which is recorded and read back through the sinc. Resource: the sinc tables.
 * State: the held gains and delays, the last delay, and a ring of floats whose start is repeated after its end.
 */
export function line(unit: Unit, _delay: usize, out: usize): void {
  const ring = unit.state + RING;
  const size = 1 << (31 - clz(2 * unit.stateWords));
  const first = <i32>(<i64>now);
  const samples = takePlanes(1);
  run(unit.input, 0, samples);
  fade(samples);
  for (let n = 0; n < count; n++) {
    const index = (first + n) & (size - 1);
    store<f32>(ring + 4 * index, load<f32>(samples + 4 * n));
    if (index <= WIDEST) store<f32>(ring + 4 * (size + index), load<f32>(samples + 4 * n));
  }
  const early = takePlanes(1);
  const flights = takePlanes(1);
  delays(unit, early);
  limitFlights(early, size - RESERVED);
  holdDoubles(early, flights, unit.state + HELD_FLOATS);
  let last = load<f64>(unit.state + LAST_DELAY);
  for (let n = 0; n < count; n++) {
    const flight = load<f64>(flights + 8 * n);
    const behind = ceil(flight);
    // Near the listener there is no more future to read than the look-ahead, which limits the kernel's width.
    const speed = min(abs(1 - flight + last), (LOOK_AHEAD - 5 + flight) / (0.55 * TAPS));
    const start = (first + n - LOOK_AHEAD - <i32>behind - WIDEST / 2) & (size - 1);
    store<f32>(out + 4 * n, interpolate(unit.resource, ring + 4 * (start + WIDEST / 2), behind - flight, speed));
    last = flight;
  }
  store<f64>(unit.state + LAST_DELAY, last);
  scaleLate(unit, out, true, unit.state);
}

/** Host: the state for flights of up to so many samples. */
export function lineWords(flight: f64): i32 {
  const size = 1 << (32 - clz(<i32>flight + RESERVED));
  return <i32>(RING >> 3) + (size + WIDEST) / 2 + 1;
}
