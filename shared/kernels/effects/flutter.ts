import { oscillate } from '../automation/oscillation';
import { loadNarrow } from '../maths';
import { floatBytes } from '../span';
import { Unit, run } from '../unit';

/** Swings the level between 1 and 1 less the depth. Cells: those of an oscillation. State: its phase. */
export function flutter(unit: Unit, delay: usize, out: usize): void {
  run(unit.input, delay, out);
  const depths = unit.cell(2).sweep();
  const swings = unit.cell(2).sweep();
  oscillate(unit, 0, unit.state, swings);
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const level = f32x4.add(
      f32x4.sub(f32x4.splat(1), loadNarrow(depths + 2 * at)),
      f32x4.mul(loadNarrow(swings + 2 * at), f32x4.splat(0.5)),
    );
    v128.store(out + at, f32x4.mul(v128.load(out + at), level));
  }
}
