import type { Address } from '../audio/kernel-exports.js';
import type { Glide } from '../engine/plan.js';
import { quantity } from '../schema/parameter.js';

/** Its gain in each output channel that it reaches. */
export type Bus = Map<number, number>;

/** A panner made ready for one set of outputs. Its kernel adds each emitter to buses of its own. */
export interface Panning {
  kernel: string;
  context: Address;
  buses: Bus[];
}

/** Pannings that a panner's third cell picks from, counting from 1. Where there is none, the emitter is silent. */
export type Choices = (Panning | undefined)[];

export type Prepared = Panning | Choices;

/** The parameters that every panner has. They are its first two cells, which AmbiX output reads too. */
export const focusShape = {
  spread: quantity({
    range: [0, 1],
    about: 'How much of the sound goes to all speakers alike, at constant power.',
  }).default(0),
  centre: quantity({
    unit: 'm',
    range: [0.001, 100],
    slider: [0.001, 5],
    fine: true,
    about: 'Within this distance the sound blends to all speakers, so that crossing the listener does not click.',
  }).default(0.1),
};

export function focusCells({ centre, spread }: { centre: number; spread: number }): Glide[] {
  return [
    { value: centre, low: 0.001 },
    { value: spread, low: 0, high: 1 },
  ];
}
