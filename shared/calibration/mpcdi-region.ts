// What MPCDI's XML says of one region.
import { parseQuantity } from '../files/table.js';
import type { XmlElement } from '../files/xml.js';
import { quote } from '../schema/suggest.js';
import { type Vector, cross, dot, gap, length } from '../space/vector.js';
import type { Area, Frustum, Region } from './calibration.js';
import { aimOf, frustumFault } from './frustum.js';
import type { Axes } from './warps.js';

/** The number between a child's tags. With no fallback it must be there. */
export function numberIn(parent: XmlElement, name: string, fallback?: number): number {
  if (fallback !== undefined && !parent.child(name)?.text) return fallback;
  const element = parent.needed(name);
  const parsed = parseQuantity(element.text);
  if (!parsed || parsed.unit || !Number.isFinite(parsed.value))
    throw element.refusal(`expected a number, found ${quote(element.text)}`);
  return parsed.value;
}

export function sizeOf(region: XmlElement): Region['size'] {
  const size: Region['size'] = [region.number('xResolution', 0), region.number('yResolution', 0)];
  if (!size.every((side) => Number.isInteger(side) && side >= 0))
    throw region.refusal(`a resolution of ${size.join(' × ')} is not a whole number of pixels`);
  return size.every(Boolean) ? size : undefined;
}

/** MPCDI measures from the top of the buffer. */
export function areaOf(region: XmlElement): Area {
  const [width, height] = [region.number('xSize', 1), region.number('ySize', 1)];
  if (width <= 0 || height <= 0) throw region.refusal('xSize and ySize must be above 0');
  return { x: region.number('x', 0), y: 1 - region.number('y', 0) - height, width, height };
}

export function frustumOf(region: XmlElement): Frustum {
  const element = region.needed('frustum');
  const angle = (name: string) => numberIn(element, name);
  const edges = {
    left: 0 - angle('leftAngle'),
    right: angle('rightAngle'),
    up: angle('upAngle'),
    down: 0 - angle('downAngle'),
  };
  const fault = frustumFault(edges);
  if (fault) throw element.refusal(`${fault}; leftAngle and downAngle are signed, and usually negative`);
  return { ...aimOf(angle('yaw'), angle('pitch'), angle('roll')), ...edges };
}

export function frameVector(frame: XmlElement, name: 'pos' | 'yaw' | 'pitch' | 'roll'): Vector {
  return [numberIn(frame, `${name}x`, 0), numberIn(frame, `${name}y`, 0), numberIn(frame, `${name}z`, 0)];
}

/**
 * The axes of the file's points, where every region's coordinate frame gives the same ones, with y or z up.
 * Yaw turns about the axis that points down, pitch about the one that points right, and roll about the front.
 */
export function sharedAxes(regions: readonly XmlElement[]): Axes | undefined {
  const frames = regions.map((region) => {
    const frame = region.child('coordinateFrame');
    return frame && ([frameVector(frame, 'yaw'), frameVector(frame, 'pitch'), frameVector(frame, 'roll')] as const);
  });
  const [first] = frames;
  if (!first || frames.some((frame) => String(frame) !== String(first))) return undefined;
  const [down, right, front] = first;
  const upright = Math.abs(right[0]) === 1 && (down[1] === -1 || down[2] === -1);
  if (!upright || first.some((axis) => length(axis) !== 1) || gap(cross(right, down), front) > 0) return undefined;
  return (...point) => [dot(point, front), -dot(point, right), -dot(point, down)];
}
