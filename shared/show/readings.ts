// What a running show is doing, beyond what its file says. It runs in the browser too.
import { type Modulation, modulationOf } from '../engine/motions/modulation.js';
import { descendValue, withValue } from '../schema/node.js';
import type { Show } from './schema.js';

export interface Readings {
  /** The present value of each automated parameter, by its address. */
  automated: Record<string, number>;
  /** In hertz, by name: of the voices that play a note or follow a file or an input. */
  pitches: Record<string, number>;
}

export const NO_READINGS: Readings = { automated: {}, pitches: {} };

/** The read-outs of a voice that bounces, at the peak of any envelope. */
export function voiceModulation(
  show: Show,
  name: string,
  { automated, pitches }: Readings = NO_READINGS,
): Modulation | undefined {
  let voice = show.voices[name];
  const prefix = `/voices/${name}/`;
  for (const [address, value] of Object.entries(automated)) {
    const path = address.slice(prefix.length).split('/');
    if (address.startsWith(prefix) && descendValue(voice, path) !== undefined)
      voice = withValue(voice, path, value) as typeof voice;
  }
  if (!voice || !('lock' in voice.motion)) return undefined;
  const { signal, notes, doppler } = voice;
  const written = notes?.tuning ?? ('frequency' in signal ? signal.frequency : undefined);
  const pitch = (Object.hasOwn(pitches, name) ? pitches[name] : written) ?? 0;
  return modulationOf(voice.motion, { pitch, doppler, speedOfSound: automated['/speedOfSound'] ?? show.speedOfSound });
}
