import { existsSync } from 'node:fs';
import { readDocument } from '../../shared/files/document.js';
import { locateConfig, shipped } from '../../shared/files/locate.js';
import { readHead, readText } from '../../shared/files/text.js';
import { WavReader, isWav } from '../../shared/files/wav-reader.js';
import { isRecord } from '../../shared/schema/node.js';
import { readCommandLog } from '../../shared/show/command-log.js';
import { showFrom } from '../../shared/show/load.js';
import { type LoadedShow, voiceOf } from '../../shared/show/schema.js';
import { formatChannels } from '../../shared/venue/channels.js';
import { readLayoutTable } from '../../shared/venue/layout-table.js';
import type { Speaker } from '../../shared/venue/layout.js';
import { venueFrom, venueWarnings } from '../../shared/venue/load.js';
import type { Venue } from '../../shared/venue/schema.js';
import { answer, columns } from './columns.js';

interface Description {
  json: Record<string, unknown>;
  lines: string[];
}

const VENUE_KEYS = ['layout', 'banks', 'projectors', 'master', 'control', 'latency'];

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

async function describeSound(file: string): Promise<Description> {
  const reader = await WavReader.open(file);
  const { rate, channels, frames, truncated } = reader;
  const peak = await reader.peak().finally(() => reader.close());
  const level = peak ? `a peak of ${(20 * Math.log10(peak)).toFixed(1)} dB` : 'silence';
  const lines = [
    `A sound of ${counted(channels, 'channel')} at ${rate} Hz: ${frames} frames (${(frames / rate).toFixed(3)} s), with ${level}.`,
  ];
  if (truncated) lines.push('The file ends before its header says that it does.');
  return { json: { kind: 'sound', rate, channels, frames, peak, truncated }, lines };
}

function describeLayout(speakers: readonly Speaker[]): Description {
  const direct = speakers.filter((speaker) => speaker.direct).length;
  const rows = speakers.map(({ channel, azimuth, elevation, distance, direct }) => [
    channel,
    azimuth,
    elevation,
    distance,
    direct ? 'direct' : '',
  ]);
  const heading = `A layout of ${counted(speakers.length - direct, 'speaker')}${direct ? ` and ${counted(direct, 'direct out')}` : ''}.`;
  return {
    json: { kind: 'layout', speakers },
    lines: [heading, ...columns([['channel', 'azimuth', 'elevation', 'distance', ''], ...rows])],
  };
}

function describeShow({ show, voiceOrder }: LoadedShow): Description {
  const rows = voiceOrder.map((name) => {
    const { signal, motion, gain, doppler, attenuation, panner } = voiceOf(show, name);
    return [name, signal.type, motion.type, gain, doppler, attenuation, panner.type];
  });
  const table = columns([['voice', 'signal', 'motion', 'gain', 'doppler', 'attenuation', 'panner'], ...rows]);
  return {
    json: { kind: 'show', ...show, voiceOrder },
    lines: [`A show of ${counted(rows.length, 'voice')}.`, ...table],
  };
}

function describeVenue(venue: Venue): Description {
  const { file: _file, layout, ...settings } = venue;
  const warnings = venueWarnings(venue);
  const lines = [
    `A venue at ${venue.sampleRate} Hz, in blocks of ${venue.blockSize}, with a latency of ${venue.latency} s.`,
    ...Object.entries(venue.banks).map(
      ([name, { channels, device }]) => `Bank ${name}: channels ${formatChannels(channels)}, device ${device}.`,
    ),
    ...Object.entries(venue.projectors).map(
      ([name, { projection, size }]) => `Projector ${name}: ${projection.type}, ${size.join(' × ')} pixels.`,
    ),
    ...warnings.map((warning) => `Warning: ${warning}.`),
    ...describeLayout(layout).lines,
  ];
  return { json: { kind: 'venue', ...settings, speakers: layout, warnings }, lines };
}

async function describeLog(file: string): Promise<Description> {
  const entries = await readCommandLog(file);
  const [changes, lastSample] = [
    entries.reduce((sum, entry) => sum + entry.changes.length, 0),
    entries.at(-1)?.sample ?? 0,
  ];
  return {
    json: { kind: 'log', changes, lastSample },
    lines: [`A command log of ${counted(changes, 'change')}, the last on sample ${lastSample}.`],
  };
}

/** Tells the kinds apart by what they hold. A name only settles which error a broken file gets. */
async function describe(file: string): Promise<Description> {
  const head = await readHead(file, 64);
  if (isWav(head) || /\.(wav|wave|amb|rf64)$/i.test(file)) return describeSound(file);
  if (/^\{\s*"sample"/.test(head.toString('latin1')) || /\.jsonl$/i.test(file)) return describeLog(file);
  const text = await readText(file);
  const structured = /\.(ya?ml|json)$/i.test(file) || /^\s*\{|^["']?(version|voices|layout)["']?\s*:/m.test(text);
  if (!structured) return describeLayout(readLayoutTable(text, file));
  const source = await readDocument(file);
  const { value } = source;
  const isVenue = isRecord(value) && !('voices' in value) && VENUE_KEYS.some((key) => key in value);
  return isVenue ? describeVenue(await venueFrom(source)) : describeShow(await showFrom(source));
}

export async function inspect(given: string, options: { json?: boolean }): Promise<void> {
  const kind = existsSync(given)
    ? undefined
    : (['show', 'venue'] as const).find((config) => shipped(config).includes(given));
  const { json, lines } = await describe(kind ? locateConfig(kind, given) : given);
  answer(options.json, json, lines);
}
