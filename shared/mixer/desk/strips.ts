// What a venue's settings mean for each channel.
import { LOWEST_GAIN, type Speaker } from '../../venue/layout.js';
import type { Venue } from '../../venue/schema.js';
import { subwoofersOf } from './bass.js';
import { type Band, LONGEST_DELAY, stripSchema } from './schema.js';
import type { Stage } from './stage.js';

/** In the room, whatever the show's Doppler uses. */
const SPEED_OF_SOUND = 340;
/** What a speaker with no distance is given. */
const UNKNOWN_DISTANCE = 1;
const PLAIN = stripSchema.parse({});

/** In the kernel's order. */
export type StripStages = [feed: Stage, bass: Stage, noise: Stage, out: Stage];

export const amplitude = (decibels: number): number => (decibels > LOWEST_GAIN ? 10 ** (decibels / 20) : 0);
export const masterGain = ({ muted, gain }: Venue): number => (muted ? 0 : amplitude(gain));

/** Linkwitz-Riley: two Butterworth sections, so that the two sides stay in phase and add up flat. */
function crossover(shape: Band['shape'], frequency: number): Band[] {
  const band = { shape, frequency, gain: 0, q: Math.SQRT1_2 };
  return [band, band];
}

/** The strips of a layout. What cannot change while the show runs is taken from the first venue. */
export class Strips {
  #speakers: Map<number, Speaker>;
  #subwoofers: Speaker[];
  #aligned: Set<Speaker>;
  #furthest: number;

  /** Without `distant` the speakers are heard from no distance, so there is nothing to align. */
  constructor(
    private readonly venue: Venue,
    distant: boolean,
  ) {
    this.#speakers = new Map(venue.layout.map((speaker) => [speaker.channel, speaker]));
    this.#subwoofers = subwoofersOf(venue);
    const placed = (speaker: Speaker) =>
      !speaker.direct || (this.#subwoofers.includes(speaker) && speaker.distance !== UNKNOWN_DISTANCE);
    this.#aligned = new Set(venue.layout.filter((speaker) => distant && speaker.distance > 0 && placed(speaker)));
    this.#furthest = Math.max(0, ...[...this.#aligned].map(({ distance }) => distance));
  }

  /** The most samples by which any setting can delay a channel. */
  get longestDelay(): number {
    const seconds = this.venue.layout.map((speaker) => (speaker.delay ?? 0) + this.#alignment(speaker).delay);
    return 1 + Math.ceil((LONGEST_DELAY + Math.max(...seconds)) * this.venue.sampleRate);
  }

  /** `walked` is the channel that the walk test is on. A channel that the layout lacks has no stages. */
  stages(live: Venue, walked: number | undefined, channel: number): StripStages | undefined {
    const speaker = this.#speakers.get(channel);
    if (!speaker) return undefined;
    const { bass, walk } = live;
    const managed = bass.enabled && this.#subwoofers.length > 0;
    const show = walk.enabled ? 0 : masterGain(live);
    const takesBass = managed && this.#subwoofers.includes(speaker);
    return [
      { gain: show, bands: managed && !speaker.direct ? crossover('high-pass', bass.crossover) : [] },
      { gain: takesBass ? show * amplitude(bass.gain) : 0, bands: crossover('low-pass', bass.crossover) },
      { gain: channel === walked ? masterGain(live) * amplitude(walk.level) : 0 },
      this.#output(live, speaker),
    ];
  }

  #alignment(speaker: Speaker): { delay: number; gain: number } {
    if (!this.#aligned.has(speaker)) return { delay: 0, gain: 1 };
    return { delay: (this.#furthest - speaker.distance) / SPEED_OF_SOUND, gain: speaker.distance / this.#furthest };
  }

  #output({ speakers, align }: Venue, speaker: Speaker): Stage {
    const { gain, delay, inverted, muted, solo, eq } = speakers[speaker.channel] ?? PLAIN;
    if (muted || (!solo && Object.values(speakers).some((other) => other.solo))) return { gain: 0 };
    const alignment = this.#alignment(speaker);
    return {
      gain: (inverted ? -1 : 1) * amplitude(gain) * amplitude(speaker.gain ?? 0) * (align.gain ? alignment.gain : 1),
      delay: Math.round((delay + (speaker.delay ?? 0) + (align.delay ? alignment.delay : 0)) * this.venue.sampleRate),
      bands: eq,
    };
  }
}
