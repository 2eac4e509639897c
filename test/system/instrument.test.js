import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openChromium } from '../support/browser.js';
import { peak } from '../support/maths.js';
import { stage, until } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels, wavBytes } from '../support/wav.js';

const LEAD = plain({
  gain: -18,
  doppler: 'symmetric',
  signal: { type: 'sine', frequency: 340 },
  motion: { type: 'bounce', shape: 'square', x: { speed: 100, bounds: [-1, 1] } },
});

let browser;
beforeAll(async () => void (browser = await openChromium()));
afterAll(() => browser.close());

test('the page reads out a bounce, and adds and plays what the schema offers', async () => {
  const cluster = await stage({ lead: LEAD });
  cluster.node('up', 'show.json');
  await cluster.playing();
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 }, hasTouch: true });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(() => page.close());
  await page.goto(cluster.url);
  const row = (address) => page.locator(`[data-address="${address}"]`);
  const section = (title) => page.locator('summary', { hasText: new RegExp(`^${title}$`) }).tap();
  const shows = (holds, what) => cluster.when(holds, what, '/api/show');
  const readOuts = () => page.getByLabel('Read-outs').locator('tbody tr').first().locator('td').allTextContents();
  await expect.poll(readOuts, { timeout: 30_000 }).toEqual(['50.00', '100.0', '2.00', '6.80']);

  await page.locator('[data-adds="/voices/lead/motion/x/ratio"]').tap();
  await row('/voices/lead/motion/lock').getByRole('combobox').selectOption('bounds');
  await section('notes');
  await row('/voices/lead/notes/type').getByRole('combobox').selectOption('live');
  await page.getByRole('button', { name: 'Sustain' }).tap();
  await page.getByRole('button', { name: 'E4', exact: true }).tap();
  await expect.poll(readOuts, { timeout: 30_000 }).toEqual(['329.6', '96.95', '0.29', '1.00']);
  await cluster.when(({ nodes }) => nodes[1].levels.some((level) => level > 0.01), 'the note');
  await page.locator('[data-removes="/voices/lead/motion/x/ratio"]').tap();
  await shows(({ voices }) => !('ratio' in voices.lead.motion.x), 'the ratio to go');

  await section('automation');
  await page.getByRole('button', { name: '+ lfo' }).tap();
  await row('/automation/lead gain/depth').getByLabel('depth, typed').fill('6');
  await page.keyboard.press('Enter');
  await until(
    async () => Math.abs((await row('/voices/lead/gain').getByLabel('gain, typed').inputValue()) + 18) > 3,
    'the fader to follow',
  );

  await section('effects');
  await page.locator('[data-adds="/voices/lead/effects"]').tap();
  await row('/voices/lead/effects/0/type').getByRole('combobox').selectOption('delay');
  await row('/voices/lead/preset').getByRole('combobox').selectOption('vocal-chant');
  const { voices } = await shows((show) => show.voices.lead.doppler === 'physical', 'the preset');
  expect(voices.lead).toMatchObject({ gain: -18, notes: { type: 'live' }, effects: [{ type: 'delay' }] });

  await page.getByRole('button', { name: 'Whole show' }).tap();
  await section('buses');
  await row('/buses/').getByRole('textbox').fill('main');
  await page.keyboard.press('Enter');
  await shows(({ buses }) => buses.main?.order === 3, 'the bus');
  const enter = async (address, text) => {
    await row(address).getByRole('textbox').fill(text);
    await page.keyboard.press('Enter');
  };
  cluster.write(
    'four.wav',
    wavBytes(480, () => 0, { channels: 4 }),
  );
  await enter('/buses/main/recording/path', 'four.wav');
  await shows(({ buses }) => buses.main.recording, 'the recording');
  await page.getByRole('button', { name: 'lead' }).tap();
  await row('/voices/lead/signal/type').getByRole('combobox').selectOption('bed');
  await enter('/voices/lead/signal/path', 'four.wav');
  await enter('/voices/lead/signal/layout', 'quad');
  await shows((show) => show.voices.lead.signal.type === 'bed', 'the bed');
  expect([errors, (await cluster.get('/api/status')).messages.recent]).toEqual([[], []]);
});

test('a cluster that gains notes, copies, lanes and a bus by OSC plays what the render of its log holds', async () => {
  const cluster = await stage(
    { lead: LEAD, pad: plain({ gain: -20, signal: { type: 'saw', frequency: 110 }, motion: at(40) }) },
    { latency: 0.6 },
  );
  const { osc, path, run } = cluster;
  const up = cluster.node('up', 'show.json', '--seconds', 7, '--record', 'takes', '--log', 'log.jsonl');
  await cluster.playing();
  await osc('/voices/lead/notes', 's', '{"type": "live", "polyphony": 2}');
  await osc('/voices/lead/doppler', 's', 'physical');
  for (const key of [60, 64, 67]) await osc('/voices/lead/note', 'ii', key, 100);
  await osc('/voices/lead/bend', 'f', 0.5);
  await osc('/buses/main', 's', '{"order": 2, "steps": [{"rate": 40}]}');
  await osc('/voices/pad/panner', 's', '{"type": "ambisonic", "bus": "main"}');
  await osc('/voices/pad/motion', 's', '{"type": "swarm", "count": 3, "x": {"speed": 20}}');
  await osc('/voices/pad/reverb', 'f', 0.3);
  await osc('/automation/wobble', 's', '{"type": "lfo", "address": "/buses/main/steps/0/rate", "depth": 30}');
  await osc('/voices/pad/signal/type', 's', 'noise');
  await osc('/voices/pad/motion/lock', 's', 'speed');
  const { messages } = await cluster.when((status) => status.messages.refused, 'the refusal');
  expect(messages).toMatchObject({
    received: 13,
    refused: 1,
    recent: [{ address: '/voices/pad/motion/lock', cause: expect.stringMatching(/needs a pitch/) }],
  });
  expect(await up.ended).toMatchObject({ status: 0 });

  await run(
    'render',
    'show.json',
    '--venue',
    'venue.json',
    '--seconds',
    7,
    '--replay',
    'log.jsonl',
    '--out',
    'offline.wav',
  );
  const live = ['front', 'rest'].flatMap((bank) => readChannels(path(`takes/${bank}.wav`)));
  readChannels(path('offline.wav')).forEach((channel, index) => {
    expect(peak(channel.subarray(-4800))).toBeGreaterThan(0.001);
    expect(Buffer.from(live[index].buffer).equals(Buffer.from(channel.buffer))).toBe(true);
  });
});
