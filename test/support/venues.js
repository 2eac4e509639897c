import { YamlSource } from '../../shared/files/yaml.ts';
import { venueFrom } from '../../shared/venue/load.ts';
import { RATE, TAU } from './maths.js';
import { scratch } from './scratch.js';
import { plain, play, showOf } from './shows.js';
import { wavBytes } from './wav.js';

const LEAD = 100;

export function venueOf(settings, folder = '.') {
  return venueFrom(new YamlSource(JSON.stringify({ version: 1, ...settings }), `${folder}/venue.json`));
}

/** What an impulse response does at one frequency, as its real and imaginary parts. */
export function responseAt(frequency, samples, rate = RATE) {
  return [Math.cos, Math.sin].map((wave) =>
    samples.reduce((sum, value, n) => sum + value * wave((-TAU * frequency * n) / rate), 0),
  );
}

export const gainAt = (...args) => Math.hypot(...responseAt(...args));

/** Plays one small sample from each of some voices, and returns each channel's response to a sample of 1. */
export async function impulseResponses(target, voices, seconds = 0.4) {
  const { folder, write } = scratch();
  const { sampleRate: rate } = target.venue ?? { sampleRate: RATE };
  write(
    'click.wav',
    wavBytes(rate, (n) => (n === LEAD ? 1 / 64 : 0), { rate }),
  );
  const clicks = voices.map((voice, index) => [
    `v${index}`,
    plain({ signal: { type: 'file', path: 'click.wav' }, ...voice }),
  ]);
  const { channels } = await play(showOf(Object.fromEntries(clicks), { folder }), target, { seconds });
  return channels.map((channel) => channel.subarray(LEAD).map((value) => 64 * value));
}
