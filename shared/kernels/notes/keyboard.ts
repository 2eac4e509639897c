import { Cell, setCell } from '../cell';
import { LOOK_AHEAD } from '../hold';
import { Slot } from '../slot';
import { now, rate } from '../span';
import { Unit, plays } from '../unit';
import { HELD, IDLE, Note, RELEASED, STOLEN, SUSTAINED } from './note';

const MOST_NOTES = 128;
/** The sixteen of a score, and sixteen for live playing. */
const CHANNELS = 32;
const LIVE = 16;
const BEND_SECONDS = 0.01;
/** A note that has been idle for this long is taken before others, so that its trail starts afresh. */
const REST_SECONDS = 0.1;

const NOTE = 0;
const BEND = 1;
const PEDAL = 2;

/** A note (a velocity of 0 lets it go), a bend from −1 to 1, the pedal, or else the end of all the channel's notes. */
@unmanaged
class Event {
  kind: f64;
  channel: f64;
  value: f64;
  key: f64;
  tag: f64;
}

/** The loop's length in seconds or 0, the number of events, and then each one's time in seconds with the event. */
@unmanaged
class Score {
  loop: f64;
  events: f64;

  entry(index: i32): usize {
    return changetype<usize>(this) + offsetof<Score>() + (8 + offsetof<Event>()) * index;
  }
}

/**
 * Gives a voice's notes to its emitters. Its unit is not run, but holds the score and three cells: the polyphony, the
 * number of notes that have emitters, and the bend's range. Each channel's bend follows this header, and then the notes.
 */
@unmanaged
export class Keyboard extends Slot {
  /** The score's next event, and the loops completed. */
  cursor: i32;
  /** A bit for each channel. */
  pedals: u32;
  pass: f64;
  /** Notes from here on have never been used. */
  used: i32;
  /** The family of the unit whose score the cursor is in. */
  family: u32;

  note(index: i32): Note {
    return changetype<Note>(this.bendOf(CHANNELS) + (offsetof<Note>() + offsetof<Cell>()) * index);
  }

  /** Plays what the score has for this sample, and returns the sample of what it has next. */
  playDue(): f64 {
    if (!this.update()) return Infinity;
    const score = changetype<Score>(this.unit.resource);
    while (this.nextSample(score) <= now) {
      this.play(changetype<Event>(score.entry(this.cursor) + 8));
      this.step(score);
    }
    return this.nextSample(score);
  }

  playLive(event: usize): void {
    if (this.update()) this.play(changetype<Event>(event));
  }

  private get unit(): Unit {
    return changetype<Unit>(this.current);
  }

  private bendOf(channel: i32): usize {
    return changetype<usize>(this) + offsetof<Keyboard>() + 8 * channel;
  }

  private nextSample(score: Score): f64 {
    if (this.cursor >= <i32>score.events) return Infinity;
    return floor((this.pass * score.loop + load<f64>(score.entry(this.cursor))) * rate + 0.5);
  }

  private step(score: Score): void {
    if (++this.cursor < <i32>score.events || score.loop == 0) return;
    this.cursor = 0;
    this.pass++;
  }

  /** Frees the notes that are over, and takes up any new score at the present time. Returns whether there is one. */
  private update(): bool {
    for (let index = 0; index < this.used; index++) {
      const note = this.note(index);
      if (note.stage >= RELEASED && now >= note.end) note.stage = IDLE;
    }
    this.settle();
    if (!this.current || this.unit.family == this.family) return plays(this.current);
    this.family = this.unit.family;
    for (let channel = 0; channel < (plays(this.current) ? LIVE : CHANNELS); channel++) {
      this.silence(channel);
      store<f64>(this.bendOf(channel), 0);
    }
    if (!plays(this.current)) return false;
    const score = changetype<Score>(this.unit.resource);
    this.pass = score.loop > 0 ? max(0, floor(now / rate / score.loop) - 1) : 0;
    for (this.cursor = 0; this.nextSample(score) < now;) this.step(score);
    return true;
  }

