import type { YamlSource } from '../../../shared/files/yaml.js';
import { Scenery } from '../../../shared/picture/scenery.js';
import { Refusal } from '../../../shared/system/refusal.js';
import { formatChannels } from '../../../shared/venue/channels.js';
import { venueFrom, venueWarnings } from '../../../shared/venue/load.js';
import type { Venue } from '../../../shared/venue/schema.js';
import { describeSpeakers } from '../inspect-layout.js';
import { type Description, type InspectOptions, warningLines } from './kind.js';

/** What each render node would say of its files. They may be on its machine alone, so a fault is only a warning here. */
async function projectorWarnings(venue: Venue): Promise<string[]> {
  const warnings = new Set<string>();
  for (const [name, projector] of Object.entries(venue.projectors)) {
    await new Scenery(venue, name, (text) => warnings.add(text)).check(projector).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      warnings.add(`projector ${name} would not start: ${error.message.replace(/\.$/, '')}`);
    });
  }
  return [...warnings];
}

export async function describeVenue(source: YamlSource, options: InspectOptions): Promise<Description> {
  const venue = await venueFrom(source);
  const { file: _file, layout, ...settings } = venue;
  const warnings = [...venueWarnings(venue), ...(await projectorWarnings(venue))];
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
