// How well a layout's speakers cover the sphere.
import { type Triangle, type Triangulation, triangulate } from '../space/triangulate.js';
import { RADIANS, type Vector, add, cross, direction, dot, gap, length, scale, unit } from '../space/vector.js';
import { item } from '../system/item.js';
import { formatChannels } from './channels.js';
import type { Speaker } from './layout.js';

/** Degrees within which two speakers cannot be told apart, and metres within which they are in one place. */
const COINCIDENT = { degrees: 1, metres: 0.05 };
const MOST_WARNINGS = 8;
/** Degrees between the directions that are searched for the widest gap. */
const SURVEY_STEP = 3;

const degreesOf = (cosine: number) => Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS;

export const positionOf = (speaker: Speaker): Vector => scale(direction(speaker), speaker.distance);

export interface Survey {
  /** Those that lie between speakers, and not across a gap. */
  triangles: number;
  /** The share of all directions that lie in those triangles. */
  enclosed: number;
  /** The direction that is furthest from any speaker, and by how many degrees. */
  furthest: { direction: Vector; degrees: number };
}

export class Coverage {
  /** The speakers that are panned to. */
  readonly speakers: Speaker[];
  readonly triangulation: Triangulation;
  #directions: Vector[];
  /** For each triangle, the vectors that give each corner's gain for a direction. */
  #inverses: Vector[][];
  #latest = 0;

  constructor(layout: readonly Speaker[]) {
    this.speakers = layout.filter(({ direct }) => !direct);
    this.#directions = this.speakers.map(direction);
    this.triangulation = triangulate(this.#directions);
    this.#inverses = this.triangulation.triangles.map((triangle) => {
      const at = (index: number) => item(this.triangulation.corners, item(triangle, index % 3)).position;
      const volume = dot(at(0), cross(at(1), at(2)));
      return [0, 1, 2].map((index) => scale(cross(at(index + 1), at(index + 2)), 1 / volume));
    });
  }

  /** The speaker that a corner is. Of several in one direction it is the first. */
  speakerAt(corner: number): Speaker | undefined {
    const { position, feed } = item(this.triangulation.corners, corner);
    const index = [...feed.keys()].find((fed) => gap(item(this.#directions, fed), position) < 1e-9);
    return index === undefined ? undefined : this.speakers[index];
  }

  /** Whether a corner stands in a gap. One in the middle of a face of speakers lies inside the sphere, and does not. */
  inGap(corner: number): boolean {
    const onSphere = (index: number) => length(item(this.triangulation.corners, index).position) > 1 - 1e-9;
    if (onSphere(corner)) return !this.speakerAt(corner);
    const around = this.triangulation.triangles.filter((triangle) => triangle.includes(corner)).flat();
    return around.some((other) => onSphere(other) && !this.speakerAt(other));
  }

  /** How many degrees from a direction the speakers are that VBAP plays it on, in the mean over their power. */
  blur(towards: Vector): number {
    const index = this.#triangleAround(towards);
    const gains = new Map<number, number>();
    item(this.triangulation.triangles, index).forEach((corner, place) => {
      const share = dot(item(item(this.#inverses, index), place), towards);
      for (const [speaker, gain] of item(this.triangulation.corners, corner).feed)
        gains.set(speaker, (gains.get(speaker) ?? 0) + share * gain);
    });
    let [power, energy]: [number, Vector] = [0, [0, 0, 0]];
    for (const [speaker, gain] of gains) {
      power += gain * gain;
      energy = add(energy, scale(item(this.#directions, speaker), gain * gain));
    }
    return degreesOf(dot(energy, towards) / power);
  }

  survey(): Survey {
    const { corners, triangles } = this.triangulation;
    const gaps = corners.map((_, corner) => this.inGap(corner));
    const whole = triangles.filter((triangle) => !triangle.some((corner) => gaps[corner]));
    const steps = (from: number, to: number) =>
      Array.from({ length: (from - to) / SURVEY_STEP + 1 }, (_, index) => from - index * SURVEY_STEP);
    const grid = steps(90, -90).flatMap((elevation) =>
      steps(180, -180).map((azimuth) => direction({ azimuth, elevation })),
    );
    const furthest = grid
      .map((at) => ({
        direction: at,
        degrees: degreesOf(Math.max(...this.#directions.map((other) => dot(at, other)))),
      }))
      .reduce((worst, next) => (next.degrees > worst.degrees + 1e-6 ? next : worst));
    const enclosed = whole.reduce((sum, triangle) => sum + this.#solidAngle(triangle), 0) / (4 * Math.PI);
    return { triangles: whole.length, enclosed, furthest };
  }

  #solidAngle(triangle: Triangle): number {
    const [a, b, c] = triangle.map((corner) => unit(item(this.triangulation.corners, corner).position)) as [
      Vector,
      Vector,
      Vector,
    ];
    return 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }

  /** Neighbouring directions are mostly in the same one. */
  #triangleAround(towards: Vector): number {
    const holds = (inverse: Vector[]) => inverse.every((row) => dot(row, towards) > -1e-6);
    if (!holds(item(this.#inverses, this.#latest))) this.#latest = Math.max(0, this.#inverses.findIndex(holds));
    return this.#latest;
  }
}

/** What is allowed in a layout but probably not meant. */
export function layoutWarnings(layout: readonly Speaker[]): string[] {
  const listed = (speakers: readonly Speaker[]) => formatChannels(speakers.map(({ channel }) => channel));
  const panned = layout.filter(({ direct }) => !direct);
  const groups: Speaker[][] = [];
  for (const speaker of panned) {
    const near = (group: Speaker[]) =>
      degreesOf(dot(direction(item(group, 0)), direction(speaker))) < COINCIDENT.degrees;
    const group = groups.find(near);
    if (group) group.push(speaker);
    else groups.push([speaker]);
  }
  const warnings = groups.flatMap((group) => {
    if (group.length < 2) return [];
    const together = group.every((other) => gap(positionOf(other), positionOf(item(group, 0))) < COINCIDENT.metres);
    const how = together ? 'in the same place' : 'in the same direction from the listener';
    return `channels ${listed(group)} are coincident: they are ${how}`;
  });
  const central = panned.filter(({ distance }) => distance === 0);
  if (central.length)
    warnings.unshift(`channel ${listed(central)} is where the listener is, so its direction means little`);
  const more = warnings.length - MOST_WARNINGS;
  return more > 1 ? [...warnings.slice(0, MOST_WARNINGS), `${more} more sets of speakers are coincident`] : warnings;
}
