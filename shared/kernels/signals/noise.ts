import { scramble } from '../maths';
import { floatBytes, now } from '../span';
import { Unit } from '../unit';

/** White noise, uniform from −1 to 1: a function of the seed and the sample count alone. Cell: the seed. */
export function noise(unit: Unit, _delay: usize, out: usize): void {
  const sample = <i64>now;
  const key = scramble(
    i32x4.add(scramble(i32x4.splat(<i32>(<i64>unit.cell(0).target))), i32x4.splat(<i32>(sample >> 32) + 1)),
  );
  let counters = i32x4.add(i32x4.splat(<i32>sample), i32x4(0, 1, 2, 3));
  for (let at = out, end = out + floatBytes(); at < end; at += 16) {
    const words = scramble(v128.xor(scramble(counters), key));
    v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(words), f32x4.splat(1.0 / 2147483648)));
    counters = i32x4.add(counters, i32x4.splat(4));
  }
}
