import { formatChannels } from '../channels.js';
import { rounded } from '../formats/format.js';
import { type LayoutDecoder, type Speaker, highestChannel } from '../layout.js';
import { type LayoutWriter, delaysLost } from './writer.js';

/** A layout with nothing this many degrees towards a pole does not enclose the listener, which AllRADecoder needs. */
const ENCLOSING = 10;

function elementOf({ azimuth, elevation, distance, channel, gain = 0 }: Speaker) {
  return {
    Azimuth: rounded(azimuth, 4),
    Elevation: rounded(elevation, 4),
    Radius: rounded(distance, 5),
    IsImaginary: false,
    Channel: channel,
    Gain: rounded(10 ** (gain / 20)),
  };
}

/** What comes from below is dropped, and what comes from above is shared out. */
function imaginaryPoles(speakers: readonly Speaker[], lastChannel: number) {
  const open = [-1, 1].filter((side) => !speakers.some(({ elevation }) => side * elevation > ENCLOSING));
  const distance = Math.max(...speakers.map((speaker) => speaker.distance));
  return open.map((side, index) => ({
    ...elementOf({ azimuth: 0, elevation: 90 * side, distance, channel: lastChannel + 1 + index, direct: false }),
    IsImaginary: true,
    Gain: Math.max(0, side),
  }));
}

function decoderOf({ matrix, channels }: LayoutDecoder, subwoofer?: Speaker) {
  return {
    Name: 'Decoder',
    Description: 'Any weights are part of the matrix.',
    ExpectedInputNormalization: 'sn3d',
    Weights: 'none',
    WeightsAlreadyApplied: false,
    Matrix: matrix,
    Routing: channels,
    SubwooferChannel: subwoofer?.channel,
  };
}

export const iem: LayoutWriter = {
  extension: '.json',
  write(layout) {
    const { speakers, decoder } = layout;
    const [panned, direct] = [speakers.filter((at) => !at.direct), speakers.filter((at) => at.direct)];
    // The format has a place for one subwoofer, and only beside a matrix.
    const subwoofer = decoder && direct.shift();
    const file = {
      Name: `${panned.length} loudspeakers`,
      Description: 'Written by Periphon.',
      Decoder: decoder && decoderOf(decoder, subwoofer),
      LoudspeakerLayout: {
        Name: `${panned.length} loudspeakers`,
        Loudspeakers: [...panned.map(elementOf), ...imaginaryPoles(panned, highestChannel(speakers))],
      },
    };
    const dropped = direct.length ? [`the direct outs (${formatChannels(direct.map(({ channel }) => channel))})`] : [];
    return { text: `${JSON.stringify(file, null, 2)}\n`, losses: [...dropped, ...delaysLost(layout)] };
  },
};
