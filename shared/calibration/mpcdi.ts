// VESA MPCDI 1 and 2: an archive of XML, PFM warps and PNG blend maps, or the XML alone with its files beside it.
import { dirname, posix } from 'node:path';
import { locateRelative } from '../files/locate.js';
import { decodeText } from '../files/text.js';
import { type XmlElement, readXml, xmlRootName } from '../files/xml.js';
import { quote, suggest } from '../schema/suggest.js';
import { length } from '../space/vector.js';
import { LIMITS } from '../system/limits.js';
import { Refusal } from '../system/refusal.js';
import { Archive, isArchive } from './archive.js';
import { DISPLAY_GAMMA, parseBlendMap } from './blend-map.js';
import type { BlendMap, Region } from './calibration.js';
import { type BinaryFormat, type Contents, type Reading, type TextFormat, chosen } from './format.js';
import { areaOf, frameVector, frustumOf, numberIn, sharedAxes, sizeOf } from './mpcdi-region.js';
import { POINT_AXES, flatWarp, pointWarp } from './pfm-warps.js';
import { type FloatGrid, parsePfm } from './pfm.js';
import type { Axes } from './warps.js';

const PROFILES = ['2d', '3d', 'a3', 'sl'] as const;

interface Package {
  reading: Reading;
  profile: (typeof PROFILES)[number];
  axes: Axes;
  load(path: string): Promise<{ where: string; bytes: Buffer }>;
}

/** The file that an element of a fileset names. An empty element names none. */
function fileOf(source: Package, element: XmlElement | undefined) {
  const path = element?.child('path')?.text;
  if (!path && element?.children.some(({ text }) => text) && !element.child('path'))
    throw element.refusal('it has no <path>');
  return path ? source.load(path) : undefined;
}

async function gridOf(source: Package, element: XmlElement | undefined): Promise<FloatGrid | undefined> {
  const found = await fileOf(source, element);
  return found && parsePfm(found.bytes, found.where, source.reading.options.firstRow);
}

async function blendOf(source: Package, element: XmlElement | undefined, usual: number): Promise<BlendMap | undefined> {
  const found = await fileOf(source, element);
  if (!element || !found) return undefined;
  const gamma = numberIn(element, 'gammaEmbedded', usual);
  if (gamma <= 0) throw element.refusal(`gammaEmbedded must be above 0, and is ${gamma}`);
  return parseBlendMap(found.bytes, found.where, gamma, source.reading.allowance);
}

async function geometryOf(source: Package, region: XmlElement, files: XmlElement): Promise<Omit<Region, 'id'>> {
  const { reading, profile } = source;
  const element = files.child('geometryWarpFile');
  const grid = await gridOf(source, element);
  if (profile === '2d') {
    const area = areaOf(region);
    return { area, warp: grid && flatWarp(reading, grid, { area }) };
  }
  if (profile !== '3d' && grid) {
    const origin = element?.child('originOf3DData')?.text;
    if (origin && origin.toLowerCase() !== 'idealeyepoint')
      reading.warn(`the listener is put at the origin of the screen's points, which is ${quote(origin)}`);
    return { warp: pointWarp(grid, source.axes, await gridOf(source, files.child('distortionMap'))) };
  }
  if (profile === 'a3') throw region.refusal('profile a3 needs a <geometryWarpFile> for each region, and it has none');
  const frame = region.child('coordinateFrame');
  if (frame && length(frameVector(frame, 'pos')) > 0)
    reading.warn("the projectors' own positions are left out: each frustum is seen from the listener's place");
  const flat = grid ?? (await gridOf(source, files.child('distortionMap')));
  return { frustum: frustumOf(region), warp: flat && flatWarp(reading, flat, {}) };
}

/** A region is known by its id, behind that of its buffer where two buffers use the same. */
function regionsOf(root: XmlElement) {
  const found = root
    .needed('display')
    .all('buffer')
    .flatMap((buffer) => buffer.all('region').map((element) => ({ buffer: buffer.attribute('id'), element })));
  const uses = new Map<string | undefined, number>();
  for (const { element } of found) uses.set(element.attribute('id'), (uses.get(element.attribute('id')) ?? 0) + 1);
  return found.map(({ buffer, element }) => {
    element.checkSpelling(['id', 'x', 'y', 'xSize', 'ySize', 'xResolution', 'yResolution']);
    const own = element.attribute('id');
    if (!own) throw element.refusal('id: this is required');
    return { id: uses.get(own) === 1 ? own : `${buffer ?? ''}/${own}`, own, buffer, element };
  });
}

async function readPackage(reading: Reading, root: XmlElement, load: Package['load']): Promise<Contents> {
  const written = root.attribute('profile')?.toLowerCase() ?? '';
  const profile = PROFILES.find((known) => known === written || (known === 'a3' && written === 'a3d'));
  if (!profile) throw root.refusal(`profile: ${quote(written)} is not one of ${PROFILES.join(', ')}`);
  const all = regionsOf(root);
  const wanted = chosen(reading, all);
  const filesets = root.child('files')?.all('fileset') ?? [];
  const ids = all.map(({ own }) => own);
  for (const fileset of filesets) {
    const id = fileset.attribute('region') ?? '';
    if (!ids.includes(id)) throw fileset.refusal(`there is no region ${quote(id)}; ${suggest(id, ids)}`);
  }
  const { up } = reading.options;
  const axes = up ? POINT_AXES[up] : (sharedAxes(all.map(({ element }) => element)) ?? POINT_AXES.y);
  const source = { reading, profile, axes, load };
  const regions: Region[] = [];
  for (const entry of wanted) {
    const { id, own, element } = entry;
    // Namesakes take their filesets in order. Some writers put the files inside the region.
    const rank = all.filter((other) => other.own === own).indexOf(entry);
    const files = filesets.filter((fileset) => fileset.attribute('region') === own)[rank] ?? element;
    regions.push({
      id,
      size: sizeOf(element),
      ...(await geometryOf(source, element, files)),
      alpha: await blendOf(source, files.child('alphaMap'), DISPLAY_GAMMA),
      beta: await blendOf(source, files.child('betaMap'), 1),
    });
  }
  return { format: 'mpcdi', profile, regions };
}

const isMpcdiText = (text: string) => xmlRootName(text)?.toLowerCase() === 'mpcdi';

/** It should be `mpcdi.xml`, but old archives call it anything. */
async function findXml(file: string, archive: Archive) {
  const all = archive.names.filter((name) => /\.xml$/i.test(name));
  const proper = all.filter((name) => posix.basename(name).toLowerCase() === 'mpcdi.xml');
  for (const name of proper.length ? proper : all) {
    const { where, bytes } = await archive.member(name, LIMITS.textBytes);
    const text = decodeText(bytes, where);
    if (isMpcdiText(text)) return { root: readXml(text, where), folder: posix.dirname(name) };
  }
  throw new Refusal(`${file}: the archive has no member "mpcdi.xml", nor any other XML file whose root is <MPCDI>`);
}

export const mpcdiArchive: BinaryFormat = {
  matches: isArchive,
  read: (reading) =>
    Archive.read(reading.file, reading.allowance, async (archive) => {
      const { root, folder } = await findXml(reading.file, archive);
      return readPackage(reading, root, (path) => archive.member(posix.join(folder, path)));
    }),
};

export const mpcdiXml: TextFormat = {
  matches: isMpcdiText,
  read: (reading, text) =>
    readPackage(reading, readXml(text, reading.file), async (path) => {
      const where = locateRelative(dirname(reading.file), path);
      return { where, bytes: await reading.allowance.read(where) };
    }),
};
