import { Cell } from '../cell';
import { cosTurns, sinTurns } from '../maths';
import { count, doubleBytes, planeBytes, rate, releasePlanes, scratchMark } from '../span';
import { Unit } from '../unit';

/** A scratch plane of the turns made at `speed` turns a second, continuing from the double at `state`. */
function turning(speed: Cell, state: usize): usize {
  const plane = speed.sweep();
  const before = load<f64>(state);
  const after = before + speed.total(plane) / rate;
  let sum: f64 = 0;
  for (let at = plane, end = plane + 8 * count, period = 1 / rate; at < end; at += 8) {
    const value = load<f64>(at);
    store<f64>(at, before + sum * period);
    sum += value;
  }
  store<f64>(state, after - floor(after));
  return plane;
}

/** Cells: the start's x, y and z, then axis, angle and rate for each step. State: each step's turns so far. */
export function rotation(unit: Unit, _delay: usize, out: usize): void {
  const mark = scratchMark();
  for (let axis = 0; axis < 3; axis++) memory.copy(out + axis * planeBytes, unit.cell(axis).sweep(), doubleBytes());
  for (let step = 0; step < unit.stateWords; step++) {
    releasePlanes(mark);
    // A turn about one axis takes the next axis towards the one after it.
    const axis = <i32>unit.cell(3 + 3 * step).value;
    const from = out + ((axis + 1) % 3) * planeBytes;
    const towards = out + ((axis + 2) % 3) * planeBytes;
    const angles = unit.cell(4 + 3 * step).sweep();
    const turns = turning(unit.cell(5 + 3 * step), unit.state + 8 * step);
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      const angle = f64x2.add(v128.load(turns + at), f64x2.mul(v128.load(angles + at), f64x2.splat(1.0 / 360)));
      const cos = cosTurns(angle);
      const sin = sinTurns(angle);
      const a = v128.load(from + at);
      const b = v128.load(towards + at);
      v128.store(from + at, f64x2.sub(f64x2.mul(a, cos), f64x2.mul(b, sin)));
      v128.store(towards + at, f64x2.add(f64x2.mul(a, sin), f64x2.mul(b, cos)));
    }
  }
}
