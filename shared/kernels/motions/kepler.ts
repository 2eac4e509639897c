import { turning } from '../automation/oscillation';
import { cosTurns, sinTurns, wrapTurns } from '../maths';
import { doubleBytes, planeBytes } from '../span';
import { Unit } from '../unit';

const MOST_STEPS = 16;

/** Solves Kepler's equation, in turns, by Newton's method from Danby's starting point. */
function eccentricAnomaly(mean: v128, eccentricity: v128): v128 {
  const reach = f64x2.mul(eccentricity, f64x2.splat(0.5 / Math.PI));
  let anomaly = f64x2.add(mean, v128.or(f64x2.mul(reach, f64x2.splat(0.85)), v128.and(mean, f64x2.splat(-0.0))));
  for (let step = 0; step < MOST_STEPS; step++) {
    const miss = f64x2.sub(f64x2.sub(anomaly, f64x2.mul(reach, sinTurns(anomaly))), mean);
    const correction = f64x2.div(miss, f64x2.sub(f64x2.splat(1), f64x2.mul(eccentricity, cosTurns(anomaly))));
    anomaly = f64x2.sub(anomaly, correction);
    if (!v128.any_true(f64x2.gt(f64x2.abs(correction), f64x2.splat(1e-8)))) break;
  }
  return anomaly;
}

/** An orbit in the horizontal plane, nearest in front. Cells: rate, semi-major axis, eccentricity. State: the orbits made. */
export function kepler(unit: Unit, _delay: usize, out: usize): void {
  const means = turning(unit.cell(0), unit.state);
  const sizes = unit.cell(1).sweep();
  const eccentricities = unit.cell(2).sweep();
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    const size = v128.load(sizes + at);
    const e = v128.load(eccentricities + at);
    const anomaly = eccentricAnomaly(wrapTurns(v128.load(means + at)), e);
    const minor = f64x2.mul(size, f64x2.sqrt(f64x2.sub(f64x2.splat(1), f64x2.mul(e, e))));
    v128.store(out + at, f64x2.mul(size, f64x2.sub(cosTurns(anomaly), e)));
    v128.store(out + planeBytes + at, f64x2.mul(minor, sinTurns(anomaly)));
    v128.store(out + 2 * planeBytes + at, f64x2.splat(0));
  }
}
