// Whole blocks of floats.
import { accumulate } from '../maths';
import { count } from '../span';

/** One cache line more than a block, so that the same sample of different buses does not compete for one cache set. */
export function busStride(blockSize: i32): usize {
  return 4 * blockSize + 64;
}

export function blockBytes(): usize {
  return (<usize>count) << 2;
}

/** One of a row of buses. */
export function busAt(buses: usize, index: u32): usize {
  return buses + busStride(count) * index;
}

export function clearBuses(buses: usize, many: u32): void {
  memory.fill(buses, 0, busStride(count) * many);
}

export function addPlane(to: usize, from: usize, gain: f32): void {
  const gains = f32x4.splat(gain);
  const bytes = blockBytes();
  let at: usize = 0;
  do {
    accumulate(to + at, f32x4.mul(v128.load(from + at), gains));
    accumulate(to + at + 16, f32x4.mul(v128.load(from + at, 16), gains));
  } while ((at += 32) < bytes);
}

/** The places in the block of the four samples that start `at` bytes into a plane. */
export function samplesAt(at: usize): v128 {
  return f32x4.add(f32x4.splat(<f32>(at >> 2)), f32x4(0, 1, 2, 3));
}

/** A count, and then for each route a bus of one row, a bus of another and a gain. */
export function followRoutes(routes: usize, from: usize, to: usize): void {
  for (let route = routes + 4, end = route + 12 * load<u32>(routes); route < end; route += 12)
    addPlane(busAt(to, load<u32>(route, 4)), busAt(from, load<u32>(route)), load<f32>(route, 8));
}
