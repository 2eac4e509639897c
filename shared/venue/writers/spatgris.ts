// The files of SpatGRIS 3, which SpatGRIS 4 opens too.
import { xmlTag } from '../../files/xml.js';
import { type Vector, direction, scale } from '../../space/vector.js';
import { Refusal } from '../../system/refusal.js';
import { rounded } from '../formats/format.js';
import { positionOf } from '../layout-coverage.js';
import { type LayoutFile, type Speaker, highestChannel } from '../layout.js';
import { type LayoutWriter, type Written, decoderLost, delaysLost } from './writer.js';

const HIGHEST_CHANNEL = 256;
/** How far from a radius of 1 SpatGRIS lets a dome's speakers be. */
const DOME_TOLERANCE = 0.02;

function setupOf(layout: LayoutFile, mode: 'Dome' | 'Cube', place: (speaker: Speaker) => Vector): Written {
  const { speakers, normalised } = layout;
  if (highestChannel(speakers) > HIGHEST_CHANNEL)
    throw new Refusal(`SpatGRIS has ${HIGHEST_CHANNEL} channels, and the layout reaches ${highestChannel(speakers)}`);
  const elements = speakers.map((speaker) => {
    const [front, left, up] = place(speaker);
    const position = xmlTag('POSITION', { X: rounded(-left, 7), Y: rounded(front, 7), Z: rounded(up, 7) });
    const settings = { STATE: 'normal', GAIN: rounded(speaker.gain ?? 0, 4), DIRECT_OUT_ONLY: Number(speaker.direct) };
    return xmlTag(`SPEAKER_${speaker.channel}`, settings, [position]);
  });
  const root = xmlTag('SPEAKER_SETUP', { VERSION: '3.3.0', SPAT_MODE: mode, DIFFUSION: 0, GENERAL_MUTE: 0 }, elements);
  return {
    text: `<?xml version="1.0" encoding="UTF-8"?>\n\n${root}\n`,
    losses: [...(normalised ? [] : ['the distances in metres']), ...delaysLost(layout), ...decoderLost(layout)],
  };
}

export const spatgrisCube: LayoutWriter = {
  write(layout) {
    const size = layout.normalised ? 1 : Math.max(...layout.speakers.flatMap(positionOf).map(Math.abs)) || 1;
    return setupOf(layout, 'Cube', (speaker) => scale(positionOf(speaker), 1 / size));
  },
};

/** A dome, unless the layout was read from a cube. */
export const spatgris: LayoutWriter = {
  extension: '.xml',
  write(layout) {
    const offDome = layout.speakers.some(({ direct, distance }) => !direct && Math.abs(distance - 1) > DOME_TOLERANCE);
    if (layout.normalised && offDome) return spatgrisCube.write(layout);
    return setupOf(layout, 'Dome', layout.normalised ? positionOf : direction);
  },
};
