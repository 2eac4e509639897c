import { paced } from '../../files/pace.js';
import { withValue } from '../../schema/node.js';
import { type Show, type Voice, voiceOf } from '../../show/schema.js';
import { LIMITS } from '../../system/limits.js';
import type { Range } from '../automation/lane.js';
import { planPanner } from '../buses/cast.js';
import { type Context, type Library, Misfit, type Module, bareContext, within } from '../context.js';
import { treat } from '../effects/treatment.js';
import { sharedOf } from '../motions/index.js';
import { noteSources } from '../notes/index.js';
import { enveloped, keyboardPlan, notesReserved } from '../notes/playing.js';
import { type Glide, mapLinks, reachOf } from '../plan.js';
import { propagate, soundSpeedCell } from '../propagation.js';
import { type Cast, KEYS, outlet } from '../role.js';
import { signals } from '../signals/index.js';
import { pitchCell } from '../signals/pitch.js';
import { copiesOf, planTrajectory } from './trajectory.js';

/** In hertz: what a tracker says until it has found a pitch, and the lowest that it or a keyboard is taken to give. */
const PITCHES = { untracked: 220, lowestTracked: 44, lowestNote: 16 };
const TRACKER_WORDS = 480;

export interface Casting {
  library: Library;
  /** False for a trial, with some parameter at another value than the show's. */
  strict: boolean;
  /** Whether any voice is soloed. */
  solo: boolean;
  /** The values that each automated parameter takes, by its address. */
  ranges: ReadonlyMap<string, Range>;
}

const signalModule = ({ signal }: Voice) => signals.of<Module<Voice['signal']> & { tracked?: boolean }>(signal);

function pitchOf(name: string, voice: Voice): { cell: Glide; lowest: number } | undefined {
  const { signal, notes } = voice;
  if (notes) return { cell: pitchCell(0, notes), lowest: PITCHES.lowestNote };
  if ('frequency' in signal)
    return signal.frequency === undefined
      ? undefined
      : { cell: pitchCell(signal.frequency, {}), lowest: signal.frequency };
  return signalModule(voice).tracked
    ? { cell: { value: PITCHES.untracked, lane: KEYS.pitch(name) }, lowest: PITCHES.lowestTracked }
    : undefined;
}

function contextOf(name: string, show: Show, { library, strict }: Casting): Context {
  const voice = voiceOf(show, name);
  const pitch = pitchOf(name, voice);
  return {
    ...bareContext(library, ['voices', name], strict),
    tuning: voice.notes?.tuning,
    equalDepth: voice.doppler === 'equal-depth' ? soundSpeedCell(show.speedOfSound) : undefined,
    pitch: () => (strict && !pitch?.lowest ? undefined : pitch),
  };
}

/** The longest that the voice's sound can be in flight, with each automated parameter at its worse extreme. */
async function longestFlight(name: string, show: Show, casting: Casting): Promise<number> {
  const flightIn = async (trial: Show) => {
    const context = contextOf(name, trial, { ...casting, strict: false });
    return reachOf(await planTrajectory(voiceOf(trial, name), trial, context)) / trial.speedOfSound;
  };
  let [worst, flight] = [show, await flightIn(show)];
  for (const [address, range] of casting.ranges) {
    for (const value of range) {
      // At a pitch of 0 a lock has no bounds at all.
      const trial = withValue(worst, address.split('/').slice(1), value || 1e-3) as Show;
      const longer = await flightIn(trial);
      if (longer > flight) [worst, flight] = [trial, longer];
    }
  }
  return Math.min(flight, LIMITS.flightSeconds);
}

function carsonPitch(voice: Voice, context: Context): Glide | undefined {
  if (!voice.carson || !('lock' in voice.motion)) return undefined;
  const pitch = context.pitch();
  if (!pitch)
    throw new Misfit(
      [...context.path, 'carson'],
      'the Carson filter needs a pitch, and there is none here: use a signal with a frequency, a file, or notes',
    );
  return pitch.cell;
}

export async function emittersOf(name: string, show: Show, library: Library): Promise<number> {
  const voice = voiceOf(show, name);
  return (
    (await copiesOf(voice, bareContext(library, ['voices', name], true))).copies *
    (voice.notes ? notesReserved(voice.notes) : 1)
  );
}

/** A voice's emitters, its first one first, with the keyboard and the pitch tracker that they need. */
export async function castVoice(name: string, show: Show, casting: Casting): Promise<Cast> {
  const voice = voiceOf(show, name);
  const { notes, signal } = voice;
  const cast: Cast = new Map();
  const plain = contextOf(name, show, casting);
  let pitchIsUsed = false;
  const pitch = () => {
    pitchIsUsed = true;
    return plain.pitch();
  };
  const common = { ...plain, pitch };
  const { copies, trim } = await copiesOf(voice, common);
  const heard = !voice.mute && (voice.solo || !casting.solo);
  const flight = voice.doppler === 'off' ? 0 : await longestFlight(name, show, casting);
  const journey = {
    trim: heard ? trim : 0,
    speedOfSound: show.speedOfSound,
    flight,
    pitch: carsonPitch(voice, common),
  };
  const panner = planPanner(name, voice, show);
  const planSignal = async (context: Context) => {
    const plan = await signalModule(voice).plan(signal, within(context, 'signal'));
    return pitchIsUsed && !notes
      ? mapLinks(plan, (link) => (link.recording ? { ...link, recording: { ...link.recording, tracked: true } } : link))
      : plan;
  };

  for (let copy = 0; copy < copies; copy++) {
    const motion = await planTrajectory(voice, show, { ...common, copy });
    for (let index = 0; index < (notes ? notesReserved(notes) : 1); index++) {
      // Derived sources are made of one sound, where a swarm's copies each have their own.
      const context = { ...common, copy, serial: index * LIMITS.emitters + (voice.derive ? 0 : copy) };
      const source = await paced(() => planSignal(context));
      const sound = propagate(treat(notes ? enveloped(source, notes) : source, voice, context), voice, journey);
      const note = notes && { keyboard: KEYS.keyboard(name), index };
      cast.set(`emitter/${name}/${notes ? index : 'plain'}/${copy}`, {
        part: { kind: 'emitter', voice: name, note },
        plans: [motion, sound, panner],
      });
    }
  }
  for (const role of await sharedOf(voice.motion, within(common, 'motion'))) cast.set(...role);
  if (notes) {
    const score = await noteSources.of<Module<typeof notes, number[]>>(notes).plan(notes, within(common, 'notes'));
    cast.set(KEYS.keyboard(name), { part: { kind: 'keyboard' }, plans: [keyboardPlan(notes, score)] });
  }
  if (pitchIsUsed && plain.pitch()?.cell.lane) {
    cast.set(
      KEYS.pitch(name),
      outlet(
        {
          kernel: 'pitchTracker',
          cells: [PITCHES.untracked],
          stateWords: TRACKER_WORDS,
          input: await planSignal(common),
        },
        1,
      ),
    );
  }
  return cast;
}
