import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { RATE, TAU, worstError } from '../support/maths.js';
import { groupOf, occupy, signalGroup, stage, until } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels } from '../support/wav.js';

const VOICES = { v: plain({ gain: -20, motion: at(0) }) };
const DOME = { projectors: { dome: { projection: { type: 'fisheye' }, size: [64, 64] } } };

test.each([
  ['Ctrl-C', (up) => signalGroup(up, 'SIGINT'), 0],
  ['a request to end', (up) => up.kill('SIGTERM'), 0],
  ['killing up alone', (up) => up.kill('SIGKILL'), null],
  ['killing everything', (up) => signalGroup(up, 'SIGKILL'), null],
])('%s leaves no process, and a recording that can be read', async (_, end, status) => {
  const cluster = await stage(VOICES, DOME);
  const up = cluster.node('up', 'show.json', '--record', 'takes');
  await cluster.playing(1.5);
  expect(groupOf(up)).toHaveLength(6);
  expect(up.out.match(/http\S+/g)).toEqual([`${cluster.url}/`]);
  end(up);
  expect((await up.ended).status).toBe(status);
  await until(() => !groupOf(up).length, 'every node to end');
  const [front] = readChannels(cluster.path('takes/front.wav'));
  expect(front.length).toBeGreaterThan(RATE / 2);
  expect(worstError(front, (n) => 0.1 * Math.sin((TAU * 1000 * n) / RATE))).toBeLessThan(1e-6);
});

test('the show goes on when a bank dies, and ends when the master does', async () => {
  const cluster = await stage(VOICES);
  const up = cluster.node('up', 'show.json');
  await cluster.playing();
  const kill = (pattern) => process.kill(groupOf(up).find(({ command }) => pattern.test(command)).pid, 'SIGKILL');
  kill(/speakers.*rest/s);
  await cluster.playing((await cluster.playing()).seconds + 1);
  expect(up.err).toContain('bank rest has ended unexpectedly');
  kill(/\0master\0/);
  expect((await up.ended).status).toBe(1);
});

test.each([
  ['master.port', ({ master }) => master.port + 1],
  ['control.port', ({ control }) => control.port],
  ['control.osc', ({ control }) => control.osc],
])('a port in use names %s, and nothing is left behind', async (key, portOf) => {
  const cluster = await stage(VOICES);
  const port = portOf(cluster.venue);
  const holder = key === 'control.osc' ? createSocket('udp4').bind(port, '127.0.0.1') : await occupy(port);
  onTestFinished(() => void holder.close());
  const up = cluster.node('up', 'show.json', '--record', 'takes');
  const { status, err } = await up.ended;
  expect([status, err]).toEqual([
    1,
    expect.stringMatching(`port ${port}: the port is already in use.*change ${key} in venue.json`),
  ]);
  expect(err).not.toMatch(/\n\s+at /);
  expect([groupOf(up), existsSync(cluster.path('takes'))]).toEqual([[], false]);
});

test('a host beyond loopback is refused before anything is opened', async () => {
  const cluster = await stage(VOICES, { control: { host: 'tablet.invalid' } });
  expect(await cluster.node('up', 'show.json').ended).toMatchObject({
    status: 1,
    err: expect.stringContaining('control.host: tablet.invalid is not a loopback address'),
  });
});

test('the control service answers its own page only', async () => {
  const cluster = await stage(VOICES);
  cluster.node('control');
  await cluster.when(Boolean, 'the control service');
  const opens = (origin) => {
    const socket = new WebSocket(`${cluster.url}/api/live`, { origin });
    return once(socket, 'message').then(
      () => (socket.close(), true),
      () => false,
    );
  };
  expect([await opens(cluster.url), await opens(undefined), await opens('http://other.invalid')]).toEqual([
    true,
    true,
    false,
  ]);
  const [response] = await once(
    request(`${cluster.url}/api/status`, { headers: { host: 'other.invalid' } }).end(),
    'response',
  );
  expect(response.resume().statusCode).toBe(403);
});
