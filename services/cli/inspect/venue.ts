import type { YamlSource } from '../../../shared/files/yaml.js';
import { formatChannels } from '../../../shared/venue/channels.js';
import { venueFrom, venueWarnings } from '../../../shared/venue/load.js';
import { describeSpeakers } from '../inspect-layout.js';
import { type Description, type InspectOptions, warningLines } from './kind.js';

export async function describeVenue(source: YamlSource, options: InspectOptions): Promise<Description> {
  const venue = await venueFrom(source);
  const { file: _file, layout, ...settings } = venue;
  const warnings = venueWarnings(venue);
  const lines = [
    `A venue at ${venue.sampleRate} Hz, in blocks of ${venue.blockSize}, with a latency of ${venue.latency} s.`,
    ...Object.entries(venue.banks).map(
      ([name, { channels, headphones, device }]) =>
        `Bank ${name}: ${headphones ? `headphones on the ${headphones}` : `channels ${formatChannels(channels)}`}, device ${device}.`,
    ),
    ...Object.entries(venue.projectors).map(
      ([name, { projection, size, warp, viewports }]) =>
        `Projector ${name}: ${viewports.length ? 'viewports' : warp ? 'calibrated' : projection.type}, ${size.join(' × ')} pixels.`,
    ),
    ...warningLines(warnings),
    ...(await describeSpeakers(layout, options)).lines,
  ];
  return { json: { kind: 'venue', ...settings, speakers: layout, warnings }, lines };
}
