import { type Rectangle, type Size, WHOLE } from './lens.js';
import { lensOf } from './projections/index.js';
import type { Projector, Viewport } from './projector-schema.js';
import type { Eye, Optics, View } from './scene.js';

/** A viewport's place on the output, for one eye. */
export interface Slot extends Pick<View, 'eye' | 'cell' | 'area' | 'filter'> {
  viewport: Viewport;
  /** Its keys under the projector, for messages. */
  key: string;
  size: Size;
}

const HALVES: Record<Projector['stereo']['mode'], Pick<View, 'eye' | 'cell' | 'filter'>[]> = {
  off: [{ eye: 'both', cell: WHOLE }],
  left: [{ eye: 'left', cell: WHOLE }],
  right: [{ eye: 'right', cell: WHOLE }],
  'side-by-side': [
    { eye: 'left', cell: [0, 0, 0.5, 1] },
    { eye: 'right', cell: [0.5, 0, 1, 1] },
  ],
  'top-bottom': [
    { eye: 'left', cell: [0, 0.5, 1, 1] },
    { eye: 'right', cell: [0, 0, 1, 0.5] },
  ],
  anaglyph: [
    { eye: 'left', cell: WHOLE, filter: 'red' },
    { eye: 'right', cell: WHOLE, filter: 'cyan' },
  ],
};

const OTHER_EYE: Record<Eye, Eye> = { both: 'both', left: 'right', right: 'left' };

/** In the order in which they are drawn. */
export function slotsOf(projector: Projector): Slot[] {
  const { projection, warp, blendMask, blackMask, viewports, stereo, size } = projector;
  const own: Viewport = { area: [0, 0, 1, 1], projection, warp, blendMask, blackMask };
  const all = viewports.length
    ? viewports.map((viewport, index) => ({ viewport, key: `.viewports[${index}]` }))
    : [{ viewport: own, key: '' }];
  return all.flatMap(({ viewport, key }) =>
    HALVES[stereo.mode].map(({ eye: half, cell, filter }): Slot => {
      const [left, top, width, height] = viewport.area;
      const area: Rectangle = [left, 1 - top - height, left + width, 1 - top];
      const pixels = (share: number) => Math.max(1, Math.round(share));
      const eye = viewport.eye ?? half;
      return {
        viewport,
        key,
        cell,
        area,
        filter,
        eye: stereo.swap ? OTHER_EYE[eye] : eye,
        size: [pixels(size[0] * (cell[2] - cell[0]) * width), pixels(size[1] * (cell[3] - cell[1]) * height)],
      };
    }),
  );
}

/** A slot's optics with no file applied. */
export function plainOptics({ viewport, size }: Slot): Optics {
  return { lens: lensOf(viewport.projection, size), source: size };
}

export function viewOf({ eye, cell, area, filter }: Slot, optics: Optics): View {
  return { ...optics, eye, cell, area, filter };
}

/** The keys that decide which directions a projector lights. */
export function geometryOf(projector: Projector): unknown {
  const { projection, warp, viewports, size, stereo, corners, mesh } = projector;
  return [projection, warp, viewports, size, stereo.mode, stereo.swap, corners, mesh];
}
