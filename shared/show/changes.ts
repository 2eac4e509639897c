import { edited, unwrap } from '../schema/edit.js';
import { isRecord, memberOf } from '../schema/node.js';
import { quote, suggest } from '../schema/suggest.js';
import { Refusal } from '../system/refusal.js';
import { editedVenue } from '../venue/live.js';
import type { Venue } from '../venue/schema.js';
import { type VoiceEvent, eventFor, isGesture } from './performing.js';
import { expandPreset, withPreset } from './presets.js';
import { type Show, type Voice, showValidator, voiceOf, voiceValidator } from './schema.js';

/** A new value for the parameter whose path in the show file is `address`, such as `/voices/lead/motion/x/speed`. */
export interface Change {
  address: string;
  value: unknown;
}

/** A change that has been checked against a draft. */
export type Edit = { name: string; voice: Voice } | { settings: Show } | { venue: Venue } | { played: VoiceEvent };

/** What live changes act on. A render that has no venue checks no change to one, and ignores it. */
export interface Stage {
  show: Show;
  venue?: Venue;
  /** What the changes that led here played. */
  events?: readonly VoiceEvent[];
}

const FIXED = ['version', '$schema'];

/** A show while a batch of changes is made to it. */
export class Draft {
  readonly events: VoiceEvent[] = [];
  #settings: Show;
  #voices = new Map<string, Voice>();

  constructor(
    private readonly base: Show,
    public venue?: Venue,
  ) {
    this.#settings = { ...base, voices: {} };
  }

  get show(): Show {
    return { ...this.#settings, voices: { ...this.base.voices, ...Object.fromEntries(this.#voices) } };
  }

  get stage(): Stage {
    return { show: this.show, venue: this.venue, events: this.events };
  }

  get settings(): Show {
    return this.#settings;
  }

  voice(name: string): Voice {
    return this.#voices.get(name) ?? voiceOf(this.base, name);
  }

  /** Works out what a change would do, or throws a `Refusal`. The draft stays as it is. */
  check({ address, value }: Change): Edit {
    const [root, section = '', name, ...path] = address.normalize().split('/');
    if (root !== '' || !section)
      throw new Refusal('an address starts with a slash and a key of the show, as in /voices/lead/gain');
    if (value === undefined) throw new Refusal('the message has no value');
    if (section === 'venue') {
      const venuePath = name === undefined ? [] : [name, ...path];
      return this.venue ? { venue: editedVenue(this.venue, venuePath, value) } : { settings: this.#settings };
    }
    if (FIXED.includes(section) || (section === 'voices' && name === undefined))
      throw new Refusal('this cannot change while the show runs');
    if (section !== 'voices' || name === undefined) {
      return {
        settings: edited(
          showValidator,
          this.#settings,
          name === undefined ? [section] : [section, name, ...path],
          value,
        ),
      };
    }
    if (!isRecord(memberOf(this.base.voices, name))) {
      throw new Refusal(`there is no voice ${quote(name)}; ${suggest(name, Object.keys(this.base.voices))}`);
    }
    const voice = this.voice(name);
    const [key = ''] = path;
    if (path.length === 1 && isGesture(key)) {
      if (!voice.notes)
        throw new Refusal(`the voice has no notes to play; first set /voices/${name}/notes/type to live`);
      return { played: eventFor(name, key, value) };
    }
    if (path.length === 1 && key === 'preset' && value !== null)
      return { name, voice: edited(voiceValidator, voice, [], withPreset(voice, value)) };
    return {
      name,
      voice: edited(
        voiceValidator,
        voice,
        path,
        path.length ? value : expandPreset(unwrap(voiceValidator.json, value)),
      ),
    };
  }

  accept(edit: Edit): void {
    if ('voice' in edit) this.#voices.set(edit.name, edit.voice);
    else if ('venue' in edit) this.venue = edit.venue;
    else if ('played' in edit) this.events.push(edit.played);
    else this.#settings = edit.settings;
  }
}

/** The stage after all of these changes. A bad one is refused by its address. */
export function withChanges({ show, venue }: Stage, changes: readonly Change[]): Stage {
  const draft = new Draft(show, venue);
  for (const change of changes) {
    try {
      draft.accept(draft.check(change));
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${change.address}: ${error.message}`) : error;
    }
  }
  return draft.stage;
}
