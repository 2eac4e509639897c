// An envelope is a function of the time since its note began and ended, so it can be heard from any distance.
import { emission } from '../emission';
import { clamp, loadNarrow } from '../maths';
import { doubleBytes, floatBytes, now, rate, releasePlanes, takePlanes } from '../span';
import { Unit, run } from '../unit';

/** No stage is shorter than this many seconds, or it would click. */
const SHORTEST = 0.001;

/** How far a stage of some seconds has gone, from 0 to 1, after so many samples. */
function progress(samples: v128, seconds: v128): v128 {
  return clamp(f64x2.div(samples, f64x2.mul(seconds, f64x2.splat(rate))), 0, 1);
}

function fall(done: v128, curved: bool): v128 {
  const left = f64x2.sub(f64x2.splat(1), done);
  return curved ? f64x2.mul(f64x2.mul(left, left), f64x2.mul(left, left)) : left;
}

/** A scratch plane of doubles from 0 to 1. The cells from `first` are attack, decay, sustain, release and whether it curves. */
export function adsr(unit: Unit, first: i32, delay: usize): usize {
  const levels = takePlanes(1);
  const attacks = unit.cell(first).sweep();
  const decays = unit.cell(first + 1).sweep();
  const sustains = unit.cell(first + 2).sweep();
  const releases = unit.cell(first + 3).sweep();
  const curved = unit.cell(first + 4).target > 0;
  const shortest = f64x2.splat(SHORTEST);
  const length = f64x2.splat(emission.release - emission.onset);
  let n = f64x2(now - emission.onset, now - emission.onset + 1);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16, n = f64x2.add(n, f64x2.splat(2))) {
    const age = delay ? f64x2.sub(n, v128.load(delay + at)) : n;
    const held = f64x2.pmin(age, length);
    const attack = f64x2.pmax(v128.load(attacks + at), shortest);
    const decaying = progress(
      f64x2.sub(held, f64x2.mul(attack, f64x2.splat(rate))),
      f64x2.pmax(v128.load(decays + at), shortest),
    );
    const sustain = v128.load(sustains + at);
    const level = f64x2.add(sustain, f64x2.mul(f64x2.sub(f64x2.splat(1), sustain), fall(decaying, curved)));
    const releasing = progress(f64x2.sub(age, held), f64x2.pmax(v128.load(releases + at), shortest));
    v128.store(levels + at, f64x2.mul(f64x2.mul(progress(held, attack), level), fall(releasing, curved)));
  }
  releasePlanes(attacks);
  return levels;
}

/** A note's level. Cells: those of `adsr`, then how much the velocity counts. */
export function envelope(unit: Unit, delay: usize, out: usize): void {
  run(unit.input, delay, out);
  const levels = adsr(unit, 0, delay);
  const touches = unit.cell(5).sweep();
  const softening = f32x4.splat(<f32>(1 - emission.velocity * emission.velocity));
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const touch = f32x4.sub(f32x4.splat(1), f32x4.mul(loadNarrow(touches + 2 * at), softening));
    v128.store(out + at, f32x4.mul(v128.load(out + at), f32x4.mul(loadNarrow(levels + 2 * at), touch)));
  }
  emission.decay = max(emission.decay, max(SHORTEST, unit.cell(3).value) * rate);
}
