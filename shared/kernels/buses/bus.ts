import { emission } from '../emission';
import { Emitter } from '../emitter';
import { Track } from '../frame';
import { copy } from '../hold';
import { accumulate, loadNarrow } from '../maths';
import { ambix } from '../mixer/ambix';
import { Slot } from '../slot';
import {
  bytesOfPlane,
  count,
  doubleBytes,
  enterSpan,
  floatBytes,
  now,
  planeBytes,
  releasePlanes,
  scratchMark,
  takePlanes,
} from '../span';
import { Unit, plays, run } from '../unit';
import { channelOf, channelsOf, clearField, takeField } from './field';

const HEADER: usize = 64;

/** Where voices are summed as Ambisonics, and then go through a chain together. The field of their sum follows. */
@unmanaged
export class Bus extends Slot {
  order: usize;

  get sum(): usize {
    return changetype<usize>(this) + HEADER;
  }

  /** Adds the span to a field of the frame, `offset` samples into its planes, and starts a new sum. */
  render(field: usize, offset: i32, blockSize: i32): void {
    const mark = scratchMark();
    this.advance();
    // A bus that comes or goes passes its voices whole, since their panners fade. Its recording fades itself.
    const whole = !plays(this.current) || !plays(this.outgoing);
    if (this.outgoing && !plays(this.current)) this.until = this.fadeStart + 3 * this.fadeSamples;
    const shares: usize = this.until > now ? this.outgoingShare() : 0;
    for (let at = shares, end = shares + doubleBytes(); shares && !plays(this.outgoing) && at < end; at += 16) {
      v128.store(at, f64x2.sub(f64x2.splat(1), v128.load(at)));
    }
    emission.fade = whole ? shares : 0;
    for (let outgoing = 0; outgoing < 2; outgoing++) {
      const chain = outgoing ? this.outgoing : this.current;
      if (!plays(chain)) continue;
      const out = takeField(this.order);
      run(chain, this.order, out);
      for (let acn = 0; acn < channelsOf(this.order); acn++) {
        const samples = channelOf(out, acn);
        const to = field + 4 * (acn * blockSize + offset);
        if (!whole) fade(samples, shares, outgoing == 1);
        for (let at: usize = 0, end = floatBytes(); at < end; at += 16) accumulate(samples + at, v128.load(to + at));
        copy(to, samples, 4 * count);
      }
      releasePlanes(out);
    }
    clearField(this.sum, this.order);
    releasePlanes(mark);
  }
}

function fade(samples: usize, outgoingShares: usize, outgoing: bool): void {
  for (let at: usize = 0, end = floatBytes(); at < end; at += 16) {
    const share = loadNarrow(outgoingShares + 2 * at);
    v128.store(samples + at, f32x4.mul(v128.load(samples + at), outgoing ? share : f32x4.sub(f32x4.splat(1), share)));
  }
}

/** The span of a track as a track of its own, in scratch memory, whose planes are whole vectors long. */
function excerpt(track: Track, offset: i32, blockSize: i32): Track {
  const part = changetype<Track>(takePlanes(4));
  for (let plane = 0; plane < 4; plane++) {
    const to = part.signal + floatBytes() * plane;
    v128.store(to + floatBytes() - 16, f32x4.splat(0));
    copy(to, track.signal + 4 * (plane * blockSize + offset), 4 * count);
  }
  return part;
}

/** The unit is an Ambisonic panner's: its cells after the first are the panner's own. */
function encode(unit: Unit, part: Track): void {
  const bus = changetype<Bus>(unit.resource);
  const samples = count;
  for (let index = 0; index < 4; index++)
    part.panner.setSetting(index >> 1, index & 1, unit.cell(1 + (index >> 1)).at(index & 1 ? now + samples : now));
  enterSpan(now, (samples + 3) & ~3);
  ambix(<i32>bus.order, part, bus.sum, planeBytes >> 1);
  enterSpan(now, samples);
}

/** The send grows as the root of the distance beyond 1 m. The unit's cell is its level there. */
function send(unit: Unit, part: Track): void {
  const levels = unit.cell(0).sweep();
  const bytes = floatBytes();
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(part.signal + bytes + at);
    const y = v128.load(part.signal + 2 * bytes + at);
    const z = v128.load(part.signal + 3 * bytes + at);
    const square = f32x4.pmax(f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z)), f32x4.splat(1));
    const level = f32x4.mul(loadNarrow(levels + 2 * at), f32x4.sqrt(f32x4.sqrt(square)));
    accumulate(changetype<Bus>(unit.resource).sum + at, f32x4.mul(v128.load(part.signal + at), level));
  }
}

/** Adds an emitter's span to the buses that its panner reads: its own, and through that unit's input the reverb. */
export function feedBuses(emitter: Emitter, track: Track, offset: i32, blockSize: i32): void {
  const slot = emitter.slot(2);
  for (let outgoing = 0; outgoing < 2; outgoing++) {
    const chain = outgoing ? slot.outgoing : slot.current;
    const panner = changetype<Unit>(chain);
    if (!chain || !(panner.resource | panner.input) || !track.presence) continue;
    const mark = scratchMark();
    const part = excerpt(track, offset, blockSize);
    if (slot.outgoing) fade(part.signal, slot.outgoingShare(), outgoing == 1);
    if (panner.resource) encode(panner, part);
    if (panner.input) send(changetype<Unit>(panner.input), part);
    releasePlanes(mark);
  }
}

/** The start of a bus's chain. Resource: the bus. */
export function busSum(unit: Unit, order: usize, out: usize): void {
  for (let acn = 0; acn < channelsOf(order); acn++)
    copy(channelOf(out, acn), channelOf(changetype<Bus>(unit.resource).sum, acn), floatBytes());
}

export function busBytes(order: usize, blockSize: i32): usize {
  return HEADER + (bytesOfPlane(blockSize) >> 1) * channelsOf(order);
}

export function setBus(bus: Bus, order: usize): void {
  bus.order = order;
}
