// The configuration files of the IEM Plug-in Suite, which SPARTA shares.
import { item } from '../../system/item.js';
import type { LayoutDecoder } from '../layout.js';
import { Field, hasKey } from './fields.js';
import { type Entry, type LayoutFormat, refusalNaming, withFactor } from './format.js';
import { degreeOf, degreeWeights, overSn3d } from './harmonics.js';

const KEYS = { channel: 'Channel', azimuth: 'Azimuth', elevation: 'Elevation', distance: 'Radius', gain: 'Gain' };

function entryOf(element: Field): Entry[] {
  const number = (key: keyof typeof KEYS) => element.needed(KEYS[key]).number();
  if (element.needed('IsImaginary').boolean()) return [];
  const speaker = {
    channel: number('channel'),
    azimuth: number('azimuth'),
    elevation: number('elevation'),
    distance: number('distance'),
  };
  return [withFactor({ speaker, refusal: refusalNaming(KEYS, (cause) => element.refusal(cause)) }, number('gain'))];
}

/** The plug-ins make up for the loudness that weights take away, whether or not the file has them applied. */
function columnGains(decoder: Field, order: number): (acn: number) => number {
  const scaling = decoder.needed('ExpectedInputNormalization').oneOf(['n3d', 'sn3d']);
  const weights = degreeWeights(decoder.optional('Weights')?.oneOf(['none', 'maxrE', 'inPhase']) ?? 'none', order);
  const applied = decoder.optional('WeightsAlreadyApplied')?.boolean();
  const loudness = ((order + 1) / weights.reduce((sum, weight) => sum + weight)) ** 0.25;
  return (acn) => overSn3d(scaling, acn) * loudness * (applied ? 1 : item(weights, degreeOf(acn)));
}

function decoderOf(decoder: Field): LayoutDecoder {
  const rows = decoder.needed('Matrix').list();
  if (!rows.length) throw decoder.needed('Matrix').refusal('it has no rows');
  const width = item(rows, 0).list().length;
  const order = Math.sqrt(width) - 1;
  if (!width || !Number.isInteger(order))
    throw item(rows, 0).refusal(`expected 1, 4, 9, 16 or a higher square of gains, found ${width}`);
  const gainOf = columnGains(decoder, order);
  const matrix = rows.map((row) => {
    const cells = row.list();
    if (cells.length !== width) throw row.refusal(`expected ${width} gains as in the first row, found ${cells.length}`);
    return cells.map((cell, acn) => cell.number() * gainOf(acn));
  });
  const routing = decoder.optional('Routing');
  const channels = routing?.list().map((channel) => channel.number()) ?? rows.map((_, index) => index + 1);
  if (routing && channels.length < rows.length)
    throw routing.refusal(`expected a channel for each of the ${rows.length} rows, found ${channels.length}`);
  return { order, channels: channels.slice(0, rows.length), matrix };
}

export const iem: LayoutFormat = {
  name: 'IEM',
  detects: (text) => hasKey(text, 'LoudspeakerLayout|GenericLayout|IsImaginary|ExpectedInputNormalization'),
  read(text, file) {
    const root = Field.root(text, file);
    const decoder = root.optional('Decoder');
    if (decoder && !root.optional('GenericLayout', 'LoudspeakerLayout'))
      throw root.refusal(
        'this has a Decoder but no LoudspeakerLayout, so it does not say where the speakers are; export both from AllRADecoder',
      );
    const elements = root.needed('GenericLayout', 'LoudspeakerLayout').needed('Elements', 'Loudspeakers');
    const entries = elements.list().flatMap(entryOf);
    const subwoofer = decoder?.optional('SubwooferChannel');
    if (subwoofer && !entries.some(({ speaker }) => speaker.channel === subwoofer.number()))
      entries.push({
        speaker: { channel: subwoofer.number(), direct: true },
        refusal: (cause) => subwoofer.refusal(cause),
      });
    return { entries, decoder: decoder && decoderOf(decoder) };
  },
};
