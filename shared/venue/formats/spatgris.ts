// The speaker setups of SpatGRIS 3, with an element for each channel, and of SpatGRIS 4, with groups.
import { type XmlElement, readXml, xmlRootName } from '../../files/xml.js';
import { quote } from '../../schema/suggest.js';
import { type Vector, add } from '../../space/vector.js';
import { type Entry, type LayoutFormat, fromRightFrontUp, placeAt, refusalNaming } from './format.js';

const KEYS = { channel: 'the channel', distance: 'the distance', gain: 'GAIN' };
const NUMBERED = /^SPEAKER_(\d+)$/i;

export function flagOf(element: XmlElement, name: string): boolean {
  const written = element.attribute(name) ?? '0';
  if (!/^(0|1|true|false)$/i.test(written)) throw element.refusal(`${name}: expected 0 or 1, found ${quote(written)}`);
  return /^(1|true)$/i.test(written);
}

export const highPassLost = (hertz: number) =>
  hertz > 0 ? [`a high-pass at ${Math.round(hertz)} Hz, which is not kept`] : [];

function entryOf(element: XmlElement, channel: number, position: Vector): Entry {
  element.checkSpelling(['GAIN', 'DIRECT_OUT_ONLY']);
  const speaker = {
    channel,
    ...placeAt(fromRightFrontUp(position)),
    gain: element.number('GAIN', 0),
    direct: flagOf(element, 'DIRECT_OUT_ONLY'),
  };
  const state = (element.attribute('STATE') ?? element.attribute('IO_STATE'))?.toLowerCase();
  const lost = [
    ...highPassLost(element.child('HIGHPASS')?.number('FREQ', 0) ?? element.number('HIGHPASS_FREQ', 0)),
    ...(state === 'muted' || state === 'solo' ? [`the state "${state}", which is not kept`] : []),
  ];
  return { speaker, lost, refusal: refusalNaming(KEYS, (cause) => element.refusal(cause)) };
}

function numbered(element: XmlElement): Entry {
  const position = element.needed('POSITION');
  const channel = Number(NUMBERED.exec(element.name)?.[1]);
  return entryOf(element, channel, [position.number('X'), position.number('Y'), position.number('Z')]);
}

function positionOf(element: XmlElement, fallback?: string): Vector {
  const name = 'CARTESIAN_POSITION';
  element.checkSpelling([name]);
  const written = element.attribute(name) ?? fallback;
  const parts = written?.replace(/^\(|\)$/g, '').split(',') ?? [];
  const [x = NaN, y = NaN, z = NaN] = parts.map((part) => Number(part.trim() || NaN));
  if (parts.length !== 3 || !Number.isFinite(x + y + z))
    throw element.refusal(`${name}: expected three numbers such as "(0, 1, 0)", found ${quote(written)}`);
  return [x, y, z];
}

/** A speaker is offset by its own group alone. */
function entriesIn(group: XmlElement): Entry[] {
  const turned = ['YAW', 'PITCH', 'ROLL'].find((angle) => group.number(angle, 0) % 360);
  if (turned)
    throw group.refusal(
      `${turned}: the group ${quote(group.attribute('SPEAKER_GROUP_NAME'))} is rotated, and the format does not say in which sense; set its angles to 0 in SpatGRIS, and place its speakers directly`,
    );
  const offset = positionOf(group, '0,0,0');
  return group.children.flatMap((child) => {
    if (child.is('SPEAKER_GROUP')) return entriesIn(child);
    if (child.is('SPEAKER')) return entryOf(child, child.number('SPEAKER_PATCH_ID'), add(offset, positionOf(child)));
    if (NUMBERED.test(child.name)) return numbered(child);
    if (child.child('POSITION') || child.attribute('CARTESIAN_POSITION'))
      throw child.refusal('unknown element; expected SPEAKER, SPEAKER_GROUP, or SPEAKER_ and a channel');
    return [];
  });
}

export const spatgris: LayoutFormat = {
  name: 'SpatGRIS',
  detects: (text) => xmlRootName(text)?.toUpperCase() === 'SPEAKER_SETUP',
  read: (text, file) => ({ entries: entriesIn(readXml(text, file)), normalised: true }),
};
