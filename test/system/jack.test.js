import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { RATE, TAU, partial, peak, ring, times, worstError } from '../support/maths.js';
import { groupOf, launch, stage } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels, wavBytes } from '../support/wav.js';

const CHANNELS = 8;
/** The last of the card's outputs is used, and one in the middle is not. */
const OUTPUTS = [1, 8, 2, 3, 7, 6, 5];
const SECONDS = 2;

/**
 * A JACK server with no hardware, which ALSA offers as the device `jackcard`. What is played appears on its monitor ports,
 * the first two of which are the device `loopback`.
 */
async function startJack({ env, write }) {
  const ports = (kind, count) => times(count, (index) => `${index} system:${kind}_${index + 1}`).join('\n');
  const outputs = `pcm.jackcard { type jack\nplayback_ports {\n${ports('playback', CHANNELS)}\n} }`;
  const inputs = `pcm.loopback { type jack\ncapture_ports {\n${ports('monitor', 2)}\n} }`;
  Object.assign(env, {
    JACK_DEFAULT_SERVER: `periphon-${process.pid}`,
    JACK_NO_START_SERVER: '1',
    JACK_NO_AUDIO_RESERVATION: '1',
    ALSA_CONFIG_PATH: write('alsa.conf', `pcm.default { type null }\n${outputs}\n${inputs}\n`),
  });
  const driver = ['-d', 'dummy', '-r', RATE, '-p', 256, '-C', 2, '-P', CHANNELS, '-m'];
  const server = launch('jackd', ['-n', env.JACK_DEFAULT_SERVER, '--no-realtime', '-S', ...driver], { env });
  // A server that is killed outright keeps its place in JACK's small registry.
  onTestFinished(() => server.kill('SIGTERM') && Promise.race([server.ended, sleep(5000)]));
  expect((await launch('jack_wait', ['-w', '-t', 20], { env }).ended).status).toBe(0);
}

// Without real-time priority a stall of the whole machine is a real dropout, so a run may be repeated; no run may differ.
test(
  'what a bank plays through naudiodon is the offline render, on the outputs that it is patched to',
  { retry: 5 },
  async () => {
    const voices = {
      counter: plain({ signal: { type: 'file', path: 'counter.wav', loop: false }, motion: at(0) }),
      overhead: plain({
        gain: -12,
        motion: {
          type: 'rotation',
          start: [0, 0, 3],
          steps: [
            { axis: 'x', rate: 5 },
            { axis: 'z', rate: 31 },
          ],
        },
      }),
    };
    const cluster = await stage(voices, {
      latency: 1,
      layout: ring(OUTPUTS.length),
      banks: { all: { channels: `1-${OUTPUTS.length}`, outputs: OUTPUTS, device: 'jackcard' } },
    });
    const { env, path, run, write } = cluster;
    write(
      'counter.wav',
      wavBytes(SECONDS * RATE, (n) => 0.25 + n / 2 ** 19),
    );
    await startJack(cluster);
    const monitors = times(CHANNELS, (index) => `system:monitor_${index + 1}`);
    const up = cluster.node('up', 'show.json', '--seconds', SECONDS + 0.5);
    await cluster.when(({ nodes }) => nodes[1].state !== 'absent', 'the bank');
    const capture = launch(
      'jack_rec',
      ['-f', path('capture.wav'), '-d', SECONDS + 3, '-b', 32, '-B', 262_144, ...monitors],
      { env },
    );
    expect(await up.ended).toMatchObject({ status: 0 });
    await capture.ended;

    await run('render', 'show.json', '--venue', 'venue.json', '--seconds', SECONDS, '--out', 'offline.wav');
    const captured = readChannels(path('capture.wav'), Int32Array);
    const start = captured[0].findIndex(Boolean);
    expect(start).toBeGreaterThan(0);
    expect(peak(captured[3])).toBe(0);
    readChannels(path('offline.wav')).forEach((channel, index) => {
      expect(peak(channel)).toBeGreaterThan(0.1);
      expect(worstError(channel, (n) => captured[OUTPUTS[index] - 1][start + n] / 2 ** 31)).toBeLessThan(1e-6);
    });
  },
);

