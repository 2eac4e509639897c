// From a frame to feeds. shared/mixer/pannings.ts writes these structures as 32-bit words, in the order of their fields.
import { Track, TrackPanner, trackOf } from '../frame';
import { count, releasePlanes, scratchMark, takePlanes } from '../span';
import { addPlane, blockBytes, busAt, clearBuses, followRoutes, samplesAt } from './planes';

/** Emitters are summed in groups of this size and the groups in order, so sharing groups among threads changes no bit. */
const GROUP = 64;
/** The setting that picks among a panner's pannings, from 1. */
const CHOICE = 2;
const HIGHEST_ORDER = 7;

/** A kernel of the form `(context, track, buses, stride)`, and the buses that it adds tracks to. Idle, it costs nothing. */
@unmanaged
class Panning {
  kernel: u32;
  context: usize;
  /** Two sets: the total, then the group being summed. */
  buses: usize;
  busCount: u32;
  routes: usize;
  totalSounds: u32;
  groupSounds: u32;

  total(): usize {
    if (!this.totalSounds) clearBuses(this.buses, this.busCount);
    this.totalSounds = 1;
    return this.buses;
  }

  group(): usize {
    const buses = busAt(this.buses, this.busCount);
    if (!this.groupSounds) clearBuses(buses, this.busCount);
    this.groupSounds = 1;
    return buses;
  }

  addToTotal(planes: usize, stride: usize, many: u32): void {
    const total = this.total();
    for (let bus: u32 = 0; bus < min(many, this.busCount); bus++) addPlane(busAt(total, bus), planes + stride * bus, 1);
  }
}

/** Each list is a count and then addresses. */
@unmanaged
export class Pannings {
  all: usize;
  /** For each kind of panner, a list: its one panning, or 0 and then one for each choice. */
  kinds: usize;
  /** The panning that takes the field of each order. */
  fields: usize;
}

/** 0 beyond the list's end. */
function entry(list: usize, index: u32): usize {
  return index < load<u32>(list) ? load<usize>(list + 4 * index, 4) : 0;
}

function pan(pannings: Pannings, track: Track, grouped: bool): void {
  const choices = entry(pannings.kinds, track.panner.kind);
  if (!choices) return;
  const found = entry(choices, 0) || entry(choices, <u32>track.panner.setting(CHOICE, 0));
  if (!found) return;
  const panning = changetype<Panning>(found);
  call_indirect(panning.kernel, panning.context, track, grouped ? panning.group() : panning.total(), busAt(0, 1));
}

/** A copy of a track in scratch planes, with one of its panners and a share of its signal that moves over the block. */
function shareOf(track: Track, panner: TrackPanner, first: f32, last: f32): Track {
  const copy = changetype<Track>(takePlanes(3));
  const start = changetype<usize>(track);
  const pannerBytes = changetype<usize>(track.outgoingPanner) - changetype<usize>(track.panner);
  memory.copy(changetype<usize>(copy), start, changetype<usize>(trackOf(start, 1, count)) - start);
  memory.copy(changetype<usize>(copy.panner), changetype<usize>(panner), pannerBytes);
  const slope = f32x4.splat((last - first) / <f32>count);
  for (let at: usize = 0; at < blockBytes(); at += 16) {
    const share = f32x4.add(f32x4.splat(first), f32x4.mul(slope, samplesAt(at)));
    v128.store(copy.signal + at, f32x4.mul(v128.load(copy.signal + at), share));
  }
  return copy;
}

function panTrack(pannings: Pannings, track: Track, grouped: bool): void {
  const mark = scratchMark();
  const first = track.outgoingFirst;
  const last = track.outgoingLast;
  if (first > 0 || last > 0) {
    pan(pannings, shareOf(track, track.outgoingPanner, first, last), grouped);
    releasePlanes(mark);
    pan(pannings, shareOf(track, track.panner, 1 - first, 1 - last), grouped);
  } else pan(pannings, track, grouped);
  releasePlanes(mark);
}

function endGroup(pannings: Pannings): void {
  for (let index: u32 = 0; entry(pannings.all, index); index++) {
    const panning = changetype<Panning>(entry(pannings.all, index));
    if (panning.groupSounds) panning.addToTotal(panning.group(), busAt(0, 1), panning.busCount);
    panning.groupSounds = 0;
  }
}

/** Adds a frame's tracks and fields to the feeds. Bit n of `fields` says that it has a field of order n. */
export function panFrame(pannings: Pannings, frame: usize, emitters: i32, fields: u32, feeds: usize): void {
  for (let first = 0; first < emitters; first += GROUP) {
    for (let index = first; index < min(first + GROUP, emitters); index++) {
      const track = trackOf(frame, index, count);
      if (track.presence != 0) panTrack(pannings, track, first > 0);
    }
    if (first) endGroup(pannings);
  }
  let field = changetype<usize>(trackOf(frame, emitters, count));
  for (let order = 1; order <= HIGHEST_ORDER; order++) {
    if (!(fields & (1 << order))) continue;
    const planes = (order + 1) * (order + 1);
    changetype<Panning>(entry(pannings.fields, order - 1)).addToTotal(field, blockBytes(), planes);
    field += blockBytes() * planes;
  }
  for (let index: u32 = 0; entry(pannings.all, index); index++) {
    const panning = changetype<Panning>(entry(pannings.all, index));
    if (panning.totalSounds) followRoutes(panning.routes, panning.buses, feeds);
    panning.totalSounds = 0;
  }
}
