import { emission } from '../emission';
import { cosTurns, sinTurns } from '../maths';
import { count, rate, takePlanes } from '../span';
import { Unit, run } from '../unit';

const SYMMETRIC = 1;
const PHYSICAL = 2;

const SECTIONS = 4;
const WIDEST_BAND = 20000.0;
const FOLLOW_SECONDS = 0.005;
/** Of the cut-off, for the sharpest section to fall by 100 dB. A chain that fades is kept for as long. */
const RINGING_CYCLES = 10.0;

/** One axis's depth, as a share of the pitch. */
function depth(mode: i32, speed: f64, c: f64): f64 {
  if (mode == PHYSICAL) return speed / max(c - speed, 1e-9);
  return !mode ? 0 : speed / (mode == SYMMETRIC ? c : c + speed);
}

function tanTurns(turns: f64): f64 {
  return f64x2.extract_lane(f64x2.div(sinTurns(f64x2.splat(turns)), cosTurns(f64x2.splat(turns))), 0);
}

/**
 * A Butterworth low-pass of order 8 at the pitch plus half of Carson's bandwidth, as state-variable sections, which stay
 * quiet while they move. Cells: the Doppler mode, the pitch and the speed of sound. State: the cut-off, and two words a section.
 */
export function carson(unit: Unit, _delay: usize, out: usize): void {
  run(unit.input, 0, out);
  const mode = <i32>unit.cell(0).target;
  const pitch = unit.cell(1).value;
  const c = unit.cell(2).value;
  const x = depth(mode, emission.speedX, c);
  const y = depth(mode, emission.speedY, c);
  const z = depth(mode, emission.speedZ, c);
  const cutOff = pitch + min(WIDEST_BAND, pitch * sqrt(x * x + y * y + z * z) + emission.modulation);
  const turns = min(0.47, max(10, cutOff) / rate);
  emission.flight += RINGING_CYCLES / turns;
  const target = tanTurns(turns / 2);
  const following = 1 / (FOLLOW_SECONDS * rate);
  const dampings = takePlanes(1);
  for (let section = 0; section < SECTIONS; section += 2) {
    const angles = f64x2(<f64>(2 * section + 1) / (8 * SECTIONS), <f64>(2 * section + 3) / (8 * SECTIONS));
    v128.store(dampings + 8 * section, f64x2.mul(cosTurns(angles), f64x2.splat(2)));
  }
  let g = load<f64>(unit.state) || target;
  for (let n = 0; n < count; n++) {
    g += following * (target - g);
    // The offset keeps silence from decaying into subnormal numbers.
    let low = <f64>load<f32>(out + 4 * n) + 1e-20;
    for (let section = 0, state = unit.state + 8; section < SECTIONS; section++, state += 16) {
      const first = load<f64>(state);
      const second = load<f64>(state, 8);
      const band = (first + g * (low - second)) * (1 / (1 + g * (g + load<f64>(dampings + 8 * section))));
      low = second + g * band;
      store<f64>(state, 2 * band - first);
      store<f64>(state, 2 * low - second, 8);
    }
    store<f32>(out + 4 * n, <f32>low);
  }
  store<f64>(unit.state, g);
}
