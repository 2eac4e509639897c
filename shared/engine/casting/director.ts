import { type Show, voiceOf } from '../../show/schema.js';
import { LIMITS } from '../../system/limits.js';
import { type Library, Misfit } from '../context.js';
import type { Cast } from '../role.js';
import { busOf, castBuses, castReverb } from '../buses/cast.js';
import { type Target, addressFault, bind, castLane, checkRange, rangeOf, targetsOf } from './lanes.js';
import { castShared } from './shared.js';
import { castVoice, emittersOf } from './voice.js';

/** A part of the show that is cast as one. */
interface Section {
  id: string;
  /** It is cast again when any of these is no longer the same. */
  depends: unknown[];
  /** What it is cast from. */
  show: Show;
  /** The automated parameters that it may hold. */
  targets: Target[];
  cast(show: Show, strict: boolean): Promise<Cast>;
}

interface Known {
  depends: unknown[];
  keys: string[];
  /** The addresses of the targets that it follows. */
  follows: string[];
}

export interface Direction {
  /** The roles that may have changed. Voice n's first emitter is the nth. */
  cast: Cast;
  /** The keys of those that have left the show. */
  left: string[];
  /** Call once the changes are sure to be made. */
  commit: () => void;
}

const under = (targets: readonly Target[], ...prefixes: string[]) =>
  targets.filter(({ address }) => prefixes.some((prefix) => `${address}/`.startsWith(`${prefix}/`)));

/** Works out who plays what in a show, and after a change only what that touches. Throws a `Misfit`. */
export class Director {
  /** The addresses that have lanes. */
  automated: readonly string[] = [];
  #known = new Map<string, Known>();
  #lanes: Show['automation'] = {};

  constructor(
    private readonly library: Library,
    private readonly voiceOrder: readonly string[],
  ) {}

  /** Takes a show's lanes as checked, as those of a checkpoint are, and its reverb as used or not. */
  trust(show: Show, reverberant: boolean): void {
    this.#lanes = show.automation;
    if (reverberant) this.#known.set('reverb', { depends: [undefined], keys: [], follows: [] });
  }

  async direct(show: Show): Promise<Direction> {
    const targets = targetsOf(show);
    const known = new Map<string, Known>();
    const casts: Cast[] = [];
    await this.#checkEmitters(show);
    for (const section of this.#sections(show, targets)) {
      const before = this.#known.get(section.id);
      const depends = [...section.depends, section.targets.map(({ address }) => address).join()];
      if (before?.depends.every((value, index) => value === depends[index])) {
        known.set(section.id, before);
        continue;
      }
      const plain = await section.cast(section.show, true);
      const [cast, follows] = [new Map(plain), [] as string[]];
      for (const target of section.targets) {
        if (await bind(cast, target, section.show, plain, (trial) => section.cast(trial, false)))
          follows.push(target.address);
      }
      known.set(section.id, { depends, keys: [...cast.keys()], follows });
      casts.push(cast);
    }
    this.#checkLanes(show, targets, known);

    const firsts = casts.flatMap((cast) => [...cast].slice(0, 1));
    const cast = new Map([...firsts, ...casts.flatMap((roles) => [...roles])]);
    const left = [...this.#known].flatMap(([id, before]) =>
      known.get(id) === before ? [] : before.keys.filter((key) => !cast.has(key)),
    );
    const commit = () => {
      [this.#known, this.#lanes] = [known, show.automation];
      this.automated = targets.map(({ address }) => address);
    };
    return { cast, left, commit };
  }

  #sections(show: Show, targets: Target[]): Section[] {
    const { library } = this;
    const { voices, automation, chains, chords, listener, speedOfSound } = show;
    const solo = Object.values(voices).some((voice) => voice.solo);
    const moved = (name: string) => under(targets, `/automation/${name}`).length > 0;
    const ofVoices = this.voiceOrder.map((name): Section => {
      const voice = voiceOf(show, name);
      const chord = voice.motion.type === 'chord' ? [`/chords/${voice.motion.chord}`] : [];
      const own = targets.length
        ? under(targets, `/voices/${name}`, '/speedOfSound', '/listener/motion', ...chord)
        : targets;
      const ranges = new Map(own.map((target) => [target.address, rangeOf(target, moved)]));
      const uses = [
        voice.chain !== undefined && Object.hasOwn(chains, voice.chain),
        chord.length && chords,
        listener.motion,
        listener.steps.length > 0,
        busOf(voice, show)?.order,
      ];
      return {
        id: `voice ${name}`,
        depends: [voice, speedOfSound, solo, ...uses, [...ranges.values()].join()],
        show: { ...show, voices: { [name]: voice } },
        targets: own,
        cast: (trial, strict) => castVoice(name, trial, { library, strict, solo, ranges }),
      };
    });
    const ofLanes = targets.map((target): Section => ({
      id: `lane ${target.address}`,
      depends: [automation, target.value],
      show,
      targets: under(targets, ...target.lanes.map(([name]) => `/automation/${name}`)),
      cast: (trial) => Promise.resolve(castLane(target, trial)),
    }));
    const shared: Section = {
      id: 'shared',
      depends: [chains, chords, listener],
      show,
      targets: under(targets, '/chains', '/chords', '/listener'),
      cast: (trial, strict) => castShared(trial, library, strict),
    };
    const buses: Section = {
      id: 'buses',
      depends: [show.buses, solo],
      show,
      targets: under(targets, '/buses'),
      cast: (trial) => castBuses(trial, library, solo),
    };
    const reverb: Section = {
      id: 'reverb',
      depends: [show.reverb],
      show,
      targets: under(targets, '/reverb'),
      cast: (trial) => Promise.resolve(castReverb(trial)),
    };
    // Once it has been used the reverb stays, so that its tail is heard out.
    const reverberant = this.#known.has(reverb.id) || Object.values(voices).some((voice) => voice.reverb !== undefined);
    return [...ofVoices, shared, buses, ...(reverberant ? [reverb] : []), ...ofLanes];
  }

  async #checkEmitters(show: Show): Promise<void> {
    let total = 0;
    for (const name of this.voiceOrder) {
      total += await emittersOf(name, show, this.library);
      if (total > LIMITS.emitters) {
        throw new Misfit(
          ['voices', name],
          `with this voice the show needs ${total} emitters, over the limit of ${LIMITS.emitters}; each copy takes one, or two for each note of its polyphony`,
        );
      }
    }
  }

  /** Only a lane that is new or has changed is refused for what it moves, so that a voice can change under its lanes. */
  #checkLanes(show: Show, targets: readonly Target[], known: ReadonlyMap<string, Known>): void {
    if (show.automation === this.#lanes) return;
    const followed = new Set([...known.values()].flatMap(({ follows }) => follows));
    for (const [name, lane] of Object.entries(show.automation)) {
      if (lane === this.#lanes[name]) continue;
      const idle = lane.enabled && !followed.has(lane.address.normalize());
      const fault =
        addressFault(show, lane.address) ??
        (circular(show, name)
          ? 'this lane would move itself'
          : idle && 'as the show stands, no sound or motion can follow this');
      if (fault) throw new Misfit(['automation', name, 'address'], `${lane.address}: ${fault}`);
    }
    targets.forEach(checkRange);
  }
}

function circular({ automation }: Show, start: string): boolean {
  const next = (name: string) => /^\/automation\/([^/]+)/.exec(automation[name]?.address ?? '')?.[1];
  const seen = new Set<string>();
  for (let name = next(start); name !== undefined && !seen.has(name); name = next(name)) seen.add(name);
  return seen.has(start);
}
