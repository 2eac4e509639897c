import { copy } from '../hold';
import { amplitudes } from '../maths';
import { doubleBytes, now, rate } from '../span';
import { Unit } from '../unit';
import { Pieces, exponentialSign, valueIn } from './pieces';

/** A lane that is a parameter's own value. Cell: that value. */
export function constant(unit: Unit, _delay: usize, out: usize): void {
  copy(out, unit.cell(0).sweep(), doubleBytes() + 16);
}

/** A lane that follows breakpoints in the show's time. Resource: its pieces. */
export function curve(unit: Unit, _delay: usize, out: usize): void {
  const pieces = changetype<Pieces>(unit.resource);
  for (let n = 0, index = 0, samples = <i32>(doubleBytes() >> 3) + 2; n < samples; n++) {
    const time = pieces.wrap((now + n) / rate);
    const piece = pieces.piece((index = pieces.find(time, index)));
    const value = valueIn(piece, 0, time);
    const sign = exponentialSign(piece);
    store<f64>(out + 8 * n, sign ? sign * f64x2.extract_lane(amplitudes(f64x2.splat(value)), 0) : value);
  }
}
