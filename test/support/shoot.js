import { Camera } from '../../services/render-node/frames.ts';
import { loadShow, loadVenue } from '../../shared/index.ts';
import { ring, times } from './maths.js';
import { imageOf } from './picture.js';
import { scratch } from './scratch.js';
import { at, plain } from './shows.js';

/** Small white dots that stand still, each at an azimuth, an elevation and perhaps a distance. */
export const dots = (...places) =>
  Object.fromEntries(
    times(places.length, (index) => [
      `dot${index}`,
      plain({ motion: at(...places[index]), trail: { seconds: 0, color: '#fff', dot: 0.8 } }),
    ]),
  );

/** What `periphon frames` draws, without a process for each picture. `others` are the venue's other projectors. */
export async function shoot(voices, projector, options = {}) {
  const { seconds = 0.01, folder = scratch(), name = 'p', others, layout = ring(6), timing, log } = options;
  const show = await loadShow(folder.write('show.json', { version: 1, voices }));
  const projectors = { ...others, [name]: projector };
  const venue = await loadVenue(folder.write('venue.json', { version: 1, ...timing, layout, projectors }));
  const camera = await Camera.open({ show, venue, name, projector: venue.projectors[name], log, warn: () => {} });
  try {
    return imageOf(await camera.frameAt(seconds, async () => {}));
  } finally {
    await camera.close();
  }
}
