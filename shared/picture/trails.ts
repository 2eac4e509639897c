import type { Look } from './looks.js';
import { PositionRing } from './position-ring.js';
import type { Positions } from './positions.js';

/** What there is to draw of one emitter at one time. */
export interface Stretch {
  ring: PositionRing;
  look: Look;
  /** Its newest point, and the number of steps that lead to it. */
  head: number;
  steps: number;
  /** Points since the head: more than 0 once the emitter is idle. */
  idle: number;
  /** Points in a whole trail. */
  lifetime: number;
}

/** Every emitter's recent positions. It holds nothing of the GL's, so it outlives a lost context. */
export class Trails {
  /** One for each emitter. Those that have none are not drawn. */
  looks: readonly Look[] = [];
  #rings: (PositionRing | undefined)[] = [];
  #stride = 1;
  #end = 0;

  /** `lead` is how many seconds before they are drawn positions may arrive. */
  constructor(
    private readonly sampleRate: number,
    private readonly lead: number,
  ) {}

  get pointsPerSecond(): number {
    return this.sampleRate / this.#stride;
  }

  /** The last sample that has come, or −1. */
  get newest(): number {
    return this.#end * this.#stride - 1;
  }

  get rings(): readonly (PositionRing | undefined)[] {
    return this.#rings;
  }

  clear(): void {
    [this.#rings, this.#end] = [[], 0];
  }

  add(positions: Positions): void {
    const { emitters, stride, first, count, values } = positions;
    if (stride !== this.#stride) this.clear();
    this.#stride = stride;
    this.#end = Math.max(this.#end, first + count);
    for (let emitter = 0; emitter < emitters; emitter++) {
      const glow = values[3 * count * emitters + emitter];
      if (!glow) continue;
      const needed = ((this.looks[emitter]?.seconds ?? 0) + this.lead) * this.pointsPerSecond + count + 2;
      let ring = this.#rings[emitter];
      if (!ring || needed > ring.capacity)
        ring = this.#rings[emitter] = new PositionRing(ring ? 1.25 * needed : needed, ring);
      ring.add(positions, emitter, glow);
    }
  }

  /** The trails as they are at a sample, or as far as their positions go. */
  at(sample: number): Stretch[] {
    const now = Math.floor(Math.min(sample, this.newest) / this.#stride);
    return this.looks.flatMap((look, emitter) => {
      const ring = this.#rings[emitter];
      if (!ring) return [];
      const head = Math.min(now, ring.end - 1);
      const lifetime = Math.round(look.seconds * this.pointsPerSecond);
      const steps = head - Math.max(ring.start, now - lifetime);
      return steps < 0 ? [] : { ring, look, head, steps, idle: now - head, lifetime };
    });
  }
}
