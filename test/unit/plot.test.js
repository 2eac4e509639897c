import fc from 'fast-check';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { Drawing, circle } from '../../shared/drawing/drawing.ts';
import { encoderFor } from '../../shared/drawing/encode.ts';
import { textWidth } from '../../shared/drawing/font.ts';
import { toPng } from '../../shared/drawing/png.ts';
import { toSvg } from '../../shared/drawing/svg.ts';
import { readXml } from '../../shared/files/xml.ts';
import { plot } from '../../shared/plot/plot.ts';
import { Spectra } from '../../shared/plot/spectra.ts';
import { Trace } from '../../shared/plot/trace.ts';
import { RATE, TAU } from '../support/maths.js';
import { litPixels } from '../support/picture.js';
import { stage } from '../support/product.js';
import { at, plain, showOf } from '../support/shows.js';

const WHITE = { color: '#ffffff' };
const SPUN = plain({
  signal: { type: 'sine', frequency: 440 },
  motion: { type: 'rotation', start: [2, 0, 0], steps: [{ axis: 'z', rate: 110 }] },
});

const texts = ({ shapes }) => shapes.filter(({ kind }) => kind === 'text');
const partials = (drawing) => texts(drawing).flatMap(({ size, text }) => (size === 11 ? Number(text) : []));

function spectraOf(samples, columns, longestWindow) {
  const spectra = new Spectra({ sampleRate: RATE, frames: samples.length, longestWindow, columns });
  for (let start = 0; start < samples.length; start += 1000) spectra.take(samples.subarray(start, start + 1000), 0, 1);
  return spectra;
}

test('a sine reads at its own frequency and level', () => {
  const sines = fc.tuple(fc.double({ min: 100, max: 20_000, noNaN: true }), fc.integer({ min: -80, max: 0 }));
  const property = fc.property(sines, ([frequency, level]) => {
    const sine = (_, n) => 10 ** (level / 20) * Math.sin((TAU * frequency * n) / RATE);
    const [strongest] = spectraOf(Float32Array.from({ length: 20_000 }, sine), 1, 8192).peaks();
    expect(strongest.frequency).toBeCloseTo(frequency, 1);
    expect(strongest.level).toBeCloseTo(level, 1);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a burst lands in the column of its time', () => {
  const samples = Float32Array.from({ length: RATE }, (_, n) => (Math.abs(n / RATE - 0.705) < 0.002 ? 1 : 0));
  const spectra = spectraOf(samples, 100, 256);
  const loud = [...Array(100).keys()].filter((column) => spectra.levels(column)[0] > -10);
  expect(loud).toEqual([70]);
});

test('a trace stays on its path, and within its points however long that is', () => {
  const trace = new Trace(10 * RATE, 2400);
  for (let n = 0; n < 10 * RATE; n++) trace.add(3 * Math.cos(n / 100), 3 * Math.sin(n / 100), 1);
  const points = trace.stretches.flat();
  expect(points.length).toBe(2400);
  expect(Math.max(...points.map(([x, y]) => Math.abs(Math.hypot(x, y) - 3)))).toBeLessThan(1e-9);
  expect(trace).toMatchObject({ extent: 3, thinned: true });
});

test('a rotation leaves W alone, and puts its sidebands in X and Y', async () => {
  const drawing = await plot(await showOf({ other: plain(), spun: SPUN }), { voice: 'spun', seconds: 0.5 });
  const [carrier, ...sidebands] = partials(drawing);
  expect(carrier).toBe(440);
  expect(sidebands.sort()).toEqual([330, 330, 550, 550]);
});

test('a voice alone keeps its own automation, and nothing is heard of the others', async () => {
  const held = (address, value) => ({ type: 'curve', address, points: [[0, value]] });
  const automation = {
    own: held('/voices/one/signal/frequency', 600),
    other: { type: 'lfo', address: '/voices/two/gain', depth: 3, frequency: 1 },
    shared: held('/chains/turn/steps/0/angle', 30),
    deeper: held('/automation/other/depth', 6),
  };
  const show = await showOf(
    { one: plain(), two: plain({ chain: 'turn', solo: true }) },
    { automation, chains: { turn: { steps: [{ axis: 'z' }] } } },
  );
  expect(partials(await plot(show, { voice: 'one', seconds: 0.5, panels: ['spectrum'] }))).toEqual([600]);
});

test('a whole show has every voice, over the stretch that is asked for', async () => {
  const show = await showOf({ high: plain({ gain: -20 }), spun: { ...SPUN, gain: -6 } });
  const drawing = await plot(show, { from: 2, seconds: 0.5, panels: ['spectrum', 'level'] });
  expect(partials(drawing)).toEqual([440, 1000]);
  const words = texts(drawing).map(({ text }) => text);
  expect(words).toEqual(expect.arrayContaining(['2 voices · 2 to 2.5 s', '2.5', expect.stringMatching(/is −4\.4 dB/)]));
});

test('the left is on the left, and the front at the top', async () => {
  const { shapes } = await plot(await showOf({ one: plain({ motion: at(45) }) }), { seconds: 0.1, panels: ['orbit'] });
  const [ground, dot] = shapes.filter(({ kind }) => kind === 'area').map(({ points }) => points[0]);
  for (const axis of [0, 1]) expect(dot[axis] - ground[axis]).toBeLessThan(20);
});

test('a PNG has the ink of its shapes and text where they are', () => {
  const ink = (draw) => {
    const drawing = new Drawing('', 100, 60, 2);
    draw(drawing);
    const pixels = litPixels(toPng(drawing), (red) => red > 7);
    const across = pixels.map(({ x }) => x / 2);
    const area = pixels.reduce((sum, { light }) => sum + (light - 12) / 243 / 4, 0);
    return { area, left: Math.min(...across), right: Math.max(...across) };
  };
  expect(ink((drawing) => drawing.area(circle([50, 30], 25), WHITE)).area / (Math.PI * 625)).toBeCloseTo(1, 2);
  expect(ink((drawing) => drawing.line(circle([50, 30], 25), { ...WHITE, width: 2 })).area / TAU).toBeCloseTo(50, 0);
  const lettering = { ...WHITE, size: 20, anchor: 'end' };
  const { left, right } = ink((drawing) => drawing.text([90, 30], 'Жé−Ω', lettering));
  expect(Math.abs(right - 90)).toBeLessThan(2);
  expect(Math.abs(right - left - textWidth('Жé−Ω', lettering))).toBeLessThan(3);
});

test("a user's text stays text in an SVG", async () => {
  const title = '<script>&"\u0007\' ]]>';
  const drawing = await plot(await showOf({ one: plain() }, { title }), { seconds: 0.05, panels: ['level'] });
  const svg = readXml(toSvg(drawing), 'plot.svg');
  expect(svg.all('text')[0].text).toBe(title.replace('\u0007', '\ufffd'));
  expect(svg.child('script')).toBeUndefined();
});

test('what cannot be plotted is refused by name', async () => {
  const show = await showOf({ spun: SPUN });
  await expect(plot(show, { voice: 'spin' })).rejects.toThrow(/no voice "spin"; did you mean "spun"/);
  await expect(plot(show, { panels: ['orbits'] })).rejects.toThrow(/did you mean "orbit"/);
  expect(() => encoderFor('a.pdf')).toThrow(/must end in \.png or \.svg/);
});

test('the command writes a picture of the width asked for', async () => {
  const { run } = await stage({ spun: SPUN });
  const { bytes } = await run('plot', 'show.json', '--seconds', 0.2, '--width', 500, '--out', '-');
  expect(PNG.sync.read(bytes).width).toBe(500);
});
