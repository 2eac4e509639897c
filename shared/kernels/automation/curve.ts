import { copy } from '../hold';
import { amplitudes } from '../maths';
import { doubleBytes, fillDoubles, now, rate } from '../span';
import { Unit } from '../unit';
import { Pieces, exponentialSign, isLevel, valueIn } from './pieces';

/** A lane that is a parameter's own value. Cell: that value. */
export function constant(unit: Unit, _delay: usize, out: usize): void {
  copy(out, unit.cell(0).sweep(), doubleBytes() + 16);
}

function valueAt(piece: usize, time: f64): f64 {
  const value = valueIn(piece, 0, time);
  const sign = exponentialSign(piece);
  return sign ? sign * f64x2.extract_lane(amplitudes(f64x2.splat(value)), 0) : value;
}

/** A lane that follows breakpoints in the show's time. Resource: its pieces. */
export function curve(unit: Unit, _delay: usize, out: usize): void {
  const pieces = changetype<Pieces>(unit.resource);
  const samples = <i32>(doubleBytes() >> 3) + 2;
  const first = pieces.wrap(now / rate);
  const last = pieces.wrap((now + samples) / rate);
  let index = pieces.find(first, 0);
  // Most of the time most curves are at rest.
  const within =
    last > first && (pieces.loop == 0 || pieces.loop * rate > samples) && pieces.find(last, index) == index;
  if (within && isLevel(pieces.piece(index))) {
    fillDoubles(out, valueAt(pieces.piece(index), first));
    return;
  }
  for (let n = 0; n < samples; n++) {
    const time = pieces.wrap((now + n) / rate);
    store<f64>(out + 8 * n, valueAt(pieces.piece((index = pieces.find(time, index))), time));
  }
}
