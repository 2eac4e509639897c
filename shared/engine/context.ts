// What a module is told when it makes its plan.
import { locateRelative } from '../files/locate.js';
import type { Path } from '../schema/node.js';
import { Refusal } from '../system/refusal.js';
import type { Glide, Plan } from './plan.js';

/** A show that is valid key by key, but whose parts do not fit together. */
export class Misfit extends Refusal {
  constructor(
    readonly path: Path,
    readonly reason: string,
  ) {
    super(`${path.join('/')}: ${reason}`);
  }
}

/** The small files that a show names, each read once. */
export class Library {
  #read = new Map<string, Promise<unknown>>();

  constructor(readonly folder: string) {}

  /** `use` tells apart different readings of one file. A reading that fails is tried again the next time. */
  read<Content>(path: string, use: string, reader: (file: string) => Promise<Content>): Promise<Content> {
    const key = `${use} ${path}`;
    const reading = (this.#read.get(key) as Promise<Content> | undefined) ?? reader(locateRelative(this.folder, path));
    this.#read.set(key, reading);
    reading.catch(() => this.#read.delete(key));
    return reading;
  }
}

export interface Context {
  library: Library;
  /** Where the module is in the show. */
  path: Path;
  /** False while the plan is only a trial, with some parameter at another value than the show's. */
  strict: boolean;
  /** Which of the voice's copies this is, from 0. */
  copy: number;
  /** Tells this emitter's noise from that of the voice's others. */
  serial: number;
  /** With notes, the pitch of key 69. */
  tuning?: number;
  /** Under equal-depth Doppler, the speed of sound. */
  equalDepth?: Glide;
  /** The pitch that the voice has at each sample, and the lowest that it is likely to have; nothing if it has none. */
  pitch(): { cell: Glide; lowest: number } | undefined;
  /** The outlet of the chord with this name, how far that goes, and the chord's scale. Only a voice's own motion may ask. */
  chord(name: string): { key: string; scale: number; reach: number };
}

/** A signal, a motion or a source of notes. */
export interface Module<Spec, Result = Plan> {
  plan(spec: Spec, context: Context): Result | Promise<Result>;
}

export function within(context: Context, ...keys: Path): Context {
  return { ...context, path: [...context.path, ...keys] };
}

/** The context of something that is no voice. */
export function bareContext(library: Library, path: Path, strict: boolean): Context {
  return {
    library,
    path,
    strict,
    copy: 0,
    serial: 0,
    pitch: () => undefined,
    chord: (name) => {
      throw new Misfit(path, `only a voice can be in the chord ${name}`);
    },
  };
}

/** Reads the file that one of the module's keys names, and lays any refusal at that key. */
export function readFor<Content>(
  context: Context,
  [key, path]: [key: string, path: string],
  use: string,
  reader: (file: string) => Promise<Content>,
): Promise<Content> {
  return context.library.read(path, use, reader).catch((error: unknown) => {
    throw error instanceof Refusal ? new Misfit([...context.path, key], error.message) : error;
  });
}
