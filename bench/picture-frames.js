// Takes 64 voices through a projector's page code at 60 frames a second, and prints the median frame as JSON.
// With `script` the GL's draw calls do nothing, which leaves receiving, uploading and setting up. With `drawing` they run.
import { HeadlessCanvas } from '../services/render-node/headless.ts';
import { Screen } from '../services/render-node/screen.ts';
import { YamlSource } from '../shared/files/yaml.ts';
import { Performance } from '../shared/offline/performance.ts';
import { Picture } from '../shared/picture/gl/picture.ts';
import { looksOf } from '../shared/picture/looks.ts';
import { packPositions } from '../shared/picture/positions.ts';
import { projectorSchema } from '../shared/picture/projector-schema.ts';
import { Scenery } from '../shared/picture/scenery.ts';
import { Tracer } from '../shared/picture/tracer.ts';
import { showFrom } from '../shared/show/load.ts';
import { showOf } from './orbit-54.js';

const [seconds, drawing] = [Number(process.argv[2]), process.argv[3] === 'drawing'];
const [VOICES, FPS, FRAMES] = [64, 60, drawing ? 3 : 300];
const timing = { sampleRate: 48_000, blockSize: 256, latency: 0.08 };

const written = showOf(VOICES);
for (const voice of Object.values(written.voices)) voice.trail = { seconds };
const show = await showFrom(new YamlSource(JSON.stringify(written), 'show.json'));
const engine = await Performance.start({ show, timing });
const projector = projectorSchema.parse({ projection: { type: 'fisheye' }, size: [1024, 1024] });
const scene = await new Scenery({ file: '', layout: [] }, 'dome', () => {}).sceneOf(projector, {}, () => []);

delete process.env.DISPLAY;
const canvas = await HeadlessCanvas.open(projector.size, 'the picture');
const gl = canvas.renderer.getContext();
const [picture, screen, tracer] = [new Picture(canvas.renderer), new Screen(timing), new Tracer(timing.sampleRate)];
screen.tell({ kind: 'scene', sample: 0, scene });
screen.tell({ kind: 'looks', sample: 0, looks: looksOf(show.show, show.voiceOrder) });

let bytes = 0;
for (const name of ['texImage2D', 'texSubImage2D', 'bufferData', 'bufferSubData']) {
  const upload = gl[name].bind(gl);
  gl[name] = (...args) => ((bytes += args.find(ArrayBuffer.isView)?.byteLength ?? 0), upload(...args));
}
if (!drawing) for (const name of ['drawArrays', 'drawElements', 'clear']) gl[name] = () => {};

/** The messages that a page gets up to a sample. */
async function messagesUntil(sample) {
  const messages = [];
  while (engine.engine.sample <= sample) {
    const block = await engine.next();
    const positions = tracer.trace({ ...timing, sample: block.sample, emitters: VOICES }, block.frame);
    messages.push(packPositions(positions, { sent: 0, dueNow: block.sample, run: 0 }).buffer);
  }
  return messages;
}

// The trails are whole, and the code is compiled, before anything is counted.
const warmUp = Math.ceil(FPS * (seconds + (drawing ? 0 : 2)));
const totals = { times: [], bytes: 0, newSamples: 0 };
for (let frame = 0; frame <= warmUp + FRAMES; frame++) {
  const sample = (frame * timing.sampleRate) / FPS;
  const messages = await messagesUntil(sample);
  const began = performance.now();
  bytes = 0;
  for (const message of messages) screen.receive(message);
  if (!drawing || frame >= warmUp) screen.draw(picture, screen.frameOf(sample));
  if (drawing) gl.finish();
  if (frame <= warmUp) continue;
  totals.times.push(performance.now() - began);
  totals.bytes += bytes;
  totals.newSamples += messages.length * timing.blockSize * VOICES;
}
canvas.pixels();
await engine.close();
const { times, ...counts } = totals;
console.log(JSON.stringify({ milliseconds: times.sort((a, b) => a - b)[times.length >> 1], ...counts }));
