// Speakers sorted into rings, one above another.
import { item } from '../system/item.js';
import { type Bearing, wrapAzimuth } from './vector.js';

/** Speakers that count as one, by their indices. */
export interface Post {
  azimuth: number;
  speakers: number[];
}

export interface Layer {
  elevation: number;
  /** In order of azimuth. */
  posts: Post[];
}

/** Degrees: the most that a ring's elevations differ, the least between its posts, and the nearest to a pole that it is. */
const THICKEST = 15;
const CLOSEST = 1;
const POLAR = 88;
const TIE = 1e-6;

type Member = Bearing & { index: number };

const meanOf = (values: readonly number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** Cuts a list before each member for which `cuts` holds. */
function runs(members: readonly Member[], cuts: (before: Member, member: Member) => boolean): Member[][] {
  const starts = [...members.keys()].filter((at) => !at || cuts(item(members, at - 1), item(members, at)));
  return starts.map((start, index) => members.slice(start, starts[index + 1]));
}

/** Cuts speakers in order of elevation at their widest steps, until every part is thin. */
function thinRings(members: readonly Member[]): Member[][] {
  const heights = members.map(({ elevation }) => elevation);
  if (Math.max(...heights) - Math.min(...heights) <= THICKEST - TIE) return members.length ? [[...members]] : [];
  const widest = Math.max(...heights.slice(1).map((height, at) => height - item(heights, at)));
  return runs(members, (before, member) => member.elevation - before.elevation > widest - TIE).flatMap(thinRings);
}

function postsOf(ring: readonly Member[]): Post[] {
  const sorted = ring
    .map((member) => ({ ...member, azimuth: wrapAzimuth(member.azimuth) }))
    .sort((a, b) => a.azimuth - b.azimuth);
  const groups = runs(sorted, (before, member) => member.azimuth - before.azimuth > CLOSEST + TIE);
  if (groups.length > 1 && item(sorted, 0).azimuth + 360 - item(sorted, sorted.length - 1).azimuth <= CLOSEST + TIE) {
    const behind = groups.shift() ?? [];
    groups.at(-1)?.push(...behind.map((member) => ({ ...member, azimuth: member.azimuth + 360 })));
  }
  return groups.map((group) => ({
    azimuth: meanOf(group.map(({ azimuth }) => azimuth)),
    speakers: group.map(({ index }) => index),
  }));
}

/** From the lower pole to the upper. A pole with no speaker of its own is played by all of the layer beside it. */
export function layersOf(bearings: readonly Bearing[]): Layer[] {
  const members = bearings.map((bearing, index) => ({ ...bearing, index })).sort((a, b) => a.elevation - b.elevation);
  const rings = thinRings(members.filter(({ elevation }) => Math.abs(elevation) <= POLAR));
  const pole = (side: number): Layer => {
    const own = members.filter(({ elevation }) => side * elevation > POLAR);
    const players = own.length ? own : (rings.at(side > 0 ? -1 : 0) ?? members);
    return { elevation: 90 * side, posts: [{ azimuth: 0, speakers: players.map(({ index }) => index) }] };
  };
  const between = rings.map((ring) => ({
    elevation: meanOf(ring.map(({ elevation }) => elevation)),
    posts: postsOf(ring),
  }));
  return [pole(-1), ...between, pole(1)];
}
