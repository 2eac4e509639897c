import { cosTurns, sinTurns } from '../maths';
import { doubleBytes, planeBytes } from '../span';
import { Unit, run } from '../unit';

/** A motion, turned about z to a derived source's place. Cells: the fan's width in degrees, and this one's share of it. */
export function fan(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const widths = unit.cell(0).sweep();
  const shares = unit.cell(1).sweep();
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    const turns = f64x2.mul(f64x2.mul(v128.load(widths + at), v128.load(shares + at)), f64x2.splat(1.0 / 360));
    const cos = cosTurns(turns);
    const sin = sinTurns(turns);
    const x = v128.load(out + at);
    const y = v128.load(out + planeBytes + at);
    v128.store(out + at, f64x2.sub(f64x2.mul(x, cos), f64x2.mul(y, sin)));
    v128.store(out + planeBytes + at, f64x2.add(f64x2.mul(x, sin), f64x2.mul(y, cos)));
  }
}
