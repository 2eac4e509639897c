import { createSocket } from 'node:dgram';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { toBuffer } from 'osc-min';
import { expect, onTestFinished, test } from 'vitest';
import { RESTLESS, soundFolder } from '../support/changes.js';
import { RATE, peak, worstError } from '../support/maths.js';
import { stage } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels } from '../support/wav.js';

const SPINNING = {
  v: plain({ gain: -6, motion: { type: 'rotation', start: [3, 0, 1], steps: [{ axis: 'z', rate: 13 }] } }),
};
const stateOf = ({ nodes }, name) => nodes.find((node) => node.name === name).state;

async function offline({ run, path }, seconds, ...flags) {
  await run('render', 'show.json', '--venue', 'venue.json', '--seconds', seconds, '--out', 'offline.wav', ...flags);
  return readChannels(path('offline.wav'));
}

function expectSame(live, rendered, from = 0) {
  expect(live.map(({ length }) => length)).toEqual(rendered.map(({ length }) => length));
  expect(live.map((channel, index) => worstError(channel.subarray(from), (n) => rendered[index][from + n]))).toEqual(
    live.map(() => 0),
  );
  expect(Math.min(...live.map(peak))).toBeGreaterThan(0.01);
}

test('a cluster under live changes plays what the offline render of its log holds, bit for bit', async () => {
  const cluster = await stage(
    { v: RESTLESS, loud: { signal: { type: 'file', path: 'long.wav' }, gain: 6, motion: at(20, 10, 1) } },
    {},
    soundFolder(),
  );
  const up = cluster.node('up', 'show.json', '--seconds', 7, '--record', 'takes', '--log', 'changes.jsonl');
  await cluster.playing();
  const messages = [
    ['/voices/v/motion/x/speed', 'f', 250],
    ['/voices/v/motion/y/bounds', 'ff', -0.3, 2],
    ['/voices/v/motion/shape', 's', 'triangle'],
    ['/voices/v/doppler', 'F'],
    ['/voices/v/signal', 's', '{"type": "file", "path": "short.wav"}'],
    ['/voices/v/panner/spread', 'd', 0.25],
    ['/voices/loud/motion/type', 's', 'rotation'],
    ['/voices/loud/motion/steps/0/rate', 'i', 40],
    ['/speedOfSound', 'i', 300],
  ];
  for (const message of messages) await cluster.osc(...message).then(() => sleep(100));
  const show = await cluster.when(({ speedOfSound }) => speedOfSound === 300, 'the last change', '/api/show');
  expect(show.voices.v).toMatchObject({
    doppler: 'off',
    motion: { shape: 'triangle', x: { speed: 250 }, y: { bounds: [-0.3, 2] } },
  });
  expect((await up.ended).status).toBe(0);

  const log = readFileSync(cluster.path('changes.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
  expect(log.flatMap(({ changes }) => changes.map(({ address }) => address))).toEqual(
    messages.map(([address]) => address),
  );
  const live = ['front', 'rest'].flatMap((bank) => readChannels(cluster.path(`takes/${bank}.wav`)));
  expectSame(live, await offline(cluster, 7, '--replay', 'changes.jsonl'));
  const [unchanged] = await offline(cluster, 7);
  expect(worstError(live[0], (n) => unchanged[n])).toBeGreaterThan(0.1);
});

test('bad messages and a flood are counted and shown, and change nothing', async () => {
  const cluster = await stage(SPINNING);
  const up = cluster.node('up', 'show.json', '--seconds', 7, '--record', 'takes');
  await cluster.playing();
  const before = await cluster.get('/api/show');
  const socket = createSocket('udp4');
  onTestFinished(() => socket.close());
  const send = (packet) => new Promise((done) => socket.send(packet, cluster.venue.control.osc, '127.0.0.1', done));
  await send('not OSC');
  await cluster.osc('/voices/v/gain', 'f', 99);
  await cluster.osc('/voices/v/signal', 's', '{"type": "file", "path": "absent.wav"}');
  await cluster.osc('/voices/v/signal', 's', '{"type": "file", "path": "../elsewhere.wav"}');
  const { messages } = await cluster.when((status) => status.messages.refused === 4, 'four refusals');
  expect(messages.recent.map(({ cause }) => cause)).toEqual(
    [/inside the show's folder/, /absent\.wav/, /-200 to 60/, /not OSC/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  const bundle = toBuffer({ timetag: [0, 1], elements: Array(200).fill({ address: '/voices/v/gian', args: [1] }) });
  for (let sent = 0; sent < 300; sent++) await send(bundle).then(() => sleep(2));
  await cluster.when((status) => status.messages.refused > 1000, 'the flood');
  expect(await cluster.get('/api/show')).toEqual(before);
  await up.ended;
  expectSame(readChannels(cluster.path('takes/front.wav')), (await offline(cluster, 7)).slice(0, 3));
});

test('a frozen bank and a killed control service cost the other bank nothing, and nodes that come back catch up', async () => {
  const cluster = await stage(SPINNING);
  const { node, when, path } = cluster;
  const [control, rest] = [node('control'), node('speakers', 'rest')];
  const front = node('speakers', 'front', '--record', 'front.wav', '--seconds', 14);
  expect((await when(({ nodes }) => nodes, 'the control service')).nodes.map(({ state }) => state)).toEqual([
    'absent',
    'absent',
    'absent',
    'waiting',
  ]);
  node('master', 'show.json', '--wait', 30);
  await cluster.playing();
  await cluster.osc('/title', 's', 'Changed');
  rest.kill('SIGSTOP');
  await when((status) => stateOf(status, 'rest') === 'lost', 'the bank to be missed');
  rest.kill('SIGCONT');
  await when((status) => stateOf(status, 'rest') === 'running', 'the bank to be back');
  for (const doomed of [control, rest]) doomed.kill('SIGKILL');
  await control.ended;
  const late = node('speakers', 'rest', '--record', 'late.wav', '--seconds', 14);
  node('control');
  await when(({ title }) => title === 'Changed', 'the snapshot', '/api/show');
  expect([(await front.ended).status, (await late.ended).status]).toEqual([0, 0]);

  const rendered = await offline(cluster, 14);
  expectSame(readChannels(path('front.wav')), rendered.slice(0, 3));
  const joined = readChannels(path('late.wav'));
  expect(peak(joined[0].subarray(0, RATE))).toBe(0);
  expectSame(joined, rendered.slice(3), 12 * RATE);
});

test('the master starts without a bank that never comes, and the nodes follow a new master', async () => {
  const cluster = await stage({ v: plain({ motion: at(90) }) });
  cluster.node('control');
  const first = cluster.node('master', 'show.json', '--wait', 0.2);
  expect((await cluster.playing()).voices.v.position.map(Math.round)).toEqual(
    [0, 5, 0].map((metres) => expect.closeTo(metres)),
  );
  expect(first.err).toContain('starting without bank front, rest');
  first.kill('SIGKILL');
  await cluster.when((status) => stateOf(status, 'master') === 'lost', 'the master to be missed');
  cluster.write('show.json', { version: 1, voices: { other: plain({ motion: at(0, 90) }) } });
  cluster.node('master', 'show.json', '--wait', 0);
  await cluster.when(({ voices }) => voices.other?.position[2] > 4.99, 'the new show');
});

test('a bank with another idea of the venue says so', async () => {
  const cluster = await stage(SPINNING);
  cluster.node('master', 'show.json');
  cluster.write('other.json', { ...cluster.venue, sampleRate: 44_100 });
  expect(await cluster.start('speakers', 'front', '--venue', 'other.json').ended).toMatchObject({
    status: 1,
    err: expect.stringMatching(/48000 Hz.*44100 Hz/),
  });
});
