// SGCT's two ways of giving a flat view. Its axes are OpenGL's.
import type { XmlElement } from '../files/xml.js';
import { RADIANS, type Vector, add, bearing, cross, dot, length, scale, subtract, unit } from '../space/vector.js';
import type { Frustum } from './calibration.js';
import { aimOf, frustumFault } from './frustum.js';
import { fromOpenGl } from './warps.js';

type Aim = ReturnType<typeof aimOf>;

const ANGLES = { yaw: ['yaw', 'heading', 'azimuth'], pitch: ['pitch', 'elevation'], roll: ['roll', 'bank'] };

export function pointOf(element: XmlElement | undefined): Vector {
  return element ? fromOpenGl(element.number('x'), element.number('y'), element.number('z')) : [0, 0, 0];
}

/** Of a view along `forward` with `up` at the top, which are unit vectors at right angles. */
function aimAlong(forward: Vector, up: Vector): Aim {
  // Looking straight up or down, the azimuth takes the place of the roll.
  const vertical = Math.abs(forward[2]) > 1 - 1e-12;
  const { azimuth } = bearing(vertical ? scale(up, -forward[2]) : forward);
  const right: Vector = [Math.sin(azimuth * RADIANS), -Math.cos(azimuth * RADIANS), 0];
  const roll = Math.atan2(dot(up, right), dot(up, cross(right, forward))) / RADIANS;
  return { azimuth, elevation: bearing(forward).elevation, roll };
}

/** By the unit quaternion whose vector is `axis` and whose scalar is `w`. */
const turned = (vector: Vector, axis: Vector, w: number) =>
  add(vector, scale(cross(axis, add(cross(axis, vector), scale(vector, w))), 2));

/** A quaternion, or with no `w` turns about z, y and x in that order. */
function rotationOf(element: XmlElement): (vector: Vector) => Vector {
  const [x, y, z] = [element.number('x', 0), element.number('y', 0), element.number('z', 0)];
  if (element.attribute('w') !== undefined) {
    const size = Math.hypot(x, y, z, element.number('w'));
    if (!size) throw element.refusal('a quaternion cannot be all zeros');
    return (vector) => turned(vector, scale([x, y, z], 1 / size), element.number('w') / size);
  }
  const about = (vector: Vector, axis: Vector, degrees: number) =>
    turned(vector, scale(axis, Math.sin((degrees * RADIANS) / 2)), Math.cos((degrees * RADIANS) / 2));
  return (vector) => about(about(about(vector, [0, 0, 1], z), [0, 1, 0], y), [1, 0, 0], x);
}

export function orientationOf(element: XmlElement | undefined): Aim {
  if (!element) return aimOf(0, 0, 0);
  element.checkSpelling(Object.values(ANGLES).flat());
  const has = (name: string) => element.attribute(name) !== undefined;
  if (['x', 'y', 'z', 'w'].some(has)) {
    const rotate = rotationOf(element);
    return aimAlong(fromOpenGl(...rotate([0, 0, -1])), fromOpenGl(...rotate([0, 1, 0])));
  }
  const angle = (names: string[]) => element.number(names.find(has) ?? '', 0);
  return aimOf(angle(ANGLES.yaw), angle(ANGLES.pitch), angle(ANGLES.roll));
}

function checked(frustum: Frustum, element: XmlElement): Frustum {
  const fault = frustumFault(frustum);
  if (fault) throw element.refusal(`${fault}; left and down are measured outward, and are usually positive`);
  return frustum;
}

export function planarFrustum(projection: XmlElement): Frustum {
  const fov = projection.needed('FOV');
  fov.checkSpelling(['hfov', 'vfov', 'left', 'right', 'up', 'down']);
  const edge = (side: string, whole: string) => {
    if ((fov.attribute(side) ?? fov.attribute(whole)) === undefined) throw fov.refusal(`it needs ${whole} or ${side}`);
    return fov.number(side, fov.number(whole, 0) / 2);
  };
  const aim = orientationOf(projection.child('Orientation') ?? projection.child('Quaternion'));
  const [left, right, up, down] = [
    edge('left', 'hfov'),
    edge('right', 'hfov'),
    edge('up', 'vfov'),
    edge('down', 'vfov'),
  ];
  return checked({ ...aim, left, right, up, down }, fov);
}

/** A screen given by three corners, as it is seen from `eye`. */
export function planeFrustum(plane: XmlElement, eye: Vector): Frustum {
  const corner = (name: string, index: number) => subtract(pointOf(plane.all('Pos')[index] ?? plane.needed(name)), eye);
  const [lowerLeft, upperLeft, upperRight] = [corner('LowerLeft', 0), corner('UpperLeft', 1), corner('UpperRight', 2)];
  const [across, upward] = [subtract(upperRight, upperLeft), subtract(upperLeft, lowerLeft)];
  if (!length(cross(upward, across))) throw plane.refusal('its three corners lie on one line');
  const [forward, right] = [unit(cross(upward, across)), unit(across)];
  const [up, distance] = [cross(right, forward), dot(upperLeft, forward)];
  if (distance <= 0) throw plane.refusal('the user is not in front of this screen');
  const angle = (point: Vector, axis: Vector) => Math.atan2(dot(point, axis), distance) / RADIANS;
  const edges = {
    left: -angle(lowerLeft, right),
    right: angle(upperRight, right),
    up: angle(upperRight, up),
    down: -angle(lowerLeft, up),
  };
  return checked({ ...aimAlong(forward, up), ...edges }, plane);
}
