// Everything that a projector draws apart from the trails, as plain data. `scenery.ts` makes it, and `gl/` draws it.
import type { Vector } from '../space/vector.js';
import type { Lens, Rectangle, Size } from './lens.js';
import type { Pins } from './pins.js';
import type { Projector } from './projector-schema.js';
import type { Grid, Sheet } from './sheet.js';

/** How one viewport's picture is made and bent. */
export interface Optics {
  lens: Lens;
  /** The pixels of the picture that the lens makes. */
  source: Size;
  /** For each place in the viewport: its place in the source, a factor on its signal, and 1 if it has one. */
  warp?: Grid;
  /** Images that multiply its light. */
  dimmers?: Sheet[];
  /** Images that its black is raised to. */
  lifts?: Sheet[];
}

export type Eye = 'both' | 'left' | 'right';

/** One viewport, for one eye. */
export interface View extends Optics {
  eye: Eye;
  /** This eye's part of the output, which the pins and masks are shares of. */
  cell: Rectangle;
  /** Its part of the cell. */
  area: Rectangle;
  /** The side of an anaglyph that it is. */
  filter?: 'red' | 'cyan';
  /** Its share of the light at each place, and how many projectors' black is missing there. */
  edges?: Grid;
}

/** Where the trails are seen from, when that is not the listener's place. */
export interface Seat {
  position: Vector;
  /** The radius of a dome that they are cast on first. Without one they are seen where they are. */
  dome?: number;
}

export interface Scene extends Pins, Pick<Projector, 'size' | 'color' | 'masks' | 'stereo' | 'lag'> {
  views: View[];
  /** A test pattern hides the trails. */
  showsTrails: boolean;
  /** The signal level of a flat field, which hides everything. */
  grey?: number;
  background?: { image: Sheet; projection: 'equirectangular' | 'fisheye'; brightness: number };
  /** Lines and lettering (`strokes.ts`). */
  marks: Grid[];
  /** The speakers that their levels light. */
  speakers: Vector[];
}

export function sheetsOf({ views, background, marks }: Scene): Sheet[] {
  const ofViews = views.flatMap(({ warp, edges, dimmers = [], lifts = [] }) => [warp, edges, ...dimmers, ...lifts]);
  return [...ofViews, background?.image, ...marks].filter((sheet) => sheet !== undefined);
}
