import type { XmlElement } from '../files/xml.js';
import { quote, suggest } from '../schema/suggest.js';
import { RADIANS, type Vector, length } from '../space/vector.js';
import type { Frustum } from './calibration.js';
import { planarFrustum, planeFrustum, pointOf } from './sgct-frustum.js';

/** A projection as a venue writes it. */
export type WrittenProjection = { type: string } & Record<string, unknown>;

interface Setting {
  /** Where the viewport's user is. */
  eye: Vector;
  warn(warning: string): void;
}

type Convert = (element: XmlElement, setting: Setting) => WrittenProjection | undefined;

export const rounded = (value: number): number => Number(value.toFixed(6)) + 0;

export const hasNumbers = (element: XmlElement | undefined): boolean =>
  Object.values(element?.attributes ?? {}).some((value) => Number(value));

function perspective(frustum: Frustum): WrittenProjection {
  const [azimuth, elevation, roll] = [frustum.azimuth, frustum.elevation, frustum.roll].map(rounded);
  const [left, right, up, down] = [frustum.left, frustum.right, frustum.up, frustum.down].map(rounded);
  const field =
    left === right && up === down
      ? { fov: [rounded(2 * frustum.left), rounded(2 * frustum.up)] }
      : { frustum: { left, right, up, down } };
  return { type: 'perspective', azimuth, elevation, ...(roll ? { roll } : {}), ...field };
}

const planar: Convert = (element, setting) => {
  if (length(setting.eye) || length(pointOf(element.child('Offset'))))
    setting.warn(
      "the angles are taken as seen from the listener's place; SGCT would shift them by the user's position",
    );
  return perspective(planarFrustum(element));
};

const plane: Convert = (element, { eye }) => perspective(planeFrustum(element, eye));

const fisheye: Convert = (element, setting) => {
  element.checkSpelling(['fov', 'tilt']);
  for (const part of ['Crop', 'Offset'])
    if (hasNumbers(element.child(part))) setting.warn(`the fisheye's ${part.toLowerCase()} is left out`);
  const tilt = element.number('tilt', 0);
  return { type: 'fisheye', fov: element.number('fov', 180), ...(tilt ? { tilt } : {}) };
};

const cubemap: Convert = (_element, setting) => {
  setting.warn("the cube's faces are laid out in one picture, in Periphon's own order");
  return { type: 'cubemap' };
};

const equirectangular: Convert = () => ({ type: 'equirectangular' });

/** By type, as the XML and the JSON name them. */
const PROJECTIONS: Record<string, Convert> = {
  PlanarProjection: planar,
  TextureMappedProjection: planar,
  ProjectionPlane: plane,
  Viewplane: plane,
  FisheyeProjection: fisheye,
  Fisheye: fisheye,
  EquirectangularProjection: equirectangular,
  CubemapProjection: cubemap,
  NoProjection: () => undefined,
  CylindricalProjection(element, setting) {
    setting.warn('the cylinder has the front in its middle, whatever its rotation; set its azimuth if it should not');
    // SGCT's wall is as high as its radius, and stands on the height offset.
    const fov = [360, rounded((2 * Math.atan(0.5)) / RADIANS)];
    return { type: 'cylindrical', fov, shift: rounded(element.number('heightOffset', 0) + 0.5) };
  },
  SphericalMirrorProjection(element, setting) {
    setting.warn(
      "the mirror's four meshes are left out, so this is a plain dome master; give it a Bourke mesh as its warp",
    );
    return fisheye(element, setting);
  },
  SpoutFlatProjection(element, setting) {
    setting.warn('it draws to its own window, and not to Spout');
    return planar(element.needed('PlanarProjection'), setting);
  },
  SpoutOutputProjection(element, setting) {
    setting.warn('it draws to its own window, and not to Spout');
    const mapping = element.attribute('mapping');
    return (mapping === 'fisheye' ? fisheye : mapping === 'equirectangular' ? equirectangular : cubemap)(
      element,
      setting,
    );
  },
};

/** The projection among the children of a viewport, or nothing if it has none. */
export function projectionIn(viewport: XmlElement, setting: Setting): WrittenProjection | undefined {
  for (const [name, convert] of Object.entries(PROJECTIONS)) {
    const element = viewport.child(name);
    if (element) return convert(element, setting);
  }
  const other = viewport.is('Viewport') && viewport.children.find((child) => !child.is('Pos') && !child.is('Size'));
  if (other)
    throw other.refusal(`unknown projection ${quote(other.name)}; ${suggest(other.name, Object.keys(PROJECTIONS))}`);
  return undefined;
}
