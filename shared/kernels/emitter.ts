import { PANNER_CELLS, Track, TrackPanner } from './frame';
import { loadNarrow, narrow } from './maths';
import { Slot } from './slot';
import { count, doubleBytes, floatBytes, planeBytes, releasePlanes, scratchMark, takePlanes } from './span';
import { Unit, run } from './unit';

/** The emitter's distance from the listener at each sample of the span, as doubles, for the sound's kernels to read. */
export let distance: usize = 0;

/** One signal with one trajectory. Its slots follow this header. */
@unmanaged
export class Emitter {
  id: u32;
  padding: u32;

  slot(index: i32): Slot {
    return changetype<Slot>(changetype<usize>(this) + offsetof<Emitter>() + offsetof<Slot>() * index);
  }

  /** Writes the panners, as they are at `sample`, to one edge of the track. A change of panner starts with a block. */
  describe(track: Track, edge: i32, sample: f64): void {
    const slot = this.slot(2);
    if (!edge) slot.advance();
    track.id = this.id;
    track.presence = 1;
    describePanner(changetype<Unit>(slot.current), track.panner, edge, sample);
    if (slot.outgoing) describePanner(changetype<Unit>(slot.outgoing), track.outgoingPanner, edge, sample);
    const share = <f32>(slot.outgoing ? slot.outgoingShareAt(sample) : 0);
    if (edge) track.outgoingLast = share;
    else track.outgoingFirst = share;
  }

  /** Renders the span into the track, `offset` samples into the block. */
  render(track: Track, offset: i32, blockSize: i32): void {
    const mark = scratchMark();
    const position = takePlanes(3);
    distance = takePlanes(1);
    // Kernels overrun a span that ends inside a vector, so part of a block is made aside and copied in.
    const whole = count == blockSize;
    const stride = whole ? (<usize>blockSize) << 2 : planeBytes;
    const out = whole ? track.signal : takePlanes(4);
    move(this.slot(0), position);
    measure(position, out + stride, stride);
    sound(this.slot(1), out);
    for (let plane = 0; !whole && plane < 4; plane++) {
      memory.copy(track.signal + 4 * (plane * blockSize + offset), out + plane * stride, 4 * count);
    }
    releasePlanes(mark);
  }
}

/** A panner's unit only holds cells, the first of which is its kind: the panner itself runs in the banks. */
function describePanner(unit: Unit, panner: TrackPanner, edge: i32, sample: f64): void {
  panner.kind = <u32>unit.cell(0).value;
  for (let index = 0; index < min(PANNER_CELLS, unit.cells - 1); index++)
    panner.setSetting(index, edge, unit.cell(index + 1).at(sample));
}

function move(slot: Slot, position: usize): void {
  const fading = slot.advance();
  run(slot.current, 0, position);
  if (!fading) return;
  const old = takePlanes(3);
  run(slot.outgoing, 0, old);
  const share = slot.outgoingShare();
  for (let axis: usize = 0; axis < 3 * planeBytes; axis += planeBytes) {
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      const next = v128.load(position + axis + at);
      const behind = f64x2.sub(v128.load(old + axis + at), next);
      v128.store(position + axis + at, f64x2.add(next, f64x2.mul(behind, v128.load(share + at))));
    }
  }
}

function length(x: v128, y: v128, z: v128): v128 {
  return f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z)));
}

/** Distance stays in double precision: as a float, its rounding would be phase noise on a far source. */
function measure(position: usize, out: usize, stride: usize): void {
  const ys = position + planeBytes;
  const zs = ys + planeBytes;
  const distances = distance;
  const end = doubleBytes();
  let at: usize = 0;
  do {
    const x0 = v128.load(position + at);
    const x1 = v128.load(position + at, 16);
    const y0 = v128.load(ys + at);
    const y1 = v128.load(ys + at, 16);
    const z0 = v128.load(zs + at);
    const z1 = v128.load(zs + at, 16);
    v128.store(distances + at, length(x0, y0, z0));
    v128.store(distances + at, length(x1, y1, z1), 16);
    const to = out + (at >> 1);
    v128.store(to, narrow(x0, x1));
    v128.store(to + stride, narrow(y0, y1));
    v128.store(to + 2 * stride, narrow(z0, z1));
  } while ((at += 32) < end);
}

function sound(slot: Slot, out: usize): void {
  const fading = slot.advance();
  run(slot.current, 0, out);
  if (!fading) return;
  const old = takePlanes(1);
  run(slot.outgoing, 0, old);
  const share = slot.outgoingShare();
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const next = v128.load(out + at);
    v128.store(out + at, f32x4.add(next, f32x4.mul(f32x4.sub(v128.load(old + at), next), loadNarrow(share + 2 * at))));
  }
}

export function emitterBytes(): usize {
  return offsetof<Emitter>() + 3 * offsetof<Slot>();
}

export function setEmitter(emitter: Emitter, id: u32): void {
  emitter.id = id;
}

/** The slot of the motion (0), the sound (1) or the panner (2). */
export function slotOf(emitter: Emitter, index: i32): Slot {
  return emitter.slot(index);
}
