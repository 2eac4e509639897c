import { Pieces, valueIn } from '../automation/pieces';
import { count, planeBytes, rate } from '../span';
import { Unit } from '../unit';

/** Resource: its pieces. Cells: speed and scale. State: the time that it has reached. */
export function spline(unit: Unit, _delay: usize, out: usize): void {
  const pieces = changetype<Pieces>(unit.resource);
  const speeds = unit.cell(0).sweep();
  const scales = unit.cell(1).sweep();
  const before = load<f64>(unit.state);
  let gone: f64 = 0;
  for (let n = 0, index = 0; n < count; n++) {
    const time = pieces.wrap(before + gone / rate);
    const piece = pieces.piece((index = pieces.find(time, index)));
    for (let axis = 0; axis < 3; axis++)
      store<f64>(out + axis * planeBytes + 8 * n, valueIn(piece, axis, time) * load<f64>(scales + 8 * n));
    gone += load<f64>(speeds + 8 * n);
  }
  store<f64>(unit.state, pieces.wrap(before + gone / rate));
}
