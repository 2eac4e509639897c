import { YamlSource } from '../../shared/files/yaml.ts';
import { render } from '../../shared/index.ts';
import { showFrom } from '../../shared/show/load.ts';
import { times } from './maths.js';

/** A voice with nothing done to it, unless the test says so. */
export const plain = (rest) => ({
  signal: { type: 'sine', frequency: 1000 },
  doppler: 'off',
  attenuation: 'off',
  ...rest,
});
export const at = (azimuth, elevation = 0, distance = 5) => ({ type: 'fixed', azimuth, elevation, distance });
export const layoutOf = (places) =>
  places.map((place, index) => ({ channel: index + 1, distance: 5, direct: false, ...place }));
export const change = (sample, address, value) => ({ sample, changes: [{ address, value }] });

export function showOf(voices, { folder = '.', ...settings } = {}) {
  return showFrom(new YamlSource(JSON.stringify({ version: 1, ...settings, voices }), `${folder}/show.json`));
}

/** Renders a show, and returns its channels and each voice's x, y and z. */
export async function play(show, target, options) {
  const rendering = render(await show, target, { trajectory: true, ...options });
  const planes = (count) => times(count, () => new Float32Array(rendering.frames));
  const [channels, path] = [planes(rendering.channels), planes(3 * (await show).voiceOrder.length)];
  for await (const { sample, frames, sound, trajectory } of rendering) {
    for (const [into, from] of [
      [channels, sound],
      [path, trajectory],
    ]) {
      into.forEach((plane, index) => {
        for (let n = 0; n < frames; n++) plane[sample + n] = from[n * into.length + index];
      });
    }
  }
  return { channels, path };
}

/** One voice, named `v`, as it reaches the listener. */
export async function hear(voice, seconds, { log, timing, ...settings } = {}) {
  const { channels, path } = await play(showOf({ v: plain(voice) }, settings), { ambix: 0, timing }, { seconds, log });
  return { sound: channels[0], path };
}
