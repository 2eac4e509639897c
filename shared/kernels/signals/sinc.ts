// Kaiser-windowed sinc interpolation: flat to 0.45 of the sample rate and about 100 dB down from 0.55. Reading faster
// than the source's rate needs a kernel that is wider by as much, so there is a table for each eighth of an octave.
import { sumLanes } from '../maths';
import { lowPass } from './kaiser';

export const TAPS = 64;
const PHASES = 256;
const BETA = 10.0;
const TABLES_PER_OCTAVE = 8;
const TABLES = 4 * TABLES_PER_OCTAVE + 1;

/** The most frames that one interpolation reads. */
export const WIDEST: i32 = TAPS * 16;

@unmanaged
export class SincTable {
  stretch: f64;
  taps: i32;
  phases: i32;
  /** `phases` + 1 rows of `taps` floats. */
  rows: usize;
  padding: u32;

  /** The signal `fraction` of a frame after the float at `frame`. */
  read(frame: usize, fraction: f64): f32 {
    const scaled = fraction * this.phases;
    const phase = min(<i32>scaled, this.phases - 1);
    const bytes = (<usize>this.taps) << 2;
    const row = this.rows + bytes * phase;
    const first = frame + 4 - (bytes >> 1);
    let early = f32x4.splat(0);
    let late = f32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 32) {
      const a = v128.load(first + at);
      const b = v128.load(first + at, 16);
      const next = row + bytes + at;
      early = f32x4.add(early, f32x4.add(f32x4.mul(a, v128.load(row + at)), f32x4.mul(b, v128.load(row + at, 16))));
      late = f32x4.add(late, f32x4.add(f32x4.mul(a, v128.load(next)), f32x4.mul(b, v128.load(next, 16))));
    }
    return sumLanes(f32x4.add(early, f32x4.mul(f32x4.sub(late, early), f32x4.splat(<f32>(scaled - phase)))));
  }
}

function tableOf(tables: usize, index: i32): SincTable {
  return changetype<SincTable>(tables + offsetof<SincTable>() * index);
}

/** Interpolates for a reader that moves `speed` frames a sample, blending the two nearest tables so that none switches in. */
export function interpolate(tables: usize, frame: usize, fraction: f64, speed: f64): f32 {
  if (speed <= 1) return fraction == 0 ? load<f32>(frame) : tableOf(tables, 0).read(frame, fraction);
  let index = 0;
  while (index < TABLES - 1 && tableOf(tables, index + 1).stretch <= speed) index++;
  const narrower = tableOf(tables, index);
  const value = narrower.read(frame, fraction);
  if (index == TABLES - 1 || speed == narrower.stretch) return value;
  const wider = tableOf(tables, index + 1);
  return (
    value +
    (wider.read(frame, fraction) - value) * <f32>((speed - narrower.stretch) / (wider.stretch - narrower.stretch))
  );
}

function fillRows(table: SincTable): void {
  for (let phase = 0, at = table.rows; phase <= table.phases; phase++) {
    for (let tap = 0; tap < table.taps; tap++, at += 4) {
      const x = (tap + 1 - table.taps / 2 - <f64>phase / table.phases) / table.stretch;
      store<f32>(at, <f32>(lowPass(x, 1, TAPS / 2, BETA) / table.stretch));
    }
  }
}

/** Host: fills in the tables at `tables` unless that is 0, and returns the bytes that they take. */
export function makeSincTables(tables: usize): usize {
  let bytes = (offsetof<SincTable>() * TABLES + 63) & ~63;
  for (let index = 0; index < TABLES; index++) {
    const stretch = Math.pow(2, <f64>index / TABLES_PER_OCTAVE);
    const taps = 8 * <i32>ceil((TAPS * stretch) / 8);
    const phases = <i32>ceil(PHASES / stretch);
    if (tables) {
      const table = tableOf(tables, index);
      table.stretch = stretch;
      table.taps = taps;
      table.phases = phases;
      table.rows = tables + bytes;
      fillRows(table);
    }
    bytes += 4 * taps * (phases + 1);
  }
  return bytes;
}
