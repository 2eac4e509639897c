import { describe } from './describe';
import { beginEmission, emission } from './emission';
import { Track } from './frame';
import { HELD_DOUBLES, HELD_FLOATS, LOOK_AHEAD, copy, fillFloats, holdFloats, holdsInPlace } from './hold';
import { accumulate, narrow } from './maths';
import { Note } from './notes/note';
import { balance } from './signals/scan';
import { Slot } from './slot';
import { count, doubleBytes, floatBytes, now, planeBytes, releasePlanes, scratchMark, takePlanes } from './span';
import { plays, rewind, run } from './unit';

const MOTION = 0;
const SOUND = 1;
const PANNER = 2;
/** How long a band-limiting kernel rings, in samples. */
const RINGING = 64;

/** One signal with one trajectory. Its three slots follow this header, and then what is held back of x, y and z. */
@unmanaged
export class Emitter {
  /** The note that it plays, or 0 if it always sounds. */
  note: usize;
  /** That of the last note that it began. */
  serial: u32;
  awake: bool;
  /** The longest flight of that note, in samples. */
  farthest: f64;
  /** What is taken from a scan to leave it with a mean of 0. */
  offset: f64;

  slot(index: i32): Slot {
    return changetype<Slot>(changetype<usize>(this) + offsetof<Emitter>() + offsetof<Slot>() * index);
  }

  held(axis: i32): usize {
    return changetype<usize>(this.slot(3)) + HELD_FLOATS * axis;
  }

  /** Renders the span into the track, `offset` samples into the block. */
  render(track: Track, offset: i32, blockSize: i32): void {
    const mark = scratchMark();
    const stride = (<usize>blockSize) << 2;
    const out = track.signal + 4 * offset;
    beginEmission();
    if (!offset) track.presence = track.pitch = 0;
    if (!offset || !this.slot(PANNER).current) describe(this.slot(PANNER), track, 0, now);
    const waking = this.isSounding() && this.begin();
    if (this.awake) {
      this.move(out + stride, stride, !waking ? -1 : track.presence ? 0 : offset);
      this.sound(out, count == blockSize);
      track.presence = 1;
      track.pitch = <f32>emission.pitch;
    } else this.rest(out, stride);
    if (offset + count == blockSize) describe(this.slot(PANNER), track, 1, now + count);
    releasePlanes(mark);
  }

  private isSounding(): bool {
    const sound = this.slot(SOUND);
    const note = changetype<Note>(this.note);
    if (this.note && (note.idle || note.onset == now)) sound.settle();
    else sound.advance();
    const sounding = (plays(sound.current) || plays(sound.outgoing)) && !(this.note && note.idle);
    if (!sounding) this.awake = false;
    return sounding;
  }

  /** Returns whether it starts with this span. Each note starts its orbit and its sound afresh. */
  private begin(): bool {
    const note = changetype<Note>(this.note);
    const fresh = this.note != 0 && note.serial != this.serial;
    const waking = fresh || !this.awake;
    if (waking) this.slot(MOTION).settle();
    if (waking) this.offset = 0;
    if (fresh) {
      rewind(this.slot(MOTION).current);
      rewind(this.slot(SOUND).current);
      this.serial = note.serial;
      this.farthest = 0;
    }
    if (this.note) note.emit();
    this.awake = true;
    return waking;
  }

  private rest(out: usize, stride: usize): void {
    this.slot(MOTION).settle();
    fillFloats(out, 0, count);
    for (let axis = 0; axis < 3; axis++)
      fillFloats((out += stride), load<f32>(this.held(axis) + HELD_FLOATS - 4), count);
  }

