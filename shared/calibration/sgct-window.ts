// One SGCT window as projectors.
import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import type { XmlElement } from '../files/xml.js';
import { quote } from '../schema/suggest.js';
import { locateBeside } from './beside.js';
import { readCalibration } from './read.js';
import { pointOf } from './sgct-frustum.js';
import { projectionIn, rounded } from './sgct-projection.js';

const MOST_VIEWPORTS = 16;
const USUAL_SIZE = [1920, 1080];

const STEREO_MODES = new Map([
  ['side_by_side', 'side-by-side'],
  ['top_bottom', 'top-bottom'],
  ['anaglyph_red_cyan', 'anaglyph'],
  ['anaglyph_wimmer', 'anaglyph'],
]);

export interface WindowSetting {
  users: readonly XmlElement[];
  /** What the paths are made relative to. With none they are absolute. */
  folder?: string;
  warn(warning: string): void;
}

type Written = Record<string, unknown>;

export const flagOf = (element: XmlElement, name: string): boolean | undefined =>
  ({ true: true, 1: true, false: false, 0: false })[element.attribute(name)?.toLowerCase() ?? ''];

function userOf({ users }: WindowSetting, name = 'default'): XmlElement | undefined {
  return users.find((user) => (user.attribute('name') ?? 'default') === name) ?? users[0];
}

/** The file that the first of these attributes names, and its path as the venue should have it. */
function fileOf(element: XmlElement, names: readonly string[], setting: WindowSetting) {
  const written = names.map((name) => element.attribute(name)).find(Boolean);
  if (!written) return undefined;
  const file = resolve(locateBeside(element.file, written));
  if (existsSync(file))
    return { file, path: (setting.folder ? relative(setting.folder, file) : file).replaceAll(sep, '/') };
  setting.warn(`${quote(written)} is left out, since there is no such file`);
  return undefined;
}

/** SGCT tells its meshes by their names, and only a texture-mapped viewport reads a PFM file as Periphon does. */
async function meshOf(viewport: XmlElement, setting: WindowSetting): Promise<string | undefined> {
  const mesh = fileOf(viewport, ['mesh'], setting);
  if (!mesh) return undefined;
  if (/\.(data|mpcdi)$/i.test(mesh.file) || (/\.pfm$/i.test(mesh.file) && viewport.child('TextureMappedProjection'))) {
    await readCalibration(mesh.file);
    return mesh.path;
  }
  setting.warn(
    `the mesh ${quote(viewport.attribute('mesh'))} is left out, since its format is not read; export it as MPCDI`,
  );
  return undefined;
}

/** SGCT measures from the bottom left, and a venue from the top left. */
function areaOf(viewport: XmlElement): number[] | undefined {
  const [place, size] = [viewport.child('Pos'), viewport.child('Size')];
  const [x, y, width, height] = [
    place?.number('x') ?? 0,
    place?.number('y') ?? 0,
    size?.number('x') ?? 1,
    size?.number('y') ?? 1,
  ];
  const area = [x, 1 - y - height, width, height].map((share) => rounded(Math.abs(share) < 1e-3 ? 0 : share));
  return area.join() === '0,0,1,1' ? undefined : area;
}

async function viewOf(viewport: XmlElement, setting: WindowSetting): Promise<Written | undefined> {
  viewport.checkSpelling(['mesh', 'blendmask', 'blacklevelmask', 'user']);
  const eye = pointOf(userOf(setting, viewport.attribute('user'))?.child('Pos'));
  const projection = projectionIn(viewport, { ...setting, eye });
  if (!projection) return undefined;
  if (viewport.attribute('overlay')) setting.warn('the overlay is left out');
  const view = {
    area: viewport.is('Viewport') ? areaOf(viewport) : undefined,
    projection,
    warp: await meshOf(viewport, setting),
    blendMask: fileOf(viewport, ['blendmask', 'mask'], setting)?.path,
    blackMask: fileOf(viewport, ['blacklevelmask'], setting)?.path,
    eye: ['left', 'right'].find((side) => side === viewport.attribute('eye')?.toLowerCase()),
  };
  return Object.fromEntries(Object.entries(view).filter(([, value]) => value !== undefined));
}

function stereoOf(window: XmlElement, setting: WindowSetting): Written {
  const written = (window.child('Stereo')?.attribute('type') ?? window.attribute('stereo') ?? 'none').toLowerCase();
  const mode = STEREO_MODES.get(written.replace(/_inverted$/, ''));
  if (!mode && !['none', 'no_stereo'].includes(written)) setting.warn(`${quote(written)} stereo is left out`);
  if (!mode) return {};
  const separation = userOf(setting)?.number('eyeSeparation', 0.06) ?? 0.06;
  return { stereo: { mode, separation, ...(written.endsWith('_inverted') ? { swap: true } : {}) } };
}

function sizeOf(window: XmlElement, setting: WindowSetting): number[] {
  const size = window.child('Size') ?? window.child('Res');
  if (size) return [size.number('x'), size.number('y')];
  setting.warn(`the window has no size, so it is ${USUAL_SIZE.join(' × ')}`);
  return [...USUAL_SIZE];
}

/** What a venue writes for a window: one projector, none, or one for each region of the MPCDI file that it names. */
export async function windowProjectors(window: XmlElement, setting: WindowSetting): Promise<Written[]> {
  const stereo = stereoOf(window, setting);
  const mpcdi = fileOf(window, ['mpcdi'], setting);
  if (mpcdi) {
    const { regions } = await readCalibration(mpcdi.file);
    return regions.map(({ id, size }) => ({
      warp: { path: mpcdi.path, region: id },
      size: size ?? sizeOf(window, setting),
      ...stereo,
    }));
  }
  const viewports = window.all('Viewport');
  if (viewports.length > MOST_VIEWPORTS)
    throw window.refusal(`it has more than the limit of ${MOST_VIEWPORTS} viewports`);
  const views: Written[] = [];
  // The first versions put a fisheye in the window itself.
  for (const viewport of viewports.length ? viewports : [window]) {
    const view = await viewOf(viewport, setting);
    if (view) views.push(view);
  }
  const [first] = views;
  if (!first) return [];
  if (['mirror', 'mirrorx', 'mirrory'].some((name) => flagOf(window, name)))
    setting.warn('the picture is not mirrored');
  const alone = views.length === 1 && !first.area && !first.eye;
  return [{ ...(alone ? first : { viewports: views }), size: sizeOf(window, setting), ...stereo }];
}
