// Band-limited waves. Each is its plain shape with a correction near every edge or corner: the difference that a low-pass
// kernel would make there. The kernel is flat to 0.41 of the sample rate, and 85 dB down from 0.5.
import { emission } from '../emission';
import { count, rate } from '../span';
import { Unit } from '../unit';
import { lowPass, lowPassArea } from './kaiser';

const SAW = 0;
const SQUARE = 1;
const TRIANGLE = 2;

/** Turns a sample. */
const STOPPED = 1e-12;
const HALF = 32;
const BAND = 0.91;
const BETA = 8.8;
const STEPS = 128;
const TABLE_BYTES: usize = 4 * (HALF * STEPS + 2);

/** Host: fills in the corrections for an impulse, a step and a corner unless `tables` is 0, and returns their bytes. */
export function makeEdgeTables(tables: usize): usize {
  const width = 1.0 / STEPS;
  let area: f64 = 0;
  for (let index = 0; tables && index < HALF * STEPS; index++)
    area += 2 * lowPassArea(index * width, width, BAND, HALF, BETA);
  let step: f64 = 0;
  let corner: f64 = 0;
  for (let index = HALF * STEPS - 1; tables && index >= 0; index--) {
    const earlier = step - lowPassArea(index * width, width, BAND, HALF, BETA) / area;
    corner -= (width * (step + earlier)) / 2;
    step = earlier;
    store<f32>(tables + 4 * index, <f32>(lowPass(index * width, BAND, HALF, BETA) / BAND));
    store<f32>(tables + TABLE_BYTES + 4 * index, <f32>step);
    store<f32>(tables + 2 * TABLE_BYTES + 4 * index, <f32>corner);
  }
  return 3 * TABLE_BYTES;
}

/** The sum of a correction over edges that are `first` samples away and then `spacing` apart, each `sign` times the last. */
function corrections(table: usize, first: f64, spacing: f64, sign: f32): f32 {
  let sum: f32 = 0;
  for (let x = first * STEPS, weight: f32 = 1; x < HALF * STEPS; x += spacing * STEPS, weight *= sign) {
    const at = table + 4 * <i32>x;
    sum += weight * (load<f32>(at) + (load<f32>(at, 4) - load<f32>(at)) * <f32>(x - floor(x)));
  }
  return sum;
}

/** One sample, at a phase from 0 to 1 that moves by `step` a sample. */
function sampleOf(shape: i32, tables: usize, phase: f64, step: f64): f32 {
  const twice = shape == SQUARE || shape == TRIANGLE;
  const edges = shape == SAW ? phase + 0.5 : shape == SQUARE ? 2 * phase : shape == TRIANGLE ? 2 * phase + 1.5 : phase;
  const since = edges - floor(edges);
  const spacing = (twice ? 0.5 : 1) / step;
  const table = tables + (shape == TRIANGLE ? 2 : shape <= SQUARE ? 1 : 0) * TABLE_BYTES;
  const past = corrections(table, since * spacing, spacing, twice ? -1 : 1);
  const future = corrections(table, (1 - since) * spacing, spacing, twice ? -1 : 1);
  const sign: f32 = (<i32>edges) & 1 ? -1 : 1;
  if (shape == SAW) return <f32>(2 * since - 1) - 2 * (past - future);
  if (shape == SQUARE) return sign * (1 + 2 * (past + future));
  if (shape == TRIANGLE) return sign * (<f32>(1 - 2 * since) - <f32>(8 * step) * (past - future));
  return step > STOPPED ? past + future : 0;
}

/** Resource: the edge tables. Cells: the shape (saw, square, triangle or impulse) and the frequency. State: the phase. */
export function wave(unit: Unit, _delay: usize, out: usize): void {
  const shape = <i32>unit.cell(0).target;
  const frequencies = unit.cell(1).sweep();
  const period = 1 / rate;
  let phase = load<f64>(unit.state);
  for (let n = 0; n < count; n++) {
    const step = load<f64>(frequencies + 8 * n) * period;
    store<f32>(out + 4 * n, sampleOf(shape, unit.resource, phase, min(0.5, max(step, STOPPED))));
    phase += step;
    phase -= floor(phase);
  }
  store<f64>(unit.state, phase);
  emission.pitch = load<f64>(frequencies);
}
