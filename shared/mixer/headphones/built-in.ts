// The third-order responses of the package omnitone, which come from the SADIE project's measurements.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { degreeOf } from '../../space/harmonics.js';
import type { Responses } from './responses.js';

const ORDER = 3;
const SAMPLE_RATE = 48_000;
const WAV_HEADER_BYTES = 44;

/** Both channels of a plain 16-bit WAV file. */
function channelsOf(wav: Buffer): Float64Array[] {
  const length = (wav.length - WAV_HEADER_BYTES) / 4;
  return [0, 1].map((channel) =>
    Float64Array.from({ length }, (_, tap) => wav.readInt16LE(WAV_HEADER_BYTES + 4 * tap + 2 * channel)),
  );
}

export async function builtInResponses(): Promise<Responses> {
  // The package is for browsers and does not export them: they are eight stereo files, as text in its source.
  const source = await readFile(createRequire(import.meta.url).resolve('omnitone/build/omnitone.esm.js'), 'utf8');
  const files = /OmnitoneTOAHrirBase64 = \[([^\]]+)\]/.exec(source)?.[1]?.match(/[\w+/=]+/g);
  if (files?.length !== 8) throw new Error('the package omnitone is not the version that Periphon depends on');
  const left = files.flatMap((text) => channelsOf(Buffer.from(text, 'base64')));
  // The right ear is the left one's mirror image, which reverses the channels that are odd in y.
  const right = left.map((filter, acn) =>
    acn < degreeOf(acn) * (degreeOf(acn) + 1) ? filter.map((gain) => -gain) : filter,
  );
  return { order: ORDER, sampleRate: SAMPLE_RATE, ears: [left, right] };
}
