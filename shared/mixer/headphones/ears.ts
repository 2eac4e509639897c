import type { Address } from '../../audio/kernel-exports.js';
import { channelsOfOrder } from '../../space/harmonics.js';
import { item } from '../../system/item.js';
import type { Venue } from '../../venue/schema.js';
import { amplitude } from '../desk/strips.js';
import { faderBytes, want } from '../fader.js';
import type { Bus } from '../panning.js';
import { storeRoutes } from '../pannings.js';
import { type Step, type StepPlace, allocateBuses, allocateState } from '../step.js';
import type { Responses } from './responses.js';
import { headMatrix } from './turn.js';

export interface EarsSetup {
  responses: Responses;
  /** For each bus that comes in, its gain in each ACN channel, counted from 0. */
  encoding: readonly Bus[];
  /** An amplitude, on top of the headphones' own. */
  gain(venue: Venue): number;
}

/** Two ears in a field: the host's half of shared/kernels/mixer/ears.ts. */
export class Ears implements Step {
  readonly kernel = 'ears';
  readonly context: Address;
  readonly out: Address;
  readonly state: Step['state'];
  readonly tail: number;
  #turn: Address;
  #asked = '';
  #followed?: Venue;

  constructor(
    private readonly place: StepPlace,
    private readonly setup: EarsSetup,
  ) {
    const { heap } = place.kernels;
    const { order, ears } = setup.responses;
    const channels = channelsOfOrder(order);
    const taps = item(ears[0], 0).length;
    const turn = allocateState(place, faderBytes(4 * channels * channels));
    const lines = allocateState(place, 4 * channels * (taps + place.blockSize));
    [this.state, this.#turn, this.tail, this.out] = [[turn, lines], turn.address, taps, allocateBuses(place, 2)];
    const filters = heap.allocate(8 * channels * taps);
    const gains = heap.floats(filters, 2 * channels * taps);
    ears.forEach((ear, side) =>
      ear.forEach((filter, acn) => filter.forEach((gain, tap) => (gains[2 * (acn * taps + tap) + side] = gain))),
    );
    const routes = storeRoutes(heap, setup.encoding, [...ears[0].keys()]);
    const field = allocateBuses(place, channels);
    this.context = heap.store([
      place.input,
      this.out,
      routes,
      field,
      channels,
      turn.address,
      filters,
      taps,
      lines.address,
    ]);
  }

  follow(venue: Venue): void {
    if (venue === this.#followed) return;
    this.#followed = venue;
    const { headphones } = venue;
    const gain = this.setup.gain(venue) * amplitude(headphones.gain);
    const asked = JSON.stringify([headphones, gain]);
    if (asked === this.#asked) return;
    this.#asked = asked;
    want(this.place.kernels.heap, this.#turn, headMatrix(this.setup.responses.order, headphones, gain).buffer);
  }
}
