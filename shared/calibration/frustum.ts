import { wrapAzimuth } from '../space/vector.js';
import type { Frustum } from './calibration.js';

/** Why the edges make no picture, or nothing if they do. */
export function frustumFault({ left, right, up, down }: Pick<Frustum, 'left' | 'right' | 'up' | 'down'>) {
  if (![left, right, up, down].every((angle) => Math.abs(angle) < 90))
    return 'each edge must be less than 90° from the line of sight';
  if (left + right <= 0) return 'the left edge is not to the left of the right one';
  return up + down <= 0 ? 'the lower edge is not below the upper one' : undefined;
}

/** MPCDI and SGCT both turn right by yaw, up by pitch and clockwise by roll. */
export function aimOf(yaw: number, pitch: number, roll: number): Pick<Frustum, 'azimuth' | 'elevation' | 'roll'> {
  const elevation = wrapAzimuth(pitch);
  // Past the zenith or the nadir the view faces backwards, upside down.
  const over = Math.abs(elevation) > 90 ? 180 : 0;
  return {
    azimuth: wrapAzimuth(over - yaw),
    elevation: over ? Math.sign(elevation) * 180 - elevation : elevation,
    roll: wrapAzimuth(over + roll),
  };
}
