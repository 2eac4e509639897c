import { cosTurns, sinTurns } from '../maths';
import { doubleBytes, fillDoubles, planeBytes } from '../span';
import { Unit } from '../unit';

export function place(azimuth: v128, elevation: v128, distance: v128, out: usize): void {
  const around = f64x2.div(azimuth, f64x2.splat(360));
  const up = f64x2.div(elevation, f64x2.splat(360));
  const flat = f64x2.mul(distance, cosTurns(up));
  v128.store(out, f64x2.mul(flat, cosTurns(around)));
  v128.store(out + planeBytes, f64x2.mul(flat, sinTurns(around)));
  v128.store(out + 2 * planeBytes, f64x2.mul(distance, sinTurns(up)));
}

/** Cells: azimuth, elevation, distance. */
export function fixed(unit: Unit, _delay: usize, out: usize): void {
  if (unit.cell(0).steady && unit.cell(1).steady && unit.cell(2).steady) {
    place(f64x2.splat(unit.cell(0).value), f64x2.splat(unit.cell(1).value), f64x2.splat(unit.cell(2).value), out);
    for (let plane = out; plane < out + 3 * planeBytes; plane += planeBytes) fillDoubles(plane, load<f64>(plane));
    return;
  }
  const azimuths = unit.cell(0).sweep();
  const elevations = unit.cell(1).sweep();
  const distances = unit.cell(2).sweep();
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    place(v128.load(azimuths + at), v128.load(elevations + at), v128.load(distances + at), out + at);
  }
}
