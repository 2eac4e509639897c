// A band-limiting kernel reaches into the future, so the engine works this many samples ahead of the frame that it
// writes. Whatever needs no such kernel is held back by as much, and sample n stays sample n.
import { count } from './span';

export const LOOK_AHEAD = 64;
export const HELD_FLOATS: usize = 4 * LOOK_AHEAD;
export const HELD_DOUBLES: usize = 8 * LOOK_AHEAD;

/** Forwards, and exactly so many bytes: a multiple of 4. On shared memory `memory.copy` is a slow call. */
export function copy(to: usize, from: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + 64 <= bytes; at += 64) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
    v128.store(to + at, v128.load(from + at, 32), 32);
    v128.store(to + at, v128.load(from + at, 48), 48);
  }
  for (; at < bytes; at += 4) store<u32>(to + at, load<u32>(from + at));
}

export function fillFloats(to: usize, value: f32, floats: i32): void {
  let n = 0;
  for (; n + 4 <= floats; n += 4) v128.store(to + 4 * n, f32x4.splat(value));
  for (; n < floats; n++) store<f32>(to + 4 * n, value);
}

/** Whether a kernel can save the copy, by writing the span's end straight to what is held and the rest further on. */
export function holdsInPlace(): bool {
  return count > LOOK_AHEAD && !(count & 3);
}

function hold(from: usize, to: usize, bytes: usize, state: usize, held: usize): void {
  const old = min(bytes, held);
  copy(to, state, old);
  copy(to + old, from, bytes - old);
  copy(state, state + old, held - old);
  copy(state + held - old, from + bytes - old, old);
}

/** Copies the span from one plane to another, `LOOK_AHEAD` samples later. `state` has `HELD_FLOATS` bytes. */
export function holdFloats(from: usize, to: usize, state: usize): void {
  hold(from, to, (<usize>count) << 2, state, HELD_FLOATS);
}

export function holdDoubles(from: usize, to: usize, state: usize): void {
  hold(from, to, (<usize>count) << 3, state, HELD_DOUBLES);
}

export function engineLookAhead(): i32 {
  return LOOK_AHEAD;
}