test('devices lists the card, and a bank refuses one that is not there or is too small', async () => {
  const cluster = await stage({}, { banks: { all: { channels: '1-8', device: 'Dante' } } });
  await startJack(cluster);
  expect(JSON.parse((await cluster.run('devices', '--json')).out)).toContainEqual(
    expect.objectContaining({ name: 'jackcard', outputs: CHANNELS }),
  );
  expect(await cluster.node('up', 'show.json').ended).toMatchObject({
    status: 1,
    err: expect.stringMatching(/no device "Dante"; present are .*"jackcard" \(8 outputs\)/),
  });
  cluster.write('venue.json', {
    ...cluster.venue,
    banks: { all: { channels: '1-8', outputs: '2-9', device: 'jackcard' } },
  });
  expect(await cluster.node('speakers', 'all').ended).toMatchObject({
    status: 1,
    err: expect.stringMatching(/"jackcard" has too few outputs for 9 channels; present are .*"jackcard" \(8 outputs\)/),
  });
});

test(
  'a live input reaches a speaker through the card, and is picked up again after it has gone',
  { retry: 5 },
  async () => {
    // The first speaker's tone comes back as input 1, whose voice is at the third speaker.
    const voices = {
      tone: plain({ signal: { type: 'sine', frequency: 1000 }, gain: -6, motion: at(0) }),
      heard: plain({ signal: { type: 'input', channel: 1 }, gain: -6, motion: at(180) }),
    };
    const cluster = await stage(voices, {
      latency: 0.5,
      layout: ring(4),
      input: { device: 'loopback', buffer: 0.3 },
      banks: { all: { channels: '1-4', device: 'jackcard' } },
    });
    await startJack(cluster);
    const up = cluster.node('up', 'show.json');
    const sounding = ({ nodes }) => !nodes[0].fault && nodes[1].levels?.[2] > 0.2;
    await cluster.when(sounding, 'the input');
    const options = ['-f', cluster.path('capture.wav'), '-d', 2, '-b', 32, '-B', 262_144, 'system:monitor_3'];
    await launch('jack_rec', options, { env: cluster.env }).ended;
    const sound = Float32Array.from(
      readChannels(cluster.path('capture.wav'), Int32Array)[0].subarray(RATE / 2, 1.5 * RATE),
      (value) => value / 2 ** 31,
    );
    expect(partial(sound, 1000)).toBeCloseTo(10 ** (-12 / 20), 5);
    expect(
      worstError(sound.subarray(2), (n) => 2 * Math.cos((TAU * 1000) / RATE) * sound[n + 1] - sound[n]),
    ).toBeLessThan(1e-6);

    process.kill(groupOf(up).find(({ command }) => command.includes('capture.js')).pid, 'SIGKILL');
    await cluster.when(
      ({ nodes }) => /"loopback" has gone/.test(nodes[0].fault) && nodes[1].levels?.[2] < 1e-6,
      'the loss',
    );
    await cluster.when(sounding, 'its return');
    up.kill('SIGINT');
    await up.ended;
    expect(groupOf(up)).toEqual([]);
  },
);

test('one command maps every input to a voice, and an input device that is not there is refused', async () => {
  const cluster = await stage({}, { input: { device: 'loop' } });
  await startJack(cluster);
  await cluster.run('map-inputs', '--venue', 'venue.json', '--out', 'live.yaml');
  expect(JSON.parse((await cluster.run('inspect', 'live.yaml', '--json')).out).voices).toMatchObject({
    in1: { signal: { type: 'input', channel: 1 }, motion: { azimuth: 30 } },
    in2: { signal: { type: 'input', channel: 2 }, motion: { azimuth: -30 } },
  });
  cluster.write('venue.json', { ...cluster.venue, input: { device: 'loopback', channels: 3 } });
  expect(await cluster.node('master', 'live.yaml').ended).toMatchObject({
    status: 1,
    err: expect.stringMatching(/input.device: .*too few inputs for 3 channels; present are .*"loopback" \(2 inputs\)/),
  });
});
