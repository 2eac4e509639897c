// Motions that move another: by an offset, through a shared chain, or into the listener's frame.
import { outletAt } from '../outlet';
import { doubleBytes, planeBytes, takePlanes } from '../span';
import { Unit, run } from '../unit';

function addPlanes(out: usize, other: usize, sign: f64): void {
  for (let axis: usize = 0; axis < 3 * planeBytes; axis += planeBytes) {
    for (let at = axis, end = axis + doubleBytes(); at < end; at += 16) {
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.mul(v128.load(other + at), f64x2.splat(sign))));
    }
  }
}

/** Adds the motion in the unit's outlet. */
export function addCentre(unit: Unit, out: usize): void {
  addPlanes(out, outletAt(unit.resource).planes, 1);
}

/** A place in a chord. Resource: the outlet of the chord's motion. Cells: the offset's x, y and z, and its scale. */
export function chord(unit: Unit, _delay: usize, out: usize): void {
  const scales = unit.cell(3).sweep();
  for (let axis = 0; axis < 3; axis++) {
    const offsets = unit.cell(axis).sweep();
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      v128.store(out + axis * planeBytes + at, f64x2.mul(v128.load(offsets + at), v128.load(scales + at)));
    }
  }
  addCentre(unit, out);
}

/** The input as seen from a listener who moves. Resource: the outlet of that motion. */
export function relative(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  addPlanes(out, outletAt(unit.resource).planes, -1);
}

/** The input through a matrix. Resource: an outlet of its nine planes, column by column. Cell: whether to transpose it. */
export function transform(unit: Unit, _delay: usize, out: usize): void {
  const from = takePlanes(3);
  run(unit.input, 0, from);
  const matrix = outletAt(unit.resource).planes;
  const transposed = unit.cell(0).target > 0;
  const across = transposed ? planeBytes : 3 * planeBytes;
  for (let row = 0; row < 3; row++) {
    const first = matrix + row * (transposed ? 3 * planeBytes : planeBytes);
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      const x = f64x2.mul(v128.load(first + at), v128.load(from + at));
      const y = f64x2.mul(v128.load(first + across + at), v128.load(from + planeBytes + at));
      const z = f64x2.mul(v128.load(first + 2 * across + at), v128.load(from + 2 * planeBytes + at));
      v128.store(out + row * planeBytes + at, f64x2.add(f64x2.add(x, y), z));
    }
  }
}
