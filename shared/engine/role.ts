import type { Plan } from './plan.js';

/** What kind of player something needs. A key always stands for the same part. */
export type Part =
  | { kind: 'emitter'; voice: string; note?: { keyboard: string; index: number } }
  | { kind: 'outlet'; planes: number; fadeSeconds: number }
  | { kind: 'keyboard' }
  | { kind: 'bus'; order: number };

/** A part and a plan for each of its slots. An emitter's are its motion, its sound and its panner. */
export interface Role {
  part: Part;
  plans: Plan[];
}

/** Roles by their keys. */
export type Cast = Map<string, Role>;

/** A change of motion moves the sound through the room, so it takes longer than a change of sound. */
export const FADE_SECONDS = { motion: 0.25, sound: 0.05, panner: 0.1, lane: 0.1, bus: 0.1 };

export const KEYS = {
  keyboard: (voice: string) => `keyboard/${voice}`,
  pitch: (voice: string) => `pitch/${voice}`,
  lane: (address: string) => `lane${address}`,
  chain: (name: string) => `chain/${name}`,
  chord: (name: string) => `chord/${name}`,
  bus: (name: string, order: number) => `bus/${name}/${order}`,
  reverb: 'reverb',
  listenerPlace: 'listener/place',
  listenerTurn: 'listener/turn',
};

export function outlet(plan: Plan, planes: number): Role {
  return {
    part: { kind: 'outlet', planes, fadeSeconds: planes > 1 ? FADE_SECONDS.motion : FADE_SECONDS.lane },
    plans: [plan],
  };
}
