import { PITCH, PRESENCE, frameFloats } from '../../shared/audio/frame.js';
import type { Engine } from '../../shared/engine/engine.js';
import type { Readings } from '../../shared/show/readings.js';
import type { RenderedBlock } from './broadcast.js';

/** How much of the show may pass between two readings. */
const READING_SAMPLES = 2048;

/** Keeps what the engine was doing in a recent block, for the control service. */
export class Reader {
  readings: Readings = { automated: {}, pitches: {} };
  #next = 0;

  constructor(
    private readonly engine: Engine,
    private readonly voiceOrder: readonly string[],
    private readonly blockSize: number,
  ) {}

  /** Between blocks. A voice keeps the pitch of its last note. */
  note({ sample, emitters, frame }: RenderedBlock): void {
    if (sample < this.#next) return;
    this.#next = sample + READING_SAMPLES;
    const { show, owners, automated } = this.engine;
    const varies = (name: string) => !!show.voices[name]?.notes || !('frequency' in (show.voices[name]?.signal ?? {}));
    const pitches = new Map(Object.entries(this.readings.pitches).filter(([name]) => show.voices[name]?.notes));
    owners.slice(0, emitters).forEach((owner, emitter) => {
      const [name = '', header] = [this.voiceOrder[owner], frameFloats(emitter, this.blockSize)];
      const pitch = frame[header + PRESENCE] && frame[header + PITCH];
      if (pitch && varies(name)) pitches.set(name, pitch);
    });
    this.readings = { automated, pitches: Object.fromEntries(pitches) };
  }
}
