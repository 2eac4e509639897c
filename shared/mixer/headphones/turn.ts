import { addScaled, channelsOfOrder, degreeOf, harmonics, sphereGrid } from '../../space/harmonics.js';
import { RADIANS, type Vector } from '../../space/vector.js';
import { item } from '../../system/item.js';
import type { Headphones } from './schema.js';

/** Below this an entry is only rounding, which the kernel need not spend time on. */
const NOTHING = 1e-9;

/** Two coordinates, seen from axes that have turned from the first towards the second. */
function turned(first: number, second: number, degrees: number): [number, number] {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  return [cos * first + sin * second, cos * second - sin * first];
}

function fromHead([x, y, z]: Vector, { yaw, pitch, roll }: Headphones): Vector {
  [x, y] = turned(x, y, yaw);
  [x, z] = turned(x, z, pitch);
  [y, z] = turned(y, z, roll);
  return [x, y, z];
}

/** The matrix, row by row, that takes a field from the room's axes to the head's and gives it a gain. */
export function headMatrix(order: number, head: Headphones, gain: number): Float32Array<ArrayBuffer> {
  const channels = channelsOfOrder(order);
  const rows = Array.from({ length: channels }, () => new Float64Array(channels));
  for (const { towards, weight } of sphereGrid(order + 1)) {
    const [before, after] = [harmonics(order, towards), harmonics(order, fromHead(towards, head))];
    rows.forEach((row, acn) => addScaled(row, before, weight * (2 * degreeOf(acn) + 1) * item(after, acn)));
  }
  return Float32Array.from(
    rows.flatMap((row) => [...row]),
    (entry) => (Math.abs(entry) < NOTHING ? 0 : gain * entry),
  );
}
