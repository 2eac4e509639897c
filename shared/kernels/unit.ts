import { Cell } from './cell';
import { releasePlanes, scratchMark } from './span';

const HEADER: usize = 32;

/**
 * One running module: a kernel, its cells and its state, laid out in that order. The state holds no pointer, so a
 * copy of the body is a checkpoint. Every kernel has the form `(unit, delay, out)` and works on the current span:
 *
 * - A motion writes x, y and z as three adjacent planes of doubles, and ignores `delay`.
 * - A lane writes one plane of doubles, with a value for the sample after the span too.
 * - A sound writes one plane of floats. `delay` is 0, or a plane of doubles: how many samples ago each one was emitted.
 */
@unmanaged
export class Unit {
  /** An index into the function table. A unit with 0 plays nothing. */
  kernel: u32;
  cells: i32;
  stateWords: i32;
  /** Units of one family continue one another: a replacement starts from the state of the one it replaces. */
  family: u32;
  /** The unit that this one draws on, or 0. */
  input: usize;
  /** Prepared data, such as a tape, a table or an outlet, or 0. */
  resource: usize;

  cell(index: i32): Cell {
    return changetype<Cell>(changetype<usize>(this) + HEADER + offsetof<Cell>() * index);
  }

  get state(): usize {
    return changetype<usize>(this.cell(this.cells));
  }
}

export function run(unit: usize, delay: usize, out: usize): void {
  const mark = scratchMark();
  call_indirect(changetype<Unit>(unit).kernel, unit, delay, out);
  releasePlanes(mark);
}

export function plays(chain: usize): bool {
  return chain != 0 && changetype<Unit>(chain).kernel != 0;
}

/** Puts each unit of a chain back to its start. */
export function rewind(chain: usize): void {
  for (let unit = changetype<Unit>(chain); changetype<usize>(unit); unit = changetype<Unit>(unit.input)) {
    memory.fill(unit.state, 0, 8 * unit.stateWords);
  }
}

/** Hands the state of each unit in one chain to the unit of its family in another. */
export function inherit(heirs: usize, forebears: usize): void {
  for (let heir = changetype<Unit>(heirs); changetype<usize>(heir); heir = changetype<Unit>(heir.input)) {
    for (let old = changetype<Unit>(forebears); changetype<usize>(old); old = changetype<Unit>(old.input)) {
      if (old.family == heir.family) memory.copy(heir.state, old.state, 8 * min(heir.stateWords, old.stateWords));
    }
  }
}

export function unitBytes(cells: i32, stateWords: i32): usize {
  return HEADER + offsetof<Cell>() * cells + 8 * stateWords;
}

export function setUnit(
  unit: Unit,
  kernel: u32,
  cells: i32,
  stateWords: i32,
  family: u32,
  input: usize,
  resource: usize,
): void {
  unit.kernel = kernel;
  unit.cells = cells;
  unit.stateWords = stateWords;
  unit.family = family;
  unit.input = input;
  unit.resource = resource;
}

export function cellOf(unit: Unit, index: i32): Cell {
  return unit.cell(index);
}
