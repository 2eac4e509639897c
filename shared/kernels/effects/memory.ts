import { emission } from '../emission';
import { loadNarrow } from '../maths';
import { Slot } from '../slot';
import { count, floatBytes } from '../span';
import { Unit } from '../unit';

/** Frames after a ring's end that repeat its start, so that any stretch of up to this many can be read without wrapping. */
export const SPILL = 1024;
const HEADER: usize = 64;

/** With nothing to take over from, a memory fades in this many times as fast as its chain. */
const OPENING = 8.0;

/** The slot of the sound that is being made. */
let sounding: usize = 0;
/** While a unit's chain fades in: a plane of its shares, and the memory of the unit that it replaces, if any. */
let shares: usize = 0;
let forebear: usize = 0;

export function enterSound(slot: usize): void {
  sounding = slot;
}

/** A unit's state as the recent past of a sound. The unit may keep six words of its own after the count. */
@unmanaged
export class Memory {
  /** Where the next sample goes. */
  next: i32;
  size: i32;

  /** Records sample n of the span. A change of sound is cross-faded here too, or it would come back later as a click. */
  push(sample: f32, n: i32): void {
    if (shares) {
      const share = load<f64>(shares + 8 * n);
      const old: f32 = forebear ? load<f32>(changetype<Memory>(forebear).past(count - 1 - n)) : 0;
      sample = old + (sample - old) * <f32>(forebear ? share : min(1, OPENING * share));
    }
    const at = changetype<usize>(this) + HEADER + 4 * this.next;
    store<f32>(at, sample);
    if (this.next < SPILL) store<f32>(at + 4 * this.size, sample);
    if (++this.next == this.size) this.next = 0;
  }

  /** The address of the sample that was pushed `age` before the last. Younger ones follow it. */
  past(age: i32): usize {
    const index = this.next - 1 - age;
    return changetype<usize>(this) + HEADER + 4 * (index < 0 ? index + this.size : index);
  }

  /** By a cubic, between samples. `age` must be 1 or more. */
  between(age: f64): f32 {
    const at = this.past(<i32>age + 2);
    const u = <f32>(1 - (age - floor(age)));
    const before = load<f32>(at);
    const from = load<f32>(at, 4);
    const to = load<f32>(at, 8);
    const after = load<f32>(at, 12);
    const third = (after - before) / 6 + (from - to) / 2;
    const second = (before + to) / 2 - from;
    return from + u * (to - from - second - third + u * (second + u * third));
  }
}

/** Call after the unit's input has run. The outgoing chain has then been through the span already. */
export function memoryOf(unit: Unit): Memory {
  shares = emission.fade;
  forebear = 0;
  for (let old: usize = shares ? changetype<Slot>(sounding).outgoing : 0; old; old = changetype<Unit>(old).input) {
    if (old == changetype<usize>(unit)) shares = 0;
    else if (changetype<Unit>(old).family == unit.family) forebear = changetype<Unit>(old).state;
  }
  const memory = changetype<Memory>(unit.state);
  memory.size = 2 * unit.stateWords - <i32>(HEADER >> 2) - SPILL;
  return memory;
}

/** Tells a note that its sound may come out so many samples late, so that it does not end in the silence before. */
export function linger(samples: f64): void {
  emission.decay += samples;
  emission.echo += samples;
}

/** Moves a plane of floats towards another, by a plane of doubles from 0 to 1. */
export function blend(dry: usize, wet: usize, mixes: usize): void {
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const from = v128.load(dry + at);
    v128.store(dry + at, f32x4.add(from, f32x4.mul(f32x4.sub(v128.load(wet + at), from), loadNarrow(mixes + 2 * at))));
  }
}
