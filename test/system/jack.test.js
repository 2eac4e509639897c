import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { RATE, peak, ring, times, worstError } from '../support/maths.js';
import { launch, stage } from '../support/product.js';
import { at, plain } from '../support/shows.js';
import { readChannels, wavBytes } from '../support/wav.js';

const CHANNELS = 8;
/** The last of the card's outputs is used, and one in the middle is not. */
const OUTPUTS = [1, 8, 2, 3, 7, 6, 5];
const SECONDS = 2;

/** A JACK server with no hardware, which ALSA offers as the device `jackcard`. What is played appears on its monitor ports. */
async function startJack({ env, write }) {
  const ports = times(CHANNELS, (index) => `${index} system:playback_${index + 1}`).join('\n');
  Object.assign(env, {
    JACK_DEFAULT_SERVER: `periphon-${process.pid}`,
    JACK_NO_START_SERVER: '1',
    JACK_NO_AUDIO_RESERVATION: '1',
    ALSA_CONFIG_PATH: write(
      'alsa.conf',
      `pcm.default { type null }\npcm.jackcard { type jack\nplayback_ports {\n${ports}\n} }\n`,
    ),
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
