import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { openChromium } from '../support/browser.js';
import { peak, ring, worstError } from '../support/maths.js';
import { stage, until } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels } from '../support/wav.js';

const layout = [...ring(5).map((place, index) => ({ ...place, distance: 3 + index })), { azimuth: 20, direct: true }];

test('banks and headphones under live venue changes play what the offline render of the log holds, bit for bit', async () => {
  const turning = (rate) => ({ type: 'rotation', start: [3, 0, 1], steps: [{ axis: 'z', rate }] });
  const voices = {
    low: plain({ signal: { type: 'sine', frequency: 70 }, gain: -12, motion: turning(2) }),
    high: plain({ gain: -12, motion: turning(-13), panner: { type: 'ambisonic', order: 2 } }),
    bused: plain({ gain: -18, motion: turning(5), panner: { type: 'ambisonic', bus: 'main' } }),
  };
  const banks = { front: { channels: '1-3' }, rest: { channels: '6, 4-5' }, phones: { headphones: 'feeds' } };
  const cluster = await stage(voices, { layout, banks, speakers: { 2: { eq: [{ gain: -6 }] } } });
  cluster.write('show.json', { version: 1, voices, buses: { main: { order: 3 } } });
  const up = cluster.node('up', 'show.json', '--seconds', 5, '--record', 'takes', '--log', 'changes.jsonl');
  await cluster.playing();
  const messages = [
    ['/venue/bass/enabled', 'T'],
    ['/venue/gain', 'f', -3],
    ['/venue/align/delay', 'i', 1],
    ['/venue/speakers/1/eq/0', 's', '{"shape": "low-shelf", "frequency": 200, "gain": 4}'],
    ['/venue/speakers/4/inverted', 'T'],
    ['/venue/walk/enabled', 'T'],
    ['/voices/low/panner/type', 's', 'dbap'],
    ['/venue/walk/enabled', 'F'],
    ['/venue/headphones/yaw', 'f', 60],
  ];
  for (const message of messages) await cluster.osc(...message).then(() => sleep(50));
  expect((await up.ended).status).toBe(0);
  const log = readFileSync(cluster.path('changes.jsonl'), 'utf8');
  expect(messages.filter(([address]) => !log.includes(address))).toEqual([]);

  const replay = async (...flags) => {
    const files = ['--venue', 'venue.json', '--replay', 'changes.jsonl', '--out', 'offline.wav'];
    await cluster.run('render', 'show.json', '--seconds', 5, ...files, ...flags);
    return readChannels(cluster.path('offline.wav'));
  };
  const [speakers, ears] = [await replay(), await replay('--format', 'binaural', '--feeds')];
  const rendered = [...[0, 1, 2, 5, 3, 4].map((index) => speakers[index]), ...ears];
  const live = Object.keys(banks).flatMap((bank) => readChannels(cluster.path(`takes/${bank}.wav`)));
  expect(live.map((channel, index) => worstError(rendered[index], (n) => channel[n]))).toEqual(rendered.map(() => 0));
  expect(Math.min(...live.map(peak))).toBeGreaterThan(0.01);
});

test('a bank that joins late is never louder than the house has been set', async () => {
  const cluster = await stage({ v: plain({ motion: at(0) }) }, { layout, banks: {} });
  cluster.node('control');
  cluster.node('master', 'show.json', '--wait', 0);
  await cluster.playing();
  await cluster.osc('/venue/gain', 'f', -40);
  await cluster.when(({ gain }) => gain === -40, 'the change', '/api/venue');
  const bank = cluster.node('speakers', 'all', '--record', 'late.wav');
  await cluster.when(({ nodes }) => nodes[1].levels?.[0] > 0, 'sound');
  bank.kill('SIGTERM');
  await bank.ended;
  expect(peak(readChannels(cluster.path('late.wav'))[0])).toBeCloseTo(0.01, 5);
});

test('the Speakers screen trims, mutes, solos and walks, and Listen follows the head and the feeds', async () => {
  const cluster = await stage({ v: plain({ gain: -12, motion: at(72) }) }, { layout, banks: {} });
  cluster.node('up', 'show.json');
  const browser = await openChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 }, hasTouch: true });
  await page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (when) {
      window.ears = [0, 1].map((channel) => Math.max(...this.buffer.getChannelData(channel)));
      start.call(this, when);
    };
  });
  await cluster.playing();
  await page.goto(cluster.url);
  await page.getByRole('tab', { name: 'Speakers' }).tap();
  const tap = (name) => page.getByRole('button', { name, exact: true }).tap();
  const row = (address) => page.locator(`[data-address="/venue/${address}"]`);
  const type = async (address, text) => {
    await row(address).locator('.figure input').fill(text);
    await page.keyboard.press('Enter');
  };
  const plays = (holds, what) => cluster.when(({ nodes }) => nodes[1].levels && holds(nodes[1].levels), what);
  const hears = (holds, what) => until(async () => holds(...((await page.evaluate(() => window.ears)) ?? [])), what);

  await tap('Speaker 2');
  await type('speakers/2/gain', '-6');
  await type('gain', '-2');
  await plays((levels) => Math.abs(levels[1] - 0.1) < 0.001, 'the trim and the master gain');
  await tap('Listen');
  await hears((left, right) => left > 1.5 * right, 'the voice on the left');
  await page.locator('summary', { hasText: 'Headphones' }).tap();
  await type('headphones/yaw', '150');
  await hears((left, right) => right > 1.5 * left, 'the voice on the right');
  await tap('Solo speaker 1');
  await row('headphones/listen').locator('select').selectOption('feeds');
  await hears((left, right) => left + right < 1e-4, 'the solo');
  await tap('Clear solos');
  await hears((left, right) => right > 0.05, 'the feeds');
  await tap('Mute speaker 2');
  await hears((left, right) => left + right < 1e-4, 'the mute');
  await tap('Walk test');
  await tap('Stay');
  const { walk } = await cluster.when((venue) => venue.walk.channel, 'the walk to stay', '/api/venue');
  await page.locator('[aria-pressed="true"]', { hasText: 'Stay' }).waitFor();
  await tap('Next speaker');
  const next = (walk.channel % layout.length) + 1;
  await page
    .getByRole('button', { name: `Speaker ${next}`, exact: true })
    .getByText('noise')
    .waitFor();
  await cluster.osc('/venue/speakers/2/muted', 'F');
  await plays(
    (levels) => levels.every((level, index) => level > 0 === (index + 1 === next)),
    'noise on that speaker alone',
  );
});
