// The venue and the show that `init` writes.
import { Document, isMap, isSeq, visit } from 'yaml';
import { rounded } from '../../shared/venue/formats/format.js';
import type { Speaker } from '../../shared/venue/layout.js';

export interface StarterVenue {
  title: string;
  layout: string | object;
  /** The highest speaker channel. */
  channels: number;
  device: string;
  projectors?: object;
}

/** Of the starter show's paths, in metres. */
const RADIUS = 3;

/** YAML in which each innermost mapping or list is on one line. */
function yamlOf(value: object, comment: string): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node) {
      const members: unknown[] = isMap(node) ? node.items.map((pair) => pair.value) : node.items;
      node.flow =
        node !== document.contents &&
        !members.some((member) => isMap(member) || (isSeq(member) && member.items.some(isMap)));
    },
  });
  document.commentBefore = comment.replace(/^/gm, ' ');
  return document.toString({ lineWidth: 0 });
}

export function venueText({ title, layout, channels, device, projectors }: StarterVenue): string {
  const banks = { main: { channels: channels > 1 ? `1-${channels}` : 1, device } };
  return yamlOf(
    { version: 1, title, layout, banks, projectors },
    'The bank plays speaker channel k on output k of its device. `periphon devices` lists the names of the sound cards.',
  );
}

/** One voice that tells whether the layout is the right way round, and one to play with. */
export function showText(speakers: readonly Speaker[]): string {
  const elevations = speakers.filter(({ direct }) => !direct).map(({ elevation }) => elevation);
  const level = elevations.reduce((nearest, next) => (Math.abs(next) < Math.abs(nearest) ? next : nearest));
  const along = (part: (radians: number) => number, degrees: number) =>
    rounded(RADIUS * part((degrees * Math.PI) / 180), 1);
  const heights = [Math.min(0, ...elevations), Math.max(0, ...elevations)].map((degrees) => along(Math.sin, degrees));
  const circle = {
    signal: { type: 'saw', frequency: 330 },
    gain: -18,
    motion: {
      type: 'rotation',
      start: [along(Math.cos, level), 0, along(Math.sin, level)],
      steps: [{ axis: 'z', rate: 0.125 }],
    },
    trail: { seconds: 2 },
  };
  const orbit = {
    signal: { type: 'sine', frequency: 220 },
    gain: -24,
    motion: {
      type: 'bounce',
      x: { speed: 7, bounds: [-RADIUS, RADIUS] },
      y: { speed: 5, bounds: [-RADIUS, RADIUS] },
      z: heights.some(Boolean) ? { speed: 3, bounds: heights } : undefined,
    },
    trail: { seconds: 2 },
  };
  return yamlOf(
    { version: 1, title: 'A first show', voices: { circle, orbit } },
    [
      '`circle` starts in front and passes the left, the back and the right in 8 s.',
      'Raise the speeds of `orbit` on the page, and its motion turns from a path into a timbre.',
    ].join('\n'),
  );
}
