// Reads the recent past faster or slower than it is written. Whenever the reader has drifted too near or too far, it fades
// to a place where the waveform is most alike, so that a pitched sound goes on in phase.
import { emission } from '../emission';
import { ratios, sumLanes } from '../maths';
import { TAPS, interpolate } from '../signals/sinc';
import { count, doubleBytes, rate, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { Memory, blend, linger, memoryOf } from './memory';

/** In seconds. The search covers a period of 50 Hz. */
const FADE = 0.008;
const SHORTEST_JUMP = 0.025;
const SEARCH = 0.02;
const COMPARED = 512;
/** Half the sinc at the highest ratio, and some to spare. */
const REACH = (5 * TAPS) / 2;

@unmanaged
class Shifter extends Memory {
  /** How far back it reads, and how far back it read before the last jump. */
  age: f64;
  formerAge: f64;
  /** The former reader's share. */
  former: f64;

  read(age: f64, ratio: f64, tables: usize): f32 {
    return interpolate(tables, this.past(<i32>ceil(age) + REACH) + 4 * REACH, ceil(age) - age, ratio);
  }

  /** How unlike the stretches that end at two ages are. */
  difference(age: i32, other: i32): f32 {
    const a = this.past(age + COMPARED);
    const b = this.past(other + COMPARED);
    let sum = f32x4.splat(0);
    for (let at: usize = 0; at < 4 * COMPARED; at += 16) {
      const gap = f32x4.sub(v128.load(a + at), v128.load(b + at));
      sum = f32x4.add(sum, f32x4.mul(gap, gap));
    }
    return sumLanes(sum);
  }

  /** Jumps further back (1) or nearer (−1). */
  jump(way: i32): void {
    const from = <i32>this.age;
    const first = from + way * <i32>(SHORTEST_JUMP * rate);
    let best = first;
    let least: f32 = Infinity;
    for (let step = 0, steps = <i32>(SEARCH * rate); step < steps; step++) {
      const difference = this.difference(from, first + way * step);
      if (difference >= least) continue;
      least = difference;
      best = first + way * step;
    }
    const before = this.difference(from, best - 1);
    const after = this.difference(from, best + 1);
    const bend = before + after - 2 * least;
    this.formerAge = this.age;
    this.age += <f64>(best - from) + (bend > 0 ? min<f64>(1, max<f64>(-1, (before - after) / (2 * bend))) : 0);
    this.former = 1;
  }
}

/** Resource: the sinc tables. Cells: the interval in semitones, within two octaves, and the mix. State: a memory. */
export function pitchShift(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const shifter = changetype<Shifter>(memoryOf(unit));
  const speeds = unit.cell(0).sweep();
  for (let at = speeds, end = speeds + doubleBytes(); at < end; at += 16) v128.store(at, ratios(v128.load(at)));
  const wet = takePlanes(1);
  const nearest = <f64>REACH + 2;
  const farthest = nearest + (SHORTEST_JUMP + SEARCH) * rate + 2;
  if (!shifter.age) shifter.age = nearest + max(0, load<f64>(speeds) - 1) * FADE * rate;
  for (let n = 0; n < count; n++) {
    const ratio = load<f64>(speeds + 8 * n);
    shifter.push(load<f32>(out + 4 * n), n);
    if (shifter.former <= 0 && ratio > 1 && shifter.age < nearest + (ratio - 1) * FADE * rate) shifter.jump(1);
    if (shifter.former <= 0 && ratio < 1 && shifter.age > farthest) shifter.jump(-1);
    let sample = shifter.read(shifter.age, ratio, unit.resource);
    if (shifter.former > 0) {
      const share = shifter.former * shifter.former * (3 - 2 * shifter.former);
      sample += (shifter.read(shifter.formerAge, ratio, unit.resource) - sample) * <f32>share;
      shifter.formerAge = max(nearest, shifter.formerAge + 1 - ratio);
      shifter.former -= 1 / (FADE * rate);
    }
    shifter.age = max(nearest, shifter.age + 1 - ratio);
    store<f32>(wet + 4 * n, sample);
  }
  blend(out, wet, unit.cell(1).sweep());
  linger(shifter.size);
  emission.pitch *= load<f64>(speeds);
}
