import type { Address, KernelExports } from '../audio/kernel-exports.js';
import { panners } from '../mixer/panners/index.js';
import type { Show, Voice } from '../show/schema.js';
import type { Chain, Chains, Step } from './chains.js';
import { motions } from './motions/index.js';
import type { Plan, Planner } from './plan.js';
import { propagate } from './propagation.js';
import { signals } from './signals/index.js';
import { type SavedSlot, Slot, type SlotChange } from './slot.js';

/** A change of motion moves the sound through the room, so it takes longer than a change of sound. */
const FADE_SECONDS = { motion: 0.25, sound: 0.05, panner: 0.1 };

export interface SavedVoice {
  motion: SavedSlot;
  sound: SavedSlot;
  panner: SavedSlot;
}

export interface VoiceChange {
  voice: PlayingVoice;
  slots: SlotChange[];
  steps: Step[];
}

interface VoicePlace {
  call: KernelExports;
  chains: Chains;
  sampleRate: number;
  emitter: Address;
  id: number;
}

export function planSignal({ signal }: Voice): Plan {
  return signals.of<Planner<Voice['signal']>>(signal).plan(signal);
}

function planVoice(voice: Voice, { speedOfSound }: Show): Record<keyof SavedVoice, Plan> {
  const panner = panners.of<Planner<Voice['panner']>>(voice.panner).plan(voice.panner);
  return {
    motion: motions.of<Planner<Voice['motion']>>(voice.motion).plan(voice.motion),
    sound: propagate(planSignal(voice), voice, speedOfSound),
    panner: { ...panner, cells: [panners.indexOf(voice.panner), ...panner.cells] },
  };
}

/** A voice of the show and the emitter that it owns. */
export class PlayingVoice {
  private constructor(
    readonly motion: Slot,
    readonly sound: Slot,
    readonly panner: Slot,
  ) {}

  static async start(place: VoicePlace, voice: Voice, show: Show, saved?: SavedVoice): Promise<PlayingVoice> {
    const { call, chains, emitter } = place;
    const plans = planVoice(voice, show);
    const slot = (part: keyof SavedVoice, index: number) => {
      const fadeSamples = Math.round(FADE_SECONDS[part] * place.sampleRate);
      const slotPlace = { call, chains, address: call.slotOf(emitter, index), fadeSamples };
      return saved ? Slot.restore(slotPlace, saved[part]) : Slot.start(slotPlace, plans[part]);
    };
    call.setEmitter(emitter, place.id);
    return new PlayingVoice(await slot('motion', 0), await slot('sound', 1), await slot('panner', 2));
  }

  async prepare(voice: Voice, show: Show): Promise<VoiceChange> {
    const { motion, sound, panner } = planVoice(voice, show);
    // The sound goes first: it is the part that can fail, and nothing is left to free if it does.
    const slots = [
      await this.sound.prepare(sound),
      await this.motion.prepare(motion),
      await this.panner.prepare(panner),
    ];
    return { voice: this, slots, steps: slots.flatMap(({ steps }) => steps) };
  }

  /** Returns the chains that the change replaces. */
  commit({ slots }: VoiceChange): [Slot, Chain][] {
    return slots.flatMap((change) => {
      const replaced = change.slot.commit(change);
      return replaced ? [[change.slot, replaced] as [Slot, Chain]] : [];
    });
  }

  save(): SavedVoice {
    return { motion: this.motion.save(), sound: this.sound.save(), panner: this.panner.save() };
  }
}
