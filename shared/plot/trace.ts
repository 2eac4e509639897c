import type { Vector } from '../space/vector.js';

/** The excerpt is cut into this many stretches, and each keeps the start of its path. */
const STRETCHES = 24;
/** A point is kept once the path has turned by 6° since the last. */
const STRAIGHT = Math.cos((6 * Math.PI) / 180);
/** Steps shorter than this many metres have no direction to speak of in single precision. */
const SHORTEST_STEP = 1e-3;

/** A path as a bounded number of points, which are close together where it bends. */
export class Trace {
  readonly stretches: Vector[][] = [];
  /** The furthest that it gets from the listener along any axis. */
  extent = 0;
  /** Whether some stretch had more turns than there was room for. */
  thinned = false;
  #received = 0;
  #latest: Vector = [0, 0, 0];
  #heading?: Vector;

  constructor(
    private readonly frames: number,
    private readonly mostPoints: number,
  ) {}

  add(x: number, y: number, z: number): void {
    this.extent = Math.max(this.extent, Math.abs(x), Math.abs(y), Math.abs(z));
    const points = this.stretches.at(-1);
    const room = points !== undefined && points.length < this.mostPoints / STRETCHES;
    if (this.stretches.length <= (this.#received++ * STRETCHES) / this.frames) {
      if (room) points.push(this.#latest, [x, y, z]);
      this.#latest = [x, y, z];
      this.#heading = undefined;
      this.stretches.push([this.#latest]);
    } else if (room) this.#follow(points, x, y, z);
    else this.thinned = true;
    if (room && this.#received === this.frames) points.push([x, y, z]);
  }

  #follow(points: Vector[], x: number, y: number, z: number): void {
    const latest = this.#latest;
    const dx = x - latest[0];
    const dy = y - latest[1];
    const dz = z - latest[2];
    const step = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (step < SHORTEST_STEP) return;
    const heading = this.#heading;
    if (!heading || dx * heading[0] + dy * heading[1] + dz * heading[2] < STRAIGHT * step) {
      if (heading) points.push(latest);
      this.#heading = [dx / step, dy / step, dz / step];
    }
    this.#latest = [x, y, z];
  }
}
