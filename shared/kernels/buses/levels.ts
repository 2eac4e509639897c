import { LOOK_AHEAD } from '../hold';
import { accumulate, amplitudes } from '../maths';
import { fade, multiply } from '../propagation/level';
import { file } from '../signals/file';
import { doubleBytes, fillDoubles, floatBytes, releasePlanes, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { LATE_BYTES, channelOf, late, narrowed } from './field';

/** Cells: the gain, a factor for muting, and a gain for each order. State: that of `late` for each order. */
export function busLevels(unit: Unit, order: usize, out: usize): void {
  run(unit.input, order, out);
  const gains = unit.cell(0).sweep();
  const factors = unit.cell(1).sweep();
  for (let degree = 0; degree <= <i32>order; degree++) {
    const levels = unit.cell(2 + degree).sweep();
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      v128.store(
        levels + at,
        f64x2.mul(amplitudes(f64x2.add(v128.load(levels + at), v128.load(gains + at))), v128.load(factors + at)),
      );
    }
    const held = narrowed(late(levels, unit.state + LATE_BYTES * degree));
    for (let acn = degree * degree; acn < (degree + 1) * (degree + 1); acn++) multiply(channelOf(out, acn), held);
    releasePlanes(levels);
  }
}

/** Adds one channel of a recording. It is a `file` with three more cells: the ACN channel, its weight, and a gain. */
export function busRecording(unit: Unit, order: usize, out: usize): void {
  run(unit.input, order, out);
  const delay = takePlanes(1);
  const samples = takePlanes(1);
  fillDoubles(delay, LOOK_AHEAD);
  file(unit, delay, samples);
  const levels = unit.cell(4).sweep();
  const weights = unit.cell(3).sweep();
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16)
    v128.store(levels + at, f64x2.mul(amplitudes(v128.load(levels + at)), v128.load(weights + at)));
  multiply(samples, narrowed(late(levels, unit.state + 32)));
  fade(samples);
  const to = channelOf(out, <i32>unit.cell(2).target);
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) accumulate(to + at, v128.load(samples + at));
}
