// A gain, a delay and a chain of second-order filters, behind a fader. shared/mixer/desk/stage.ts writes the setting.
import { count, releasePlanes, scratchMark, takePlanes } from '../span';
import { FADER_HEADER, Fader } from './fader';
import { addPlane, blockBytes } from './planes';

const SECTIONS: usize = 8;
/** Six columns, for four samples of input and two states. Each has four outputs as floats and the next states as doubles. */
const SECTION_BYTES: usize = 6 * 32;
const SETTING_BYTES: usize = 16 + SECTIONS * SECTION_BYTES;
const SLOT_BYTES: usize = SETTING_BYTES + SECTIONS * 16;
export const STAGE_BYTES: usize = FADER_HEADER + 3 * SLOT_BYTES;

@unmanaged
class Setting {
  gain: f32;
  /** In samples. */
  delay: i32;
  sections: u32;
}

function outputs(section: usize, column: usize, value: v128): v128 {
  return f32x4.mul(v128.load(section + 32 * column), value);
}

function states(section: usize, column: usize, value: v128): v128 {
  return f64x2.mul(v128.load(section + 32 * column, 16), value);
}

/** Four samples at a step, so that only the states wait for the step before. They are doubles, for the lowest bass. */
function filter(section: usize, memo: usize, plane: usize): void {
  let state = v128.load(memo);
  for (let at = plane, end = plane + blockBytes(); at < end; at += 16) {
    const narrow = f32x4.demote_f64x2_zero(state);
    let out = f32x4.add(
      outputs(section, 4, v128.shuffle<f32>(narrow, narrow, 0, 0, 0, 0)),
      outputs(section, 5, v128.shuffle<f32>(narrow, narrow, 1, 1, 1, 1)),
    );
    let driven = f64x2.splat(0);
    for (let n: usize = 0; n < 4; n++) {
      const sample = v128.load32_splat(at + 4 * n);
      out = f32x4.add(out, outputs(section, n, sample));
      driven = f64x2.add(driven, states(section, n, f64x2.promote_low_f32x4(sample)));
    }
    driven = f64x2.add(driven, states(section, 4, v128.shuffle<f64>(state, state, 0, 0)));
    state = f64x2.add(driven, states(section, 5, v128.shuffle<f64>(state, state, 1, 1)));
    v128.store(at, out);
  }
  // A state that has died away would be slow to compute with, and one that is not a number would never leave.
  const size = f64x2.abs(state);
  v128.store(memo, v128.and(state, v128.and(f64x2.gt(size, f64x2.splat(1e-20)), f64x2.lt(size, f64x2.splat(1e6)))));
}

/** The input is a ring of `length` samples, in which this block starts at `start`. */
function play(slot: usize, ring: usize, start: i32, length: i32): usize {
  const setting = changetype<Setting>(slot);
  const plane = takePlanes(1);
  const input = takePlanes(1);
  const sections = setting.gain ? setting.sections : 0;
  memory.fill(plane, 0, blockBytes());
  memory.fill(slot + SETTING_BYTES + 16 * sections, 0, 16 * (SECTIONS - sections));
  if (!setting.gain) return plane;
  const from = (start + length - setting.delay) % length;
  const first = min(count, length - from);
  memory.copy(input, ring + 4 * from, 4 * first);
  memory.copy(input + 4 * first, ring, 4 * (count - first));
  for (let index: u32 = 0; index < sections; index++)
    filter(slot + 16 + SECTION_BYTES * index, slot + SETTING_BYTES + 16 * index, input);
  addPlane(plane, input, setting.gain);
  return plane;
}

/** Call once at the start of each block. Returns whether the stage has anything to add in it. */
export function advanceStage(stage: usize, restart: bool): bool {
  const fader = changetype<Fader>(stage);
  fader.advance(SETTING_BYTES, SLOT_BYTES, restart);
  return fader.left > 0 || changetype<Setting>(fader.current(SLOT_BYTES)).gain != 0;
}

/** Adds the stage's result to a plane. */
export function runStage(stage: usize, to: usize, ring: usize, start: i32, length: i32): void {
  const fader = changetype<Fader>(stage);
  const mark = scratchMark();
  const result = play(fader.current(SLOT_BYTES), ring, start, length);
  if (fader.left) fader.blend(result, play(fader.outgoing(SLOT_BYTES), ring, start, length));
  addPlane(to, result, 1);
  releasePlanes(mark);
}

export function stageBytes(): usize {
  return STAGE_BYTES;
}
