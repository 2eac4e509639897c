import { turning } from '../automation/oscillation';
import { cosTurns, sinTurns } from '../maths';
import { doubleBytes, planeBytes } from '../span';
import { Unit } from '../unit';

/** Cells: p, q, rate, the torus's radius, its tube's radius, and its height. State: the knots completed. */
export function knot(unit: Unit, _delay: usize, out: usize): void {
  const p = f64x2.splat(unit.cell(0).target);
  const q = f64x2.splat(unit.cell(1).target);
  const phases = turning(unit.cell(2), unit.state);
  const radii = unit.cell(3).sweep();
  const tubes = unit.cell(4).sweep();
  const heights = unit.cell(5).sweep();
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    const around = f64x2.mul(v128.load(phases + at), p);
    const through = f64x2.mul(v128.load(phases + at), q);
    const flat = f64x2.add(v128.load(radii + at), f64x2.mul(v128.load(tubes + at), cosTurns(through)));
    v128.store(out + at, f64x2.mul(flat, cosTurns(around)));
    v128.store(out + planeBytes + at, f64x2.mul(flat, sinTurns(around)));
    v128.store(
      out + 2 * planeBytes + at,
      f64x2.add(v128.load(heights + at), f64x2.mul(v128.load(tubes + at), sinTurns(through))),
    );
  }
}
