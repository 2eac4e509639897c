import { turning } from '../automation/oscillation';
import { cosTurns, sinTurns, wrapTurns } from '../maths';
import { count, doubleBytes, planeBytes, takePlanes } from '../span';
import { Unit } from '../unit';

const MOST_STEPS = 16;

/**
 * Solves Kepler's equation for a plane of mean anomalies, in turns, by Newton's method from Danby's starting point. Each
 * pass takes the whole span, so that no sample waits for its own last step.
 */
function eccentricAnomalies(means: usize, eccentricities: usize): usize {
  const anomalies = takePlanes(1);
  const end = (<usize>count) << 3;
  const perRadian = f64x2.splat(0.5 / Math.PI);
  for (let at: usize = 0; at < end; at += 16) {
    const mean = wrapTurns(v128.load(means + at));
    const lead = f64x2.mul(v128.load(eccentricities + at), f64x2.splat(0.425 / Math.PI));
    v128.store(means + at, mean);
    v128.store(anomalies + at, f64x2.add(mean, v128.or(lead, v128.and(mean, f64x2.splat(-0.0)))));
  }
  for (let step = 0, settled = false; step < MOST_STEPS && !settled; step++) {
    let largest = f64x2.splat(0);
    for (let at: usize = 0; at < end; at += 16) {
      const anomaly = v128.load(anomalies + at);
      const e = v128.load(eccentricities + at);
      const mean = f64x2.sub(anomaly, f64x2.mul(f64x2.mul(e, perRadian), sinTurns(anomaly)));
      const slope = f64x2.sub(f64x2.splat(1), f64x2.mul(e, cosTurns(anomaly)));
      const correction = f64x2.div(f64x2.sub(mean, v128.load(means + at)), slope);
      v128.store(anomalies + at, f64x2.sub(anomaly, correction));
      largest = f64x2.pmax(largest, f64x2.abs(correction));
    }
    settled = !v128.any_true(f64x2.gt(largest, f64x2.splat(1e-7)));
  }
  return anomalies;
}

/** An orbit in the horizontal plane, nearest in front. Cells: rate, semi-major axis, eccentricity. State: the orbits made. */
export function kepler(unit: Unit, _delay: usize, out: usize): void {
  const means = turning(unit.cell(0), unit.state);
  const sizes = unit.cell(1).sweep();
  const eccentricities = unit.cell(2).sweep();
  const anomalies = eccentricAnomalies(means, eccentricities);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    const size = v128.load(sizes + at);
    const e = v128.load(eccentricities + at);
    const anomaly = v128.load(anomalies + at);
    const minor = f64x2.mul(size, f64x2.sqrt(f64x2.sub(f64x2.splat(1), f64x2.mul(e, e))));
    v128.store(out + at, f64x2.mul(size, f64x2.sub(cosTurns(anomaly), e)));
    v128.store(out + planeBytes + at, f64x2.mul(minor, sinTurns(anomaly)));
    v128.store(out + 2 * planeBytes + at, f64x2.splat(0));
  }
}
