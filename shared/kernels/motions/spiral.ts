import { integrate, turning } from '../automation/oscillation';
import { amplitudes, clamp, cosTurns, wrapTurns } from '../maths';
import { doubleBytes } from '../span';
import { Unit } from '../unit';
import { place } from './fixed';

const GOLDEN_DECIBELS = 4.179752804999575;
const FARTHEST = 1000.0;

/** Binet's formula, which joins the Fibonacci numbers smoothly. */
function fibonacci(index: v128): v128 {
  const power = amplitudes(f64x2.mul(index, f64x2.splat(GOLDEN_DECIBELS)));
  const ripple = f64x2.div(cosTurns(f64x2.mul(index, f64x2.splat(0.5))), power);
  return f64x2.mul(f64x2.sub(power, ripple), f64x2.splat(1 / Math.sqrt(5)));
}

/**
 * Cells: rate, turns, radius, azimuth, elevation, whether it starts outward, and whether it repeats.
 * State: the turns made, and the journeys there and back.
 */
export function spiral(unit: Unit, _delay: usize, out: usize): void {
  const angles = turning(unit.cell(0), unit.state);
  const journeys = unit.cell(0).sweep();
  const turns = unit.cell(1).sweep();
  const radii = unit.cell(2).sweep();
  const azimuths = unit.cell(3).sweep();
  const elevations = unit.cell(4).sweep();
  const end = doubleBytes();
  for (let at: usize = 0; at <= end; at += 16) {
    v128.store(
      journeys + at,
      f64x2.div(f64x2.abs(v128.load(journeys + at)), f64x2.mul(v128.load(turns + at), f64x2.splat(2))),
    );
  }
  integrate(journeys, unit.state + 8);
  const last = unit.cell(6).target ? Infinity : 0.5;
  store<f64>(unit.state, min(last, load<f64>(unit.state, 8)), 8);
  for (let at: usize = 0; at < end; at += 16) {
    const gone = f64x2.mul(f64x2.abs(wrapTurns(clamp(v128.load(journeys + at), 0, last))), f64x2.splat(2));
    const outwardness = unit.cell(5).target ? gone : f64x2.sub(f64x2.splat(1), gone);
    const index = f64x2.add(f64x2.splat(1), f64x2.mul(f64x2.mul(outwardness, v128.load(turns + at)), f64x2.splat(4)));
    const azimuth = f64x2.add(v128.load(azimuths + at), f64x2.mul(v128.load(angles + at), f64x2.splat(360)));
    place(
      azimuth,
      v128.load(elevations + at),
      clamp(f64x2.mul(fibonacci(index), v128.load(radii + at)), 0, FARTHEST),
      out + at,
    );
  }
}
