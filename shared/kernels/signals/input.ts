import { count, now } from '../span';
import { Unit } from '../unit';

/** Samples in the ring of each input channel. The host writes each block's before it is rendered. */
const RING = 8192;

export function inputRing(): i32 {
  return RING;
}

/** Resource: a ring of floats, by the show's sample count. */
export function input(unit: Unit, _delay: usize, out: usize): void {
  for (let n = 0, first = <i32>(<i64>now); n < count; n++)
    store<f32>(out + 4 * n, load<f32>(unit.resource + 4 * ((first + n) & (RING - 1))));
}