  /** Unless `earlier` is negative, so many samples before the span take its first position, so that no trail leads there. */
  private move(out: usize, stride: usize, earlier: i32): void {
    emission.distance = takePlanes(1);
    const position = takePlanes(3);
    this.slot(MOTION).advance();
    this.slot(MOTION).blend(position, 3);
    if (earlier < 0 && holdsInPlace()) {
      const kept = doubleBytes() - HELD_DOUBLES;
      for (let axis = 0; axis < 3; axis++) copy(out + axis * stride, this.held(axis), HELD_FLOATS);
      measure(position, 0, kept, out + HELD_FLOATS, stride);
      measure(position, kept, kept + HELD_DOUBLES, this.held(0), HELD_FLOATS);
    } else this.holdAside(position, out, stride, earlier);
    releasePlanes(position);
  }

  private holdAside(position: usize, out: usize, stride: usize, earlier: i32): void {
    const floats = takePlanes(3);
    measure(position, 0, doubleBytes(), floats, planeBytes);
    for (let axis = 0; axis < 3; axis++, out += stride) {
      const plane = floats + axis * planeBytes;
      if (earlier >= 0) {
        fillFloats(this.held(axis), load<f32>(plane), LOOK_AHEAD);
        fillFloats(out - 4 * earlier, load<f32>(plane), earlier);
      }
      holdFloats(plane, out, this.held(axis));
    }
  }

  private sound(out: usize, whole: bool): void {
    // Kernels overrun a span that ends inside a vector, so part of a block is made aside and copied in.
    const samples = whole ? out : takePlanes(1);
    const slot = this.slot(SOUND);
    if (slot.until > now) crossFade(slot, samples);
    else run(slot.current, 0, samples);
    if (emission.lopsided || this.offset) this.offset = balance(samples, this.offset);
    this.farthest = max(this.farthest, emission.flight);
    if (this.note) changetype<Note>(this.note).hear(samples, this.farthest + LOOK_AHEAD + RINGING);
    if (!whole) copy(out, samples, 4 * count);
  }
}

function length(x: v128, y: v128, z: v128): v128 {
  return f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z)));
}

/** Distance stays in double precision: as a float, its rounding would be phase noise on a far source. */
function measure(position: usize, at: usize, end: usize, to: usize, stride: usize): void {
  const ys = position + planeBytes;
  const zs = ys + planeBytes;
  const distances = emission.distance;
  do {
    const x0 = v128.load(position + at);
    const x1 = v128.load(position + at, 16);
    const y0 = v128.load(ys + at);
    const y1 = v128.load(ys + at, 16);
    const z0 = v128.load(zs + at);
    const z1 = v128.load(zs + at, 16);
    v128.store(distances + at, length(x0, y0, z0));
    v128.store(distances + at, length(x1, y1, z1), 16);
    v128.store(to, narrow(x0, x1));
    v128.store(to + stride, narrow(y0, y1));
    v128.store(to + 2 * stride, narrow(z0, z1));
    to += 16;
  } while ((at += 32) < end);
}

/** Each chain fades itself, at the source, so the old one is kept until all that it has emitted has arrived. */
function crossFade(slot: Slot, out: usize): void {
  const share = (emission.fade = slot.outgoingShare());
  const old = takePlanes(1);
  if (plays(slot.outgoing)) run(slot.outgoing, 0, old);
  else memory.fill(old, 0, floatBytes());
  slot.until = max(slot.until, slot.fadeStart + slot.fadeSamples + emission.flight + LOOK_AHEAD + RINGING);
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16)
    v128.store(share + at, f64x2.sub(f64x2.splat(1), v128.load(share + at)));
  if (plays(slot.current)) run(slot.current, 0, out);
  else memory.fill(out, 0, floatBytes());
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) accumulate(out + at, v128.load(old + at));
}

export function emitterBytes(): usize {
  return offsetof<Emitter>() + 3 * (offsetof<Slot>() + HELD_FLOATS);
}

export function setEmitter(emitter: Emitter, note: usize): void {
  emitter.note = note;
}

/** The slot of the motion (0), the sound (1) or the panner (2). */
export function slotOf(emitter: Emitter, index: i32): Slot {
  return emitter.slot(index);
}
