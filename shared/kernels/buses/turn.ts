// A field turns about z by mixing pairs of its channels, on every sample. For any other axis a fixed matrix first takes
// that axis to z, and another takes it back; shared/engine/buses/matrices.ts makes them.
import { copy } from '../hold';
import { cosTurns, narrow, sinTurns } from '../maths';
import { MIRROR, STEP_BYTES, STEP_CELLS, anglesOf } from '../motions/rotation';
import { multiply } from '../propagation/level';
import { floatBytes, releasePlanes, scratchMark, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { LATE_BYTES, channelOf, late } from './field';

/** Applies a matrix, which is a flag and, unless that is 0, a square block for each degree from 1. Returns its end. */
function transform(matrix: usize, order: i32, field: usize): usize {
  if (!load<f64>(matrix)) return matrix + 8;
  matrix += 8;
  const mark = scratchMark();
  const before = takePlanes(order + 1);
  for (let degree = 1; degree <= order; degree++) {
    const size = 2 * degree + 1;
    const first = channelOf(field, degree * degree);
    for (let index = 0; index < size; index++) copy(channelOf(before, index), channelOf(first, index), floatBytes());
    for (let row = 0; row < size; row++) {
      const to = channelOf(first, row);
      for (let at = to, end = to + floatBytes(); at < end; at += 16) v128.store(at, f32x4.splat(0));
      for (let column = 0; column < size; column++, matrix += 8) {
        const weight = <f32>load<f64>(matrix);
        const from = channelOf(before, column);
        for (let at: usize = 0, end = floatBytes(); weight && at < end; at += 16) {
          v128.store(to + at, f32x4.add(v128.load(to + at), f32x4.mul(v128.load(from + at), f32x4.splat(weight))));
        }
      }
    }
  }
  releasePlanes(mark);
  return matrix;
}

function aboutZ(order: i32, field: usize, angles: usize): void {
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const low = v128.load(angles + 2 * at);
    const high = v128.load(angles + 2 * at, 16);
    const cos = narrow(cosTurns(low), cosTurns(high));
    const sin = narrow(sinTurns(low), sinTurns(high));
    for (let m = 1, cosM = cos, sinM = sin; m <= order; m++) {
      for (let degree = m; degree <= order; degree++) {
        const real = channelOf(field, degree * degree + degree + m) + at;
        const imaginary = channelOf(field, degree * degree + degree - m) + at;
        const a = v128.load(real);
        const b = v128.load(imaginary);
        v128.store(real, f32x4.sub(f32x4.mul(a, cosM), f32x4.mul(b, sinM)));
        v128.store(imaginary, f32x4.add(f32x4.mul(a, sinM), f32x4.mul(b, cosM)));
      }
      const next = f32x4.sub(f32x4.mul(cosM, cos), f32x4.mul(sinM, sin));
      sinM = f32x4.add(f32x4.mul(sinM, cos), f32x4.mul(cosM, sin));
      cosM = next;
    }
  }
}

/** Scales by the cosine the channels whose sign a mirror along z would change. */
function alongZ(order: i32, field: usize, angles: usize): void {
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    v128.store(angles + at, narrow(cosTurns(v128.load(angles + 2 * at)), cosTurns(v128.load(angles + 2 * at, 16))));
  }
  for (let degree = 1; degree <= order; degree++) {
    for (let m = 1 - degree; m < degree; m += 2) multiply(channelOf(field, degree * degree + degree + m), angles);
  }
}

/** Resource: a matrix before each step, and one after the last. Cells: the steps'. State: each step's, and that of `late`. */
export function busTurn(unit: Unit, order: usize, out: usize): void {
  run(unit.input, order, out);
  const mark = scratchMark();
  let matrix = transform(unit.resource, <i32>order, out);
  for (let first = 0, state = unit.state; first < unit.cells; first += STEP_CELLS, state += STEP_BYTES + LATE_BYTES) {
    const angles = late(anglesOf(unit, first, state), state + STEP_BYTES);
    if (unit.cell(first + MIRROR).target) alongZ(<i32>order, out, angles);
    else aboutZ(<i32>order, out, angles);
    releasePlanes(mark);
    matrix = transform(matrix, <i32>order, out);
  }
}
