// The sinks of a SpatDIF file, as Zirkonium's speaker editor exports them.
import { parseQuantity } from '../../files/table.js';
import { type XmlElement, readXml, xmlRootName } from '../../files/xml.js';
import { quote } from '../../schema/suggest.js';
import type { Vector } from '../../space/vector.js';
import { type Entry, type LayoutFormat, fromRightFrontUp, placeAt, refusalNaming } from './format.js';

const UNITS: Record<string, (numbers: Vector) => Entry['speaker']> = {
  xyz: (numbers) => placeAt(fromRightFrontUp(numbers)),
  aed: ([clockwise, elevation, distance]) => ({ azimuth: -clockwise, elevation, distance }),
  opengl: ([right, up, back]) => placeAt([-back, -right, up]),
};

function numbersIn(element: XmlElement, count: number): number[] {
  const numbers = element.text.split(/,?\s+/).map(parseQuantity);
  if (numbers.length !== count || numbers.some((number) => !number || number.unit))
    throw element.refusal(`expected ${count === 1 ? 'a number' : `${count} numbers`}, found ${quote(element.text)}`);
  return numbers.map((number) => number?.value ?? NaN);
}

function placeOf(position: XmlElement): Entry['speaker'] {
  if (!position.attribute('units')) position.checkSpelling(['unit']);
  const unit = (position.attribute('unit') ?? position.attribute('units') ?? 'xyz').toLowerCase();
  const convert = Object.hasOwn(UNITS, unit) ? UNITS[unit] : undefined;
  if (!convert) throw position.refusal(`unit: expected xyz, aed or openGL, found ${quote(unit)}`);
  const [first = 0, second = 0, third = 0] = numbersIn(position, 3);
  return convert([first, second, third]);
}

function entryOf(sink: XmlElement, index: number): Entry {
  sink.checkChildren(['position', 'physical-channel']);
  const output = (sink.child('hardware-out') ?? sink).child('physical-channel');
  const direct = /^(sub|lfe)/i.test(sink.child('type')?.text ?? '');
  const position = direct ? sink.child('position') : sink.needed('position');
  const speaker = { channel: output ? numbersIn(output, 1)[0] : index + 1, ...(position && placeOf(position)), direct };
  return { speaker, refusal: refusalNaming({ channel: 'physical-channel' }, (cause) => sink.refusal(cause)) };
}

export const spatdif: LayoutFormat = {
  name: 'SpatDIF',
  detects: (text) => xmlRootName(text)?.toLowerCase() === 'spatdif',
  read(text, file) {
    const root = readXml(text, file);
    const parents = [...root.all('meta'), root];
    for (const parent of parents) parent.checkChildren(['sink']);
    const sinks = parents.flatMap((parent) => parent.all('sink'));
    if (!sinks.length) throw root.refusal('this is a scene, and has no <sink> to say where the speakers are');
    const speakers = sinks.filter((sink) => !/^(listener|microphone)$/i.test(sink.child('type')?.text ?? ''));
    return { entries: speakers.map(entryOf) };
  },
};
