import { xmlRootName } from '../../shared/files/xml.js';
import type { Speaker } from '../../shared/venue/layout.js';
import { readLayoutFile } from '../../shared/venue/load-layout.js';
import { columns } from './columns.js';

// A command's declaration imports these from their own file, which keeps the readers out of start-up.
export { LAYOUT_OPTIONS } from './commands/layout-options.js';

export interface LayoutFlags {
  json?: boolean;
}

export interface LayoutDescription {
  json: Record<string, unknown>;
  lines: string[];
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Whether text is in one of the layout formats that name themselves. A plain list does not: it is what is left. */
export function isLayoutText(text: string): boolean {
  return (
    /^(SpeakerSetup|SPEAKER_SETUP|asdf|spatdif)$/i.test(xmlRootName(text) ?? '') ||
    /"(LoudspeakerLayout|GenericLayout|Decoder)"\s*:|^\s*add_spkr\s/m.test(text)
  );
}

/** Describes speakers that are read already, such as a venue's. */
export function describeSpeakers(speakers: readonly Speaker[], _options: LayoutFlags = {}): Promise<LayoutDescription> {
  const direct = speakers.filter((speaker) => speaker.direct).length;
  const rows = speakers.map((at) => [at.channel, at.azimuth, at.elevation, at.distance, at.direct ? 'direct' : '']);
  const heading = `A layout of ${counted(speakers.length - direct, 'speaker')}${direct ? ` and ${counted(direct, 'direct out')}` : ''}.`;
  return Promise.resolve({
    json: { kind: 'layout', speakers },
    lines: [heading, ...columns([['channel', 'azimuth', 'elevation', 'distance', ''], ...rows])],
  });
}

export async function describeLayoutFile(file: string, options: LayoutFlags): Promise<LayoutDescription> {
  return describeSpeakers((await readLayoutFile(file)).speakers, options);
}