  private play(event: Event): void {
    const channel = <i32>event.channel;
    if (event.kind == NOTE && event.value > 0) this.start(event);
    else if (event.kind == NOTE) this.stop(event);
    else if (event.kind == BEND) this.bend(channel, event.value * this.unit.cell(2).target);
    else if (event.kind != PEDAL) this.silence(channel);
    else if (event.value > 0) this.pedals |= 1 << channel;
    else this.letGo(channel, SUSTAINED);
  }

  private start(event: Event): void {
    const room = <i32>this.unit.cell(1).target;
    this.used = max(this.used, room);
    let sounding = 0;
    let oldest = -1;
    for (let index = 0; index < this.used; index++) {
      const note = this.note(index);
      // A key that is struck again under the pedal is one string.
      if (note.stage == SUSTAINED && note.tag == event.tag && note.channel == event.channel) note.letGo();
      if (note.idle || note.stage == STOLEN) continue;
      sounding++;
      const rival = this.note(max(0, oldest));
      if (oldest < 0 || note.stage > rival.stage || (note.stage == rival.stage && note.onset < rival.onset))
        oldest = index;
    }
    const full = sounding >= <i32>this.unit.cell(0).target;
    if (full && this.note(oldest).onset == now) this.note(oldest).steal();
    const free = this.freeNote(room);
    if (free < 0) return;
    if (full && !this.note(oldest).idle) this.note(oldest).steal();
    const note = this.note(free);
    note.stage = HELD;
    note.serial++;
    note.tag = event.tag;
    note.channel = event.channel;
    note.key = event.key;
    note.velocity = event.value;
    note.onset = now;
    note.release = Infinity;
    setCell(note.bend, load<f64>(this.bendOf(<i32>event.channel)), -Infinity, Infinity, 0, 0);
  }

  private freeNote(room: i32): i32 {
    let free = -1;
    for (let index = 0; index < room; index++) {
      const note = this.note(index);
      if (!note.idle) continue;
      if (note.end == 0 || now - note.end > REST_SECONDS * rate + LOOK_AHEAD) return index;
      if (free < 0 || note.end < this.note(free).end) free = index;
    }
    return free;
  }

  /** Of several held notes with one tag, the oldest ends. */
  private stop(event: Event): void {
    let oldest = -1;
    for (let index = 0; index < this.used; index++) {
      const note = this.note(index);
      const matches = note.stage == HELD && note.tag == event.tag && note.channel == event.channel;
      if (matches && (oldest < 0 || note.onset < this.note(oldest).onset)) oldest = index;
    }
    if (oldest < 0) return;
    if (this.pedals & (1 << (<i32>event.channel))) this.note(oldest).stage = SUSTAINED;
    else this.note(oldest).letGo();
  }

  private bend(channel: i32, semitones: f64): void {
    store<f64>(this.bendOf(channel), semitones);
    for (let index = 0; index < this.used; index++) {
      const note = this.note(index);
      if (!note.idle && <i32>note.channel == channel) note.bend.glideTo(semitones, now, rate, BEND_SECONDS);
    }
  }

  /** Lifts a channel's pedal, and lets go of its notes in one stage. */
  private letGo(channel: i32, stage: i32): void {
    this.pedals &= ~(1 << channel);
    for (let index = 0; index < this.used; index++) {
      const note = this.note(index);
      if (note.stage == stage && <i32>note.channel == channel) note.letGo();
    }
  }

  private silence(channel: i32): void {
    this.letGo(channel, HELD);
    this.letGo(channel, SUSTAINED);
  }
}

export function noteOf(keyboard: Keyboard, index: i32): Note {
  return keyboard.note(index);
}

export function keyboardBytes(): usize {
  return changetype<usize>(changetype<Keyboard>(0).note(MOST_NOTES));
}

/** A keyboard's unit is never run, but needs a kernel to be told from one that plays nothing. */
export function keyboard(_unit: Unit, _delay: usize, _out: usize): void {}
