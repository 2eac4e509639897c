// The speaker setups of ServerGRIS and SpatGRIS 2.
import { type XmlElement, readXml, xmlRootName } from '../../files/xml.js';
import { add, direction, scale } from '../../space/vector.js';
import { type Entry, type LayoutFormat, placeAt, refusalNaming } from './format.js';
import { flagOf, highPassLost } from './spatgris.js';

const KEYS = { channel: 'OutputPatch', azimuth: 'Azimuth', elevation: 'Zenith', distance: 'Radius', gain: 'Gain' };
const MODES = { dome: [0, 3], cube: [1] };

/** Azimuth runs clockwise and Zenith is the elevation. In a cube, Zenith is a height and Radius is level. */
function entryOf(element: XmlElement, cube: boolean): Entry {
  element.checkSpelling([...Object.values(KEYS), 'DirectOut']);
  const [azimuth, zenith, radius] = [
    -element.number('Azimuth', 0),
    element.number('Zenith', 0),
    element.number('Radius', 1),
  ];
  const level = scale(direction({ azimuth, elevation: cube ? 0 : zenith }), radius);
  const speaker = {
    channel: element.number('OutputPatch'),
    ...placeAt(add(level, [0, 0, cube ? zenith / 90 : 0])),
    gain: element.number('Gain', 0),
    direct: flagOf(element, 'DirectOut'),
  };
  const refusal = refusalNaming(KEYS, (cause) => element.refusal(cause));
  return { speaker, refusal, lost: highPassLost(element.number('HighPassCutoff', 0)) };
}

/** As SpatGRIS does when it opens the file. */
function moveRepeats(entries: readonly Entry[]): string[] {
  const taken = new Set<unknown>();
  let highest = entries.reduce((most, { speaker }) => Math.max(most, Number(speaker.channel)), 0);
  return entries.flatMap(({ speaker }) => {
    const written = Number(speaker.channel);
    if (taken.has(written)) speaker.channel = ++highest;
    taken.add(written);
    return speaker.channel === written
      ? []
      : `a second speaker on OutputPatch ${written} is moved to channel ${highest}`;
  });
}

export const spatgrisLegacy: LayoutFormat = {
  name: 'SpatGRIS 2',
  detects: (text) => xmlRootName(text)?.toLowerCase() === 'speakersetup',
  read(text, file) {
    const root = readXml(text, file);
    root.checkSpelling(['SpatMode']);
    const mode = root.number('SpatMode', 0);
    if (![...MODES.dome, ...MODES.cube].includes(mode))
      throw root.refusal(`SpatMode: expected 0 or 3 for a dome or 1 for a cube, found ${mode}`);
    const parents = [root, ...root.all('Ring')];
    for (const parent of parents) parent.checkChildren(['Ring', 'Speaker']);
    const entries = parents.flatMap((ring) => ring.all('Speaker')).map((at) => entryOf(at, MODES.cube.includes(mode)));
    return { entries, notes: moveRepeats(entries), normalised: true };
  },
};
