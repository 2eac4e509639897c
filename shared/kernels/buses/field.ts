// A field is (order + 1)² planes of floats, ACN/SN3D, half a scratch plane apart. A bus's kernels have the form
// `(unit, order, out)`, and work on sound that is `LOOK_AHEAD` samples behind their cells, as the tracks are.
import { HELD_DOUBLES, holdDoubles } from '../hold';
import { loadNarrow } from '../maths';
import { doubleBytes, fillDoubles, floatBytes, planeBytes, takePlanes } from '../span';

/** The state of `late`: the held values, and whether it has begun. */
export const LATE_BYTES = HELD_DOUBLES + 8;

export function channelsOf(order: usize): i32 {
  return <i32>((order + 1) * (order + 1));
}

export function channelOf(field: usize, acn: i32): usize {
  return field + (planeBytes >> 1) * acn;
}

export function takeField(order: usize): usize {
  return takePlanes((channelsOf(order) + 1) >> 1);
}

export function clearField(field: usize, order: usize): void {
  for (let acn = 0; acn < channelsOf(order); acn++) {
    for (let at = channelOf(field, acn), end = at + floatBytes(); at < end; at += 16) v128.store(at, f32x4.splat(0));
  }
}

/** A scratch plane of a parameter's values, held back to meet the sound. */
export function late(values: usize, state: usize): usize {
  const plane = takePlanes(1);
  for (let at = state; at < state + HELD_DOUBLES && !load<bool>(state + HELD_DOUBLES); at += 8)
    store<f64>(at, load<f64>(values));
  store<bool>(state + HELD_DOUBLES, true);
  fillDoubles(plane, 0);
  holdDoubles(values, plane, state);
  return plane;
}

/** Narrows a plane of doubles where it is. */
export function narrowed(plane: usize): usize {
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 32)
    v128.store(plane + (at >> 1), loadNarrow(plane + at));
  return plane;
}
