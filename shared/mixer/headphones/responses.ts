import { degreeOf } from '../../space/harmonics.js';
import { Refusal } from '../../system/refusal.js';
import type { Venue } from '../../venue/schema.js';
import { builtInResponses } from './built-in.js';
import { sofaFileOf } from './sofa-file.js';

/** What each ear hears of each ACN channel: impulse responses of one length. */
export interface Responses {
  order: number;
  sampleRate: number;
  ears: [left: Float64Array[], right: Float64Array[]];
}

/** Zero crossings on each side of the resampling kernel. */
const REACH = 12;
/** The level is that at these frequencies, where most sounds have their weight. */
const PROBES = [250, 350, 500, 700, 1000, 1400, 2000];

function eachFilter(responses: Responses, change: (filter: Float64Array) => Float64Array): Responses {
  return { ...responses, ears: [responses.ears[0].map(change), responses.ears[1].map(change)] };
}

/** Through a windowed sinc, at any scale. */
function resampled(filter: Float64Array, ratio: number): Float64Array {
  const cutoff = Math.min(1, ratio);
  return Float64Array.from({ length: Math.ceil(filter.length * ratio) }, (_, tap) => {
    const [middle, reach] = [tap / ratio, REACH / cutoff];
    let sum = 0;
    for (let from = Math.ceil(middle - reach); from < middle + reach; from++) {
      const angle = Math.PI * cutoff * (from - middle);
      sum += (filter[from] ?? 0) * (angle ? Math.sin(angle) / angle : 1) * Math.cos(angle / (2 * REACH)) ** 2;
    }
    return sum;
  });
}

function powerAt(filter: Float64Array, radians: number): number {
  const part = (wave: (angle: number) => number) =>
    filter.reduce((sum, gain, tap) => sum + gain * wave(radians * tap), 0);
  return part(Math.cos) ** 2 + part(Math.sin) ** 2;
}

/** The power in both ears together, as a mean over all directions. */
function meanPower({ ears, sampleRate }: Responses): number {
  const powers = PROBES.flatMap((frequency) =>
    ears.flatMap((ear) =>
      ear.map((filter, acn) => powerAt(filter, (2 * Math.PI * frequency) / sampleRate) / (2 * degreeOf(acn) + 1)),
    ),
  );
  return powers.reduce((sum, power) => sum + power) / PROBES.length;
}

async function prepare(file: string | undefined, sampleRate: number): Promise<Responses> {
  const found = await (file === undefined ? builtInResponses() : (await import('./sofa.js')).sofaResponses(file));
  const ratio = sampleRate / found.sampleRate;
  const responses = ratio === 1 ? found : { ...eachFilter(found, (filter) => resampled(filter, ratio)), sampleRate };
  const level = Math.sqrt(meanPower(responses));
  if (!(level > 0)) throw new Refusal(`${file}: Data.IR: the responses are silent`);
  return eachFilter(responses, (filter) => filter.map((gain) => gain / level));
}

const prepared = new WeakMap<Venue, Responses>();

/** A venue's responses at its sample rate, at a level that gives both ears together a voice's own power. */
export async function loadResponses(venue: Venue): Promise<Responses> {
  const responses = prepared.get(venue) ?? (await prepare(sofaFileOf(venue), venue.sampleRate));
  prepared.set(venue, responses);
  return responses;
}
