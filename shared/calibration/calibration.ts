// What every projector calibration is read into. It is plain data: objects, numbers and typed arrays.
// Every grid is stored as GL stores a texture: row by row, the BOTTOM row first, each row from left to right,
// as the audience sees the projector's picture. Directions are in the product's frame: x front, y left, z up.

/** Triangles that carry a source picture onto the projector. What no triangle covers is black. */
export interface WarpMesh {
  kind: 'mesh';
  columns: number;
  rows: number;
  /** x, y for each node, on the projector: 0 is the middle, x runs right, and y runs from −1 at the bottom to 1. */
  places: Float32Array;
  /**
   * With `half-width`, x runs from −1 to 1 as in clip space. With `half-height`, x has the unit of y, and is divided
   * by the picture's width over its height to give clip space.
   */
  xUnit: 'half-width' | 'half-height';
  /** u, v for each node, in the source picture: 0, 0 is its bottom left corner and 1, 1 its top right. */
  sources: Float32Array;
  /** For each node, a factor on the colour as it is sent to the projector, after gamma. */
  intensities: Float32Array;
  /** Three node numbers a triangle, wound either way. Unused nodes are in none, and hold zeros. */
  triangles: Uint32Array;
}

/** The direction in which the listener sees each part of the projector's picture. It needs no source projection. */
export interface DirectionMap {
  kind: 'directions';
  columns: number;
  rows: number;
  /** With `pixels`, cell i of n is at (i + ½) / n of the picture. With `corners` it is at i / (n − 1). */
  sampling: 'pixels' | 'corners';
  /** x, y, z for each cell: a unit vector, or 0, 0, 0 where the projector misses the screen. */
  directions: Float32Array;
}

/** An image stretched over the projector's whole picture, after the warp, with cell i of n at (i + ½) / n. */
export interface BlendMap {
  columns: number;
  rows: number;
  /** Grey, or red, green and blue interleaved. */
  channels: 1 | 3;
  /** From 0 to 1, in linear light: the file's gamma is already taken out. */
  values: Float32Array;
}

/**
 * A perspective view from the listener, in degrees. It starts facing the front with z up, turns left by `azimuth`,
 * then up by `elevation`, then about its line of sight by `roll`, clockwise as seen from behind: its top leans right.
 */
export interface Frustum {
  azimuth: number;
  elevation: number;
  roll: number;
  /** From the line of sight to each edge. All four are positive where the line of sight is inside the picture. */
  left: number;
  right: number;
  up: number;
  down: number;
}

/** A rectangle in fractions of a picture, from its bottom left corner. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One projector's share. In linear light it shows `picture · alpha · (1 − beta) + beta`. */
export interface Region {
  /** Its name in the file, unique there. */
  id: string;
  /** The projector's pixels, where the file says. */
  size?: [width: number, height: number];
  /** The view that is the source picture. Without one, the source is the projection that the venue gives. */
  frustum?: Frustum;
  /** The part of the source that a region with no `warp` shows. A mesh's `sources` already allow for it. */
  area?: Area;
  /** Where the AlloSphere's renderer puts this projector on a desktop that spans several. Drawing does not need it. */
  viewport?: Area;
  /** Without one, the source is shown as it is. */
  warp?: WarpMesh | DirectionMap;
  /** The soft edges; 1 everywhere unless given. */
  alpha?: BlendMap;
  /** The black level; 0 everywhere unless given. */
  beta?: BlendMap;
}

export interface Calibration {
  format: 'bourke' | 'pfm' | 'mpcdi' | 'allolib' | 'allosystem';
  /** MPCDI's profile, or the kind of a Bourke mesh. */
  profile?: '2d' | '3d' | 'a3' | 'sl' | 'rectangular' | 'polar';
  /** At least one, in the file's order. */
  regions: Region[];
  /** What was assumed or left out, each a clause with no full stop. */
  warnings: string[];
}

/** Settles what a file cannot say, or what its writer does against the format. */
export interface CalibrationOptions {
  /** Reads only the region of this name, and refuses a file that has none. */
  region?: string;
  /** Which row of a PFM warp is stored first; `top` unless given. */
  firstRow?: 'top' | 'bottom';
  /** Whether a 2-D PFM warp holds places in the source or offsets from the identity; told from the numbers unless given. */
  values?: 'absolute' | 'offsets';
  /** Which axis of 3-D points is up: `y` with x left and z front, or `z` with x right and y front. */
  up?: 'y' | 'z';
  /** The pixels of a bare AlloLib data file, which has no header. */
  size?: readonly [width: number, height: number];
}

/** The signature of `readCalibration` in `read.ts`, which tells the formats apart by their content. */
export type ReadCalibration = (file: string, options?: CalibrationOptions) => Promise<Calibration>;
