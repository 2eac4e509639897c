// From what any importer read to a checked layout.
import { Validator } from '../../schema/validator.js';
import { direction, scale, subtract } from '../../space/vector.js';
import { item } from '../../system/item.js';
import { LIMITS } from '../../system/limits.js';
import { Refusal } from '../../system/refusal.js';
import { formatChannels } from '../channels.js';
import {
  type LayoutDecoder,
  type LayoutFile,
  type LayoutOptions,
  type Speaker,
  type WrittenSpeaker,
  completeLayout,
  speakerSchema,
} from '../layout.js';
import { type Entry, type Reading, placeAt, rounded } from './format.js';
import { indexOf } from './harmonics.js';

const speakerValidator = new Validator(speakerSchema);

const ourKey = (key: unknown) => (Object.hasOwn(speakerSchema.shape, String(key)) ? (key as keyof Speaker) : undefined);

function checked(entry: Entry, options: LayoutOptions): WrittenSpeaker {
  const { distance = 1, gain, delay, ...rest } = entry.speaker;
  // A trim or a delay of nothing is the same as none.
  const { value, problems } = {
    value: undefined,
    ...speakerValidator.check({
      ...rest,
      distance: typeof distance === 'number' ? rounded(distance * (options.scale ?? 1)) : distance,
      ...(gain !== undefined && gain !== 0 && { gain }),
      ...(delay !== undefined && delay !== 0 && { delay }),
    }),
  };
  if (value) return value;
  const { path, cause } = item(problems ?? [], 0);
  throw entry.refusal(cause, ourKey(path[0]));
}

function moved(speaker: WrittenSpeaker, { earHeight, mirror }: LayoutOptions): WrittenSpeaker {
  if (speaker.azimuth === undefined) return speaker;
  const azimuth = mirror ? -speaker.azimuth : speaker.azimuth;
  const position = scale(direction({ azimuth, elevation: speaker.elevation }), speaker.distance);
  return { ...speaker, azimuth, ...(earHeight && placeAt(subtract(position, [0, 0, earHeight]))) };
}

function mirrored({ matrix, ...decoder }: LayoutDecoder): LayoutDecoder {
  return { ...decoder, matrix: matrix.map((row) => row.map((gain, acn) => (indexOf(acn) < 0 ? -gain : gain))) };
}

function lostNotes(entries: readonly Entry[]): string[] {
  const losses = new Set(entries.flatMap(({ lost = [] }) => lost));
  return [...losses].map((loss) => {
    const channels = entries.flatMap(({ lost, speaker }) => (lost?.includes(loss) ? Number(speaker.channel) : []));
    const listed = formatChannels(channels.sort((a, b) => a - b));
    return channels.length > 1 ? `channels ${listed} have ${loss}` : `channel ${listed} has ${loss}`;
  });
}

/** Applies the options that go with any format, and checks each speaker and the whole. Throws a `Refusal`. */
export function settle(reading: Reading, file: string, options: LayoutOptions): Omit<LayoutFile, 'format'> {
  const { entries, decoder } = reading;
  const written: WrittenSpeaker[] = [];
  // One more than there can be is enough to find a channel that is too high or repeated.
  for (const entry of entries.slice(0, LIMITS.channel + 1)) written.push(moved(checked(entry, options), options));
  const { speakers, problems } = completeLayout(written);
  for (const { path, cause } of problems) {
    const entry = entries[Number(path[0])];
    throw entry?.refusal(cause, path[1] === 'azimuth' ? 'azimuth' : undefined) ?? new Refusal(`${file}: ${cause}`);
  }
  const notes = [...(reading.notes ?? []), ...lostNotes(entries)];
  const normalised = reading.normalised === true && options.scale === undefined;
  if (normalised) notes.push('the distances are not metres but fractions of the room; --scale gives its radius');
  const stray = decoder?.channels.find((fed) => !speakers.some(({ channel }) => channel === fed));
  if (stray !== undefined) notes.push(`the decoder is left out, since it feeds channel ${stray}, which has no speaker`);
  const usable = decoder && stray === undefined && { decoder: options.mirror ? mirrored(decoder) : decoder };
  return { speakers, ...usable, normalised, notes };
}
