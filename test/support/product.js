import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { ring } from './maths.js';
import { scratch } from './scratch.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BIN = `${ROOT}dist/periphon.js`;

export function signalGroup(child, signal) {
  try {
    process.kill(-child.pid, signal);
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** The living processes of a child's group, with their command lines. */
export function groupOf(child) {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const [state, , group] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
      return Number(group) === child.pid && state !== 'Z'
        ? [{ pid: Number(pid), command: readFileSync(`/proc/${pid}/cmdline`, 'utf8') }]
        : [];
    } catch {
      return [];
    }
  });
}

/** Starts a program in a process group of its own, which ends with the test. `ended` gives its status and output. */
export function launch(program, args, options) {
  const child = spawn(program, args.map(String), { detached: true, ...options });
  const chunks = [];
  Object.assign(child, { out: '', err: '' });
  child.stdout.on('data', (data) => (chunks.push(data), (child.out += data)));
  child.stderr.on('data', (data) => (child.err += data));
  child.ended = once(child, 'close').then(([status]) => ({
    status,
    out: child.out,
    err: child.err,
    bytes: Buffer.concat(chunks),
  }));
  onTestFinished(async () => {
    if (child.pid) signalGroup(child, 'SIGKILL');
    await child.ended;
  });
  return child;
}

export async function until(probe, what, seconds = 30) {
  for (const deadline = performance.now() + 1000 * seconds; performance.now() < deadline; await sleep(40)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`gave up waiting for ${what}`);
}

export async function occupy(port) {
  const server = createServer();
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

let nextPort = 12_000 + 20 * (process.pid % 300);

/** The first of twelve free ports, below the range that the system hands out by itself. */
async function freePorts() {
  const first = (nextPort += 20);
  const attempts = await Promise.allSettled(Array.from({ length: 12 }, (_, index) => occupy(first + index)));
  await Promise.all(attempts.map(({ value }) => value && once(value.close(), 'close')));
  return attempts.every(({ value }) => value) ? first : freePorts();
}

/** The built command in a folder of its own, with `show.json`, and a `venue.json` on free ports with room for a busy machine. */
export async function stage(voices, settings = {}, folder = scratch()) {
  const port = await freePorts();
  const venue = {
    version: 1,
    latency: 0.3,
    layout: [...ring(6), ...ring(2, 50, 90)],
    master: { port },
    control: { port: port + 10, osc: port + 11 },
    banks: { front: { channels: '1-3' }, rest: { channels: '4-8' } },
    ...settings,
  };
  folder.write('show.json', { version: 1, voices });
  folder.write('venue.json', venue);
  const url = `http://127.0.0.1:${port + 10}`;
  const env = { ...process.env };
  const start = (...args) => launch(process.execPath, [BIN, ...args], { cwd: folder.folder, env });
  const get = (route) =>
    fetch(url + route).then(
      (response) => (response.ok ? response.json() : undefined),
      () => undefined,
    );
  const when = (holds, what, route = '/api/status') =>
    until(async () => {
      const answer = await get(route);
      return answer && holds(answer) && answer;
    }, what);
  async function run(...args) {
    const result = await start(...args).ended;
    if (result.status !== 0) throw new Error(`${args[0]} ended with ${result.status}: ${result.err}`);
    return result;
  }
  return {
    ...folder,
    venue,
    url,
    env,
    start,
    run,
    get,
    when,
    node: (...args) => start(...args, '--venue', 'venue.json'),
    playing: (seconds = 0.2) => when((status) => status.seconds > seconds, `second ${seconds} of the show`),
    /** Sends with liblo's own tool, as a real peer. */
    osc: (...message) => launch('oscsend', ['127.0.0.1', port + 11, ...message]).ended,
  };
}
