import { count, rate, takePlanes } from '../span';
import { Unit, run } from '../unit';
import { blend, linger, memoryOf } from './memory';
import { OFFSET } from './section';

/** Cells: the time, the feedback and the mix. State: a memory. */
export function echo(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const memory = memoryOf(unit);
  const times = unit.cell(0).sweep();
  const feedbacks = unit.cell(1).sweep();
  const wet = takePlanes(1);
  for (let n = 0; n < count; n++) {
    const late = memory.between(min<f64>(memory.size - 4, max(1, load<f64>(times + 8 * n) * rate - 1)));
    memory.push(load<f32>(out + 4 * n) + <f32>load<f64>(feedbacks + 8 * n) * late + <f32>OFFSET, n);
    store<f32>(wet + 4 * n, late);
  }
  blend(out, wet, unit.cell(2).sweep());
  linger(load<f64>(times) * rate + 4);
}
