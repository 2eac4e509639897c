import { RADIANS, add, scale } from '../../space/vector.js';
import { type Aim, type Face, axesOf } from '../lens.js';

/**
 * The faces of a band round the listener, from `-top` to `top` on its surface. Each is at most 180° wide, so that its own
 * seam is far behind it, and what crosses the picture's seam is simply drawn on both faces.
 */
export function bandFaces(aim: Aim, degreesAcross: number, top: number): Face[] {
  const count = Math.ceil(degreesAcross / 180);
  const half = (degreesAcross * RADIANS) / count / 2;
  const [right, up, forward] = axesOf(aim);
  return Array.from({ length: count }, (_, index) => {
    const turn = (2 * index + 1 - count) * half;
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    return {
      axes: [add(scale(right, cos), scale(forward, -sin)), up, add(scale(forward, cos), scale(right, sin))],
      window: [-half, -top, half, top],
      area: [index / count, 0, (index + 1) / count, 1],
    };
  });
}
