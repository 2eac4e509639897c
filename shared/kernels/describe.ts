// The panners run in the banks. In the engine a panner's unit only holds cells, the first of which is its kind.
import { PANNER_CELLS, Track, TrackPanner } from './frame';
import { Slot } from './slot';
import { Unit } from './unit';

function describePanner(unit: Unit, panner: TrackPanner, edge: i32, sample: f64): void {
  panner.kind = <u32>unit.cell(0).target;
  for (let index = 0; index < min(PANNER_CELLS, unit.cells - 1); index++)
    panner.setSetting(index, edge, unit.cell(index + 1).at(sample));
}

/** Writes a slot's panners, as they are at `sample`, to one edge of the track. A change of panner starts with a block. */
export function describe(slot: Slot, track: Track, edge: i32, sample: f64): void {
  if (!edge) slot.advance();
  if (slot.current) describePanner(changetype<Unit>(slot.current), track.panner, edge, sample);
  if (slot.outgoing) describePanner(changetype<Unit>(slot.outgoing), track.outgoingPanner, edge, sample);
  const share = <f32>(slot.outgoing ? slot.outgoingShareAt(sample) : 0);
  if (edge) track.outgoingLast = share;
  else track.outgoingFirst = share;
}
