import { aiff } from './aiff-reader.js';
import { flac } from './flac-reader.js';
import type { ByteSource, Decoder, SoundFormat } from './sound-format.js';
import { wav } from './wav-reader.js';

const FORMATS: SoundFormat[] = [wav, aiff, flac];

/** Formats that are not read, by how they start. */
const OTHERS: [name: string, start: RegExp][] = [
  ['MP3', /^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/],
  ['AAC', /^\xff[\xf1\xf9]/],
  ['MP4 or M4A', /^.{4}ftyp/s],
  ['Ogg (Vorbis, Opus or FLAC)', /^OggS/],
  ['CAF', /^caff\0/],
  ['Wave64', /^riff\.\x91/],
  ['Sun AU', /^\.snd\0/],
  ['WavPack', /^wvpk/],
  ['WMA', /^0&\xb2u/],
];

const otherName = (head: Buffer) => OTHERS.find(([, start]) => start.test(head.toString('latin1')))?.[0];

/** Whether a file starts as a sound does, be it in a format that is read or in one that is refused by name. */
export function isSound(head: Buffer): boolean {
  return FORMATS.some((format) => format.matches(head)) || otherName(head) !== undefined;
}

export async function openDecoder(source: ByteSource): Promise<Decoder> {
  const head = await source.read(0, 12);
  const format = FORMATS.find((known) => known.matches(head));
  if (format) return format.open(source, head);
  const other = otherName(head);
  throw source.refusal(
    other ? `${other} is not read; save it as WAV, AIFF or FLAC` : 'this is not a WAV file, nor AIFF or FLAC',
  );
}
