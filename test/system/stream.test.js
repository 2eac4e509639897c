// The way from a frame of the engine to the GL, with frames made here.
import { expect, onTestFinished, test } from 'vitest';
import { HeadlessCanvas } from '../../services/render-node/headless.ts';
import { PITCH, PRESENCE, SIGNAL, X, frameFloats, planeStart } from '../../shared/audio/frame.ts';
import { Feed } from '../../shared/picture/feed.ts';
import { Picture } from '../../shared/picture/gl/picture.ts';
import { packPositions } from '../../shared/picture/positions.ts';
import { projectorSchema } from '../../shared/picture/projector-schema.ts';
import { Scenery } from '../../shared/picture/scenery.ts';
import { Tracer } from '../../shared/picture/tracer.ts';
import { trailSchema } from '../../shared/picture/trail-schema.ts';
import { Trails } from '../../shared/picture/trails.ts';
import { RATE, times, unitVector } from '../support/maths.js';
import { strongest } from '../support/picture.js';

const BLOCK = 256;
const SIZE = [360, 180];
const look = (settings) => trailSchema.parse({ color: '#ffffff', width: 2, dot: 4, ...settings });

/** Blocks of one emitter on the horizon, which turns a degree a block unless `describe` says otherwise. */
function blocks(count, describe = () => ({})) {
  const tracer = new Tracer(RATE);
  return times(count, (block) => {
    const { presence = 1, pitch = 0, azimuth = block } = describe(block);
    const frame = new Float32Array(frameFloats(1, BLOCK));
    Object.assign(frame, { [PRESENCE]: presence, [PITCH]: pitch, [planeStart(0, SIGNAL, BLOCK)]: 1 });
    for (let n = 0; n < BLOCK; n++)
      unitVector({ azimuth: azimuth + n / BLOCK, elevation: 0 }).forEach(
        (part, axis) => (frame[planeStart(0, X + axis, BLOCK) + n] = part),
      );
    return tracer.trace({ sample: block * BLOCK, blockSize: BLOCK, emitters: 1 }, frame);
  });
}

async function open(settings) {
  const projector = projectorSchema.parse({ projection: { type: 'equirectangular' }, size: SIZE });
  const scene = await new Scenery({ file: '', layout: [] }, 'p', () => {}).sceneOf(projector, {}, () => []);
  const canvas = await HeadlessCanvas.open(SIZE, 'the picture');
  onTestFinished(() => canvas.close());
  const picture = new Picture(canvas.renderer);
  const trails = Object.assign(new Trails(RATE, 0.1), { looks: [look(settings)] });
  const draw = (sample = Infinity) => (picture.draw(scene, { trails, sample, fade: 1 }), canvas.pixels());
  const add = (positions) => positions.forEach((block) => trails.add(block));
  return { gl: canvas.renderer.getContext(), add, draw };
}

const colourAt = (pixels, azimuth) => [...pixels.subarray(4 * (90 * 360 + 179 - azimuth)).subarray(0, 3)];
const isLit = (pixels) => (azimuth) => Math.max(...colourAt(pixels, azimuth)) > 0;

test('an idle emitter has no dot, its trail fades where it was, and it returns with a fresh one', async () => {
  const { add, draw } = await open({ seconds: 0.4 });
  const played = blocks(140, (block) => ({
    presence: block < 20 || (block >= 30 && block < 50) ? 1 : 0,
    azimuth: block < 20 ? block : block - 2,
  }));
  add(played.slice(0, 25));
  expect([10, 19, 22].map(isLit(draw()))).toEqual([true, true, false]);
  add(played.slice(25, 50));
  expect([10, 24, 35, 49].map(isLit(draw()))).toEqual([true, false, true, true]);
  add(played.slice(50));
  expect(draw().every((part, index) => index % 4 === 3 || !part)).toBe(true);
});

test('a trail has the colour of the pitch at each place, and its own where there is none', async () => {
  const { add, draw } = await open({ colorBy: 'pitch', color: '#00ff00' });
  add(blocks(30, (block) => ({ pitch: [55, 0, 3520][Math.floor(block / 10)] })));
  const pixels = draw();
  expect([5, 15, 25].map((azimuth) => strongest(colourAt(pixels, azimuth)))).toEqual(['blue', 'green', 'red']);
});

test('blocks make the same picture in any order, and a lost one leaves only its own gap', async () => {
  const played = blocks(170);
  const [forward, mixed, holed] = [
    await open({ seconds: 0.2 }),
    await open({ seconds: 0.2 }),
    await open({ seconds: 0.2 }),
  ];
  for (const block of played) [forward.add([block]), block.first % (10 * BLOCK) || forward.draw()];
  mixed.add(played.slice(160, 165));
  mixed.draw();
  mixed.add([...played.slice(0, 162).reverse(), ...played.slice(165)]);
  expect(mixed.draw().equals(forward.draw())).toBe(true);
  holed.add(played.filter((_, block) => block < 150 || block > 156));
  expect([145, 153, 160].map(isLit(holed.draw()))).toEqual([true, false, true]);
});

test.each([0.05, 3])('with a trail of %d s, a frame uploads its new samples and nothing else', async (seconds) => {
  const { gl, add, draw } = await open({ seconds });
  const played = blocks(60);
  add(played.slice(0, 57));
  draw();
  let bytes = 0;
  for (const name of ['texImage2D', 'texSubImage2D', 'bufferData', 'bufferSubData']) {
    const upload = gl[name].bind(gl);
    gl[name] = (...args) => ((bytes += args.find(ArrayBuffer.isView)?.byteLength ?? 0), upload(...args));
  }
  add(played.slice(57));
  expect(isLit(draw())(59)).toBe(true);
  expect(bytes).toBe(3 * BLOCK * 16);
});

test('a feed gives the sample that is due when a frame is seen, makes changes then, and fades with no master', () => {
  const feed = new Feed({ sampleRate: RATE, latency: 0.3 });
  expect(feed.nextFrame(0, 0).fade).toBe(0);
  for (const block of blocks(60)) feed.receive(packPositions(block, { sent: 77, dueNow: 0, run: 1 }).buffer, 1000);
  const done = [];
  feed.schedule(4800, () => done.push('change'));
  expect([feed.nextFrame(1050, 1000), ...done]).toEqual([{ sample: 2400, fade: 1 }]);
  expect([feed.nextFrame(1100, 1000), ...done]).toEqual([{ sample: 4800, fade: 1 }, 'change']);
  const moments = times(20, (frame) => feed.nextFrame(1400 + 100 * frame, 1400 + 100 * frame));
  expect(moments.every(({ sample }) => sample === 60 * BLOCK - 1)).toBe(true);
  expect(moments.slice(3, 11).map(({ fade }) => Math.round(6 * fade))).toEqual([6, 5, 4, 3, 2, 1, 0, 0]);
  feed.receive(packPositions(blocks(1)[0], { sent: 5, dueNow: 0, run: 2 }).buffer, 4000);
  expect(feed.nextFrame(5000, 4000)).toEqual({ sample: BLOCK - 1, fade: 1 });
});
