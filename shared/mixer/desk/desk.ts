import type { Address } from '../../audio/kernel-exports.js';
import type { Venue } from '../../venue/schema.js';
import { want } from '../fader.js';
import { storeRoutes } from '../pannings.js';
import { type Step, type StepPlace, allocateBuses, allocateState } from '../step.js';
import { bassShares, subwoofersOf } from './bass.js';
import { stageSetting } from './stage.js';
import { Strips } from './strips.js';
import { walkedChannel } from './walk.js';

const STAGES = 4;

export interface DeskSetup {
  venue: Venue;
  channels: readonly number[];
  /** Whether the speakers are at their distances, as they are not on headphones. */
  distant: boolean;
}

/** The channels whose feeds a desk reads: its own and then, if it has a subwoofer, all the others that are panned to. */
export function deskFeeds({ venue, channels }: DeskSetup): number[] {
  const hasSubwoofer = subwoofersOf(venue).some(({ channel }) => channels.includes(channel));
  const others = venue.layout.filter(({ channel, direct }) => hasSubwoofer && !direct && !channels.includes(channel));
  return [...channels, ...others.map(({ channel }) => channel)];
}

/** Speaker management for some channels of a venue: the host's half of shared/kernels/mixer/desk.ts. */
export class Desk implements Step {
  readonly kernel = 'desk';
  readonly context: Address;
  readonly out: Address;
  readonly state: Step['state'];
  tail = 0;
  #strips: Strips;
  #stages: Address;
  #followed?: { venue: Venue; walked?: number };
  /** What each strip was last asked for, so that a change designs only the filters that it touches. */
  #asked: string[] = [];

  constructor(
    private readonly place: StepPlace,
    private readonly setup: DeskSetup,
  ) {
    const { heap, call } = place.kernels;
    const { venue, channels, distant } = setup;
    const count = channels.length;
    this.#strips = new Strips(venue, distant);
    const lineSamples = place.blockSize * (1 + Math.ceil(this.#strips.longestDelay / place.blockSize));
    const stages = allocateState(place, STAGES * call.stageBytes() * count);
    const lines = allocateState(place, 16 + 4 * lineSamples * count);
    [this.state, this.#stages, this.out] = [[stages, lines], stages.address, allocateBuses(place, count)];

    // The bass is summed in the layout's order, so that no subwoofer depends on which feeds are its bank's own.
    const feeds = deskFeeds(setup);
    const shares = new Map([...bassShares(venue)].map(([channel, bus]) => [feeds.indexOf(channel), bus]));
    const bass = [allocateBuses(place, count), storeRoutes(heap, shares, channels)];
    this.context = heap.store([place.input, this.out, count, stages.address, ...bass, lines.address, lineSamples]);
  }

  follow(venue: Venue, sample: number): void {
    const { kernels, sampleRate } = this.place;
    const walked = walkedChannel(venue, sample / sampleRate);
    if (venue === this.#followed?.venue && walked === this.#followed.walked) return;
    this.#followed = { venue, walked };
    this.tail = 0;
    this.setup.channels.forEach((channel, strip) => {
      const stages = this.#strips.stages(venue, walked, channel);
      const asked = JSON.stringify(stages);
      this.tail = Math.max(this.tail, stages?.[3].delay ?? 0);
      if (asked === this.#asked[strip]) return;
      this.#asked[strip] = asked;
      stages?.forEach((stage, index) => {
        const fader = this.#stages + kernels.call.stageBytes() * (STAGES * strip + index);
        want(kernels.heap, fader, stageSetting(stage, sampleRate));
      });
    });
  }
}
