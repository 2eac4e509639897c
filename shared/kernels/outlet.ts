import { beginEmission, emission, resumeEmission } from './emission';
import { Slot } from './slot';
import { bytesOfPlane, count, now, rate, releasePlanes, scratchMark } from './span';
import { plays, run } from './unit';

/** After it has left the show, an outlet goes on for this long, for the chains that still read it as they fade. */
const LINGER_SECONDS = 10;
const HEADER: usize = 64;

/** Planes of doubles that are worked out once a span for any number of readers: a lane, a shared motion or a matrix. */
@unmanaged
export class Outlet extends Slot {
  /** The sample after the last span that it has worked out. */
  reached: f64;
  planeCount: i32;
  /** The first plane has one value throughout. */
  flat: bool;

  get planes(): usize {
    return changetype<usize>(this) + HEADER;
  }

  refresh(): void {
    this.reached = now + count;
    if (this.waiting && this.outgoing && !plays(this.current)) {
      this.current = this.outgoing;
      this.until = 0;
    }
    this.advance();
    const mark = scratchMark();
    const reader = emission;
    beginEmission();
    if (plays(this.current)) this.blend(this.planes, this.planeCount);
    else if (plays(this.outgoing)) {
      this.until = this.fadeStart + LINGER_SECONDS * rate;
      run(this.outgoing, 0, this.planes);
    }
    resumeEmission(reader);
    releasePlanes(mark);
    let same = 1;
    while (same <= count && load<f64>(this.planes + 8 * same) == load<f64>(this.planes)) same++;
    this.flat = same > count;
  }
}

/** An outlet, worked out for this span. One may read another, so whoever asks first has that done. */
export function outletAt(address: usize): Outlet {
  const outlet = changetype<Outlet>(address);
  if (outlet.reached != now + count) outlet.refresh();
  return outlet;
}

export function outletBytes(planes: i32, blockSize: i32): usize {
  return HEADER + bytesOfPlane(blockSize) * planes;
}

export function setOutlet(outlet: Outlet, planes: i32): void {
  outlet.planeCount = planes;
}

/** Host, between blocks: the first value of the last span. */
export function outletValue(outlet: Outlet): f64 {
  return load<f64>(outlet.planes);
}
