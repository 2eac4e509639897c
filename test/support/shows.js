import { PRESENCE, frameFloats, planeStart } from '../../shared/audio/frame.ts';
import { YamlSource } from '../../shared/files/yaml.ts';
import { render } from '../../shared/index.ts';
import { Performance } from '../../shared/offline/performance.ts';
import { showFrom } from '../../shared/show/load.ts';
import { RATE, times } from './maths.js';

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

export const swinging = (speed, bound, shape = 'sine') => ({
  type: 'bounce',
  shape,
  x: { speed, bounds: [-bound, bound] },
});

/** Every emitter's sound and path, and whether it is present in each block. */
export async function emitted(show, seconds, { log, blockSize = 256 } = {}) {
  const performance = await Performance.start({ show: await show, timing: { sampleRate: RATE, blockSize }, log });
  const blocks = Math.ceil((seconds * RATE) / blockSize);
  const planes = [];
  const present = [];
  for (let block = 0; block < blocks; block++) {
    const { frame } = await performance.next();
    for (let emitter = 0; emitter < performance.engine.emitters; emitter++) {
      (present[emitter] ??= [])[block] = frame[frameFloats(emitter, blockSize) + PRESENCE] > 0;
      (planes[emitter] ??= times(4, () => new Float32Array(blocks * blockSize))).forEach((plane, index) => {
        const start = planeStart(emitter, index, blockSize);
        plane.set(frame.subarray(start, start + blockSize), block * blockSize);
      });
    }
  }
  await performance.close();
  return planes.map(([sound, ...path], emitter) => ({ sound, path, present: present[emitter] }));
}
