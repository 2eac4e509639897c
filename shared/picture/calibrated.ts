import { readBlendMap } from '../calibration/blend-map.js';
import type { CalibrationOptions, Region } from '../calibration/calibration.js';
import { readCalibration } from '../calibration/read.js';
import { locateRelative } from '../files/locate.js';
import { suggest } from '../schema/suggest.js';
import { Refusal } from '../system/refusal.js';
import type { Optics } from './scene.js';
import { type Slot, plainOptics } from './views.js';
import { blendSheet, opticsOf } from './warps.js';

export interface Surroundings {
  /** What the venue's paths are relative to. */
  folder: string;
  /** The projector's. */
  name: string;
  warn: (text: string) => void;
}

/** The region that the venue names, or else the one of the projector's name, or else the only one. */
async function readRegion(file: string, options: CalibrationOptions, { name, warn }: Surroundings): Promise<Region> {
  const named = options.region ? undefined : await readCalibration(file, { ...options, region: name }).catch(() => {});
  const { regions, warnings } = named ?? (await readCalibration(file, options));
  const [region, another] = regions;
  if (!region || another) {
    const known = regions.map(({ id }) => id);
    throw new Refusal(
      `${file} holds ${regions.length} projectors, so say which, as warp: { path: …, region: … }; ${suggest(name, known)}`,
    );
  }
  for (const warning of warnings) warn(warning.startsWith(file) ? warning : `${file}: ${warning}`);
  return region;
}

/** A slot's optics, with its calibration and its masks read. */
export async function calibratedOptics(slot: Slot, surroundings: Surroundings): Promise<Optics> {
  const { warp, projection, blendMask, blackMask } = slot.viewport;
  const locate = (path: string) => locateRelative(surroundings.folder, path);
  const masks = async (path?: string) =>
    path === undefined ? [] : [blendSheet(locate(path), await readBlendMap(locate(path)))];
  let optics = plainOptics(slot);
  if (warp !== undefined) {
    const { path, region, ...rest } = typeof warp === 'string' ? { path: warp, region: undefined } : warp;
    const options = { ...rest, region: region?.toString(), size: slot.size };
    optics = opticsOf(locate(path), await readRegion(locate(path), options, surroundings), projection, slot.size);
  }
  const { dimmers = [], lifts = [] } = optics;
  return {
    ...optics,
    dimmers: [...dimmers, ...(await masks(blendMask))],
    lifts: [...lifts, ...(await masks(blackMask))],
  };
}
