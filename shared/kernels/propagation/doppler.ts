import { distance } from '../emitter';
import { count, doubleBytes, now, rate, takePlanes } from '../span';
import { Unit, run } from '../unit';

/** Silences what would have left the source before the show began. Returns whether the sound has arrived. */
function awaitArrival(delay: usize, out: usize): bool {
  for (let n = 0; n < count; n++) {
    if (load<f64>(delay + 8 * n) <= now + n) return true;
    store<f32>(out + 4 * n, 0);
  }
  return false;
}

/** s(t − d(t)/c). Cell: the speed of sound. State: whether the sound has reached the listener. */
export function symmetricDoppler(unit: Unit, _delay: usize, out: usize): void {
  const speed = unit.cell(0);
  const delay = takePlanes(1);
  const distances = distance;
  const end = doubleBytes();
  if (speed.steady) {
    const samplesPerMetre = f64x2.splat(rate / speed.value);
    let at: usize = 0;
    do {
      v128.store(delay + at, f64x2.mul(v128.load(distances + at), samplesPerMetre));
      v128.store(delay + at, f64x2.mul(v128.load(distances + at, 16), samplesPerMetre), 16);
    } while ((at += 32) < end);
  } else {
    const speeds = speed.sweep();
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(
        delay + at,
        f64x2.mul(v128.load(distances + at), f64x2.div(f64x2.splat(rate), v128.load(speeds + at))),
      );
    }
  }
  run(unit.input, delay, out);
  if (!load<bool>(unit.state)) store<bool>(unit.state, awaitArrival(delay, out));
}
