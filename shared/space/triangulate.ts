import { item } from '../system/item.js';
import { closeHull } from './closure.js';
import { type Face, edgesOf } from './faces.js';
import { RADIANS, type Vector, gap, mean } from './vector.js';

/** The gain that each speaker gets, by its index. */
export type Feed = Map<number, number>;

/** A speaker, or a virtual one that is mixed into others. */
export interface Corner {
  /** A virtual one is in a `gap`, or in the middle of a `face`. */
  kind: 'speaker' | 'gap' | 'face';
  position: Vector;
  feed: Feed;
}

export type Triangle = [number, number, number];

/** Triangles, anticlockwise from outside, that cover every direction exactly once. */
export interface Triangulation {
  corners: Corner[];
  triangles: Triangle[];
}

/** Speakers closer together than this share one corner. */
const COINCIDENT = 0.1 * RADIANS;
const TIE = 1e-7;

/** The product of two feeds. That of a feed with itself is its power. */
export function overlap(a: Feed, b: Feed): number {
  return [...a].reduce((sum, [speaker, gain]) => sum + gain * (b.get(speaker) ?? 0), 0);
}

function sumFeeds(feeds: readonly Feed[], weight: number): Feed {
  const sum: Feed = new Map();
  for (const feed of feeds)
    for (const [speaker, gain] of feed) sum.set(speaker, (sum.get(speaker) ?? 0) + gain * weight);
  return sum;
}

function atUnitPower(feeds: readonly Feed[]): Feed {
  return sumFeeds(feeds, 1 / Math.hypot(...sumFeeds(feeds, 1).values()));
}

function realCorners(directions: readonly Vector[]): Corner[] {
  const corners: Corner[] = [];
  directions.forEach((position, speaker) => {
    const twin = corners.find((corner) => gap(corner.position, position) < COINCIDENT);
    if (twin) twin.feed.set(speaker, 1);
    else corners.push({ kind: 'speaker', position, feed: new Map([[speaker, 1]]) });
  });
  return corners.map((corner) => ({ ...corner, feed: atUnitPower([corner.feed]) }));
}

/** A corner in a gap feeds the speakers that it shares a face with, or else what its virtual neighbours feed. */
function feedGaps(corners: readonly Corner[], faces: readonly Face[]): void {
  const unfed = () => [...corners.keys()].filter((index) => !item(corners, index).feed.size);
  for (let waiting = unfed(); waiting.length; waiting = unfed()) {
    const before = corners.map(({ feed }) => feed);
    for (const index of waiting) {
      const neighbours = new Set(faces.filter((face) => face.corners.includes(index)).flatMap((face) => face.corners));
      item(corners, index).feed = atUnitPower([...neighbours].map((neighbour) => item(before, neighbour)));
    }
  }
}

/** Whether to cut a quadrilateral from its first corner: by measures that its mirror image shares. */
function cutsFromFirst(quad: readonly Vector[]): boolean {
  const measures = [(a: Vector, b: Vector) => -gap(a, b)].concat(
    [2, 0, 1].map((axis) => (a, b) => Math.max(Math.abs(item(a, axis)), Math.abs(item(b, axis)))),
    (a, b) => {
      const upper = a[2] > b[2] ? a : b;
      return upper[0] + TIE ** 0.25 * Math.abs(upper[1]);
    },
  );
  const leads = measures.map(
    (measure) => measure(item(quad, 0), item(quad, 2)) - measure(item(quad, 1), item(quad, 3)),
  );
  return (leads.find((lead) => Math.abs(lead) > TIE) ?? 1) > 0;
}

/** Cuts a face into triangles. One that has no symmetric cut gets a virtual corner at the mean of its own. */
function cut(face: readonly number[], corners: Corner[]): Triangle[] {
  const at = (index: number) => item(face, index % face.length);
  if (face.length === 3) return [[at(0), at(1), at(2)]];
  const members = face.map((index) => item(corners, index));
  const positions = members.map(({ position }) => position);
  const straddles = positions.some(([, y]) => y > TIE) && positions.some(([, y]) => y < -TIE);
  if (face.length === 4 && !straddles) {
    const from = cutsFromFirst(positions) ? 0 : 1;
    return [1, 2].map((step) => [at(from), at(from + step), at(from + step + 1)]);
  }
  const feed = sumFeeds(
    members.map((member) => member.feed),
    1 / face.length,
  );
  const middle = corners.push({ kind: 'face', position: mean(positions), feed }) - 1;
  return edgesOf(face).map(([from, to]) => [from, to, middle]);
}

/** Covers the sphere with triangles between speakers, given as unit vectors, and virtual speakers wherever there is a gap. */
export function triangulate(directions: readonly Vector[]): Triangulation {
  const real = realCorners(directions);
  const { points, faces } = closeHull(real.map(({ position }) => position));
  const corners = points.map((position, index): Corner => real[index] ?? { kind: 'gap', position, feed: new Map() });
  feedGaps(corners, faces);
  return { corners, triangles: faces.flatMap((face) => cut(face.corners, corners)) };
}
