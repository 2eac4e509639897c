// Which directions each view lights, and from that the soft edges: views share a direction's light by their claims to it.
import { type Vector, direction, dot } from '../space/vector.js';
import { directionAt, placeOf, within } from './lens.js';
import { type Pins, pinningOf } from './pins.js';
import type { View } from './scene.js';
import { type Grid, gridOf, lookUp, rasterise } from './sheet.js';
import type { Point } from './surfaces.js';

const EDGE_NODES = 257;
const INVERSE_NODES = 513;
const COARSE_NODES = 129;
/** Keeps a node on the picture's very edge, where every claim is 0, just inside it. */
const INSET = 1e-5;

export const FOOTPRINT = { width: 384, height: 192 };

/** For each place in a warp's source, its place in the viewport. */
function inverted(warp: Grid): Grid {
  const [places, sources, used, triangles]: [number[], number[], boolean[], number[]] = [[], [], [], []];
  for (let node = 0; node < COARSE_NODES ** 2; node++) {
    const [column, row] = [node % COARSE_NODES, Math.floor(node / COARSE_NODES)];
    const place: Point = [column / (COARSE_NODES - 1), row / (COARSE_NODES - 1)];
    const source = lookUp(warp, place);
    places.push(...(source ?? [0, 0]));
    sources.push(...place);
    used.push(!!source);
    const [left, below, opposite] = [node - 1, node - COARSE_NODES, node - COARSE_NODES - 1];
    if (column && row && [node, left, below, opposite].every((corner) => used[corner]))
      triangles.push(node, left, opposite, node, opposite, below);
  }
  return rasterise(warp.name, [INVERSE_NODES, INVERSE_NODES], { places, sources, triangles });
}

const inverses = new WeakMap<Grid, Grid>();

/** A view, as the room sees it. */
export class Beam {
  #pinning;
  #inverse?: Grid;

  constructor(
    readonly view: View,
    pins: Pins,
  ) {
    this.#pinning = pinningOf(pins);
    const { warp } = view;
    if (warp) inverses.set(warp, (this.#inverse = inverses.get(warp) ?? inverted(warp)));
  }

  directionAt(place: Point): Vector | undefined {
    const { lens, warp } = this.view;
    const source = warp ? lookUp(warp, place) : place;
    return source && directionAt(lens, source);
  }

  /** Greatest in the middle of its picture, and 0 at the edges, beyond them and where the pins push it off the output. */
  claim(toward: Vector, place?: Point): number {
    return this.margins(toward, place).reduce((product, margin) => product * margin);
  }

  /** How far inside each edge a direction is, in shares of the picture: its own edges, the output's, and a fisheye's rim. */
  margins(toward: Vector, known?: Point): number[] {
    const { lens, area } = this.view;
    const source = known ?? placeOf(lens, toward);
    const place = known ?? (source && this.#inverse ? lookUp(this.#inverse, source) : source);
    if (!place) return [0];
    const [face] = lens.faces;
    const round = face?.rim ? (1 - (Math.acos(Math.min(1, dot(toward, face.axes[2]))) / face.rim) ** 2) / 4 : 1;
    const [[u, v], [x, y]] = [place, this.#pinning(within(area, place))];
    const margins = [u, 1 - u, v, 1 - v, x, 1 - x, y, 1 - y, round, round];
    return margins.every((margin) => margin > 0) ? margins : [0];
  }
}

const inset = (share: number) => Math.min(1 - INSET, Math.max(INSET, share));
const lighting = (beams: readonly Beam[], toward: Vector) =>
  beams.map((beam) => beam.claim(toward)).filter((claim) => claim > 0);

/** The most beams that light any one direction. */
export function deepestOverlap(beams: readonly Beam[]): number {
  let most = 1;
  for (const beam of beams) {
    for (let probe = 0; probe < 32 * 32; probe++) {
      const toward = beam.directionAt([inset((probe % 32) / 31), inset(Math.floor(probe / 32) / 31)]);
      if (toward) most = Math.max(most, lighting(beams, toward).length);
    }
  }
  return most;
}

/** A view's `edges`. Each of the beams that light a direction makes up its part of the black that is missing there. */
export function softEdges(own: Beam, others: readonly Beam[], deepest: number): Grid {
  return gridOf('the soft edges', [EDGE_NODES, EDGE_NODES], ([x, y]) => {
    const place: Point = [inset(x), inset(y)];
    const toward = own.directionAt(place);
    const claims = toward ? lighting(others, toward) : [];
    const mine = toward && claims.length ? own.claim(toward, place) : 1;
    const count = claims.length + 1;
    return [mine && mine / claims.reduce((sum, claim) => sum + claim, mine), Math.max(0, deepest / count - 1), 0, 1];
  });
}

/** An equirectangular map of what these beams light, the bottom row first: 0 outside, and rising steeply from the edge. */
export function footprintOf(beams: readonly Beam[]): Uint8Array {
  const { width, height } = FOOTPRINT;
  return Uint8Array.from({ length: width * height }, (_, cell) => {
    const azimuth = 180 - (360 * ((cell % width) + 0.5)) / width;
    const toward = direction({ azimuth, elevation: (180 * (Math.floor(cell / width) + 0.5)) / height - 90 });
    const margin = beams.reduce((most, beam) => Math.max(most, Math.min(...beam.margins(toward))), 0);
    return Math.min(255, Math.ceil(3000 * margin));
  });
}
