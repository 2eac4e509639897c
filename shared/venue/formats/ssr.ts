// The reproduction setups of the SoundScape Renderer.
import { type XmlElement, readXml, xmlRootName } from '../../files/xml.js';
import { RADIANS, type Vector, add, scale, subtract } from '../../space/vector.js';
import { LIMITS } from '../../system/limits.js';
import { type Entry, type LayoutFormat, placeAt, refusalNaming, withFactor } from './format.js';

function positionOf(element: XmlElement): Vector {
  const position = element.needed('position');
  return [position.number('x'), position.number('y'), 0];
}

function countOf(element: XmlElement, least: number, fallback?: number): number {
  element.checkSpelling(['number']);
  const count = element.number('number', fallback);
  if (!Number.isInteger(count) || count < least || count > LIMITS.channel)
    throw element.refusal(
      `number: expected a whole number from ${least} to the limit of ${LIMITS.channel}, found ${count}`,
    );
  return count;
}

function linearArray(array: XmlElement): Vector[] {
  const [count, first] = [countOf(array, 2), positionOf(array.needed('first'))];
  const [second, last] = [array.child('second'), array.child('last')];
  const other = second ?? last;
  if (!other || (second && last)) throw array.refusal('expected either a <second> or a <last>');
  const step = scale(subtract(positionOf(other), first), second ? 1 : 1 / (count - 1));
  return Array.from({ length: count }, (_, index) => add(first, scale(step, index)));
}

function circularArray(array: XmlElement): Vector[] {
  array.checkChildren(['center', 'first', 'second', 'last']);
  const [count, center] = [countOf(array, 2), array.child('center')];
  const middle: Vector = center ? positionOf(center) : [0, 0, 0];
  const [x, y] = subtract(positionOf(array.needed('first')), middle);
  const [second, last] = ['second', 'last'].map((name) => array.child(name)?.needed('angle').number('azimuth'));
  const step = RADIANS * (second ?? (last === undefined ? 360 / count : last / (count - 1)));
  return Array.from({ length: count }, (_, index) => {
    const [cos, sin] = [Math.cos(index * step), Math.sin(index * step)];
    return add(middle, [x * cos - y * sin, x * sin + y * cos, 0]);
  });
}

const PLACES: Record<string, (element: XmlElement) => Vector[]> = {
  loudspeaker: (element) => [positionOf(element)],
  linear_array: linearArray,
  circular_array: circularArray,
};

function entryOf(element: XmlElement, channel: number, position: Vector): Entry {
  element.checkSpelling(['model', 'weight', 'delay']);
  const speaker = {
    channel,
    ...placeAt(position),
    direct: element.attribute('model')?.toLowerCase() === 'subwoofer',
    delay: Math.max(0, element.number('delay', 0)),
  };
  const refusal = refusalNaming({ gain: 'weight' }, (cause) => element.refusal(cause));
  return withFactor({ speaker, refusal }, element.number('weight', 1));
}

export const ssr: LayoutFormat = {
  name: 'SSR',
  detects: (text) => xmlRootName(text)?.toLowerCase() === 'asdf',
  read(text, file) {
    const root = readXml(text, file);
    if (!root.child('reproduction_setup') && root.child('scene_setup'))
      throw root.refusal('this is a scene, and has no <reproduction_setup> to say where the speakers are');
    const setup = root.needed('reproduction_setup');
    setup.checkChildren([...Object.keys(PLACES), 'skip']);
    const entries: Entry[] = [];
    let channel = 0;
    for (const element of setup.children) {
      if (element.is('skip')) channel += countOf(element, 0, 1);
      const [, places] = Object.entries(PLACES).find(([name]) => element.is(name)) ?? [];
      for (const position of places?.(element) ?? []) entries.push(entryOf(element, ++channel, position));
      if (places && channel > LIMITS.channel)
        throw element.refusal(`channel ${channel} is over the limit of ${LIMITS.channel}`);
    }
    return { entries };
  },
};
