import { emission } from '../emission';
import { HELD_FLOATS } from '../hold';
import { count, now, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { SPEED_OF_SOUND, delays, limitFlights, scaleAndHold } from './level';

/** Silences what would have left the source before it began. Returns whether the sound has arrived. */
function awaitArrival(delay: usize, samples: usize): bool {
  for (let n = 0; n < count; n++) {
    if (load<f64>(delay + 8 * n) <= now + n - emission.onset) return true;
    store<f32>(samples + 4 * n, 0);
  }
  return false;
}

/**
 * No Doppler if the speed of sound is 0, and otherwise s(t − d(t)/c) from a signal that can be evaluated at any time.
 * State: what is held back, and whether the sound has reached the listener.
 */
export function direct(unit: Unit, _delay: usize, out: usize): void {
  const samples = takePlanes(1);
  const delay: usize = unit.cell(SPEED_OF_SOUND).target ? takePlanes(1) : 0;
  const arrived = unit.state + HELD_FLOATS;
  if (delay) delays(unit, delay);
  if (delay && emission.release < Infinity) limitFlights(delay, Infinity);
  run(unit.input, delay, samples);
  if (delay && !load<bool>(arrived)) store<bool>(arrived, awaitArrival(delay, samples));
  scaleAndHold(unit, samples, out, unit.state);
}
