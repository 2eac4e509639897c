import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { MidiPorts } from '../../services/control/midi.ts';
import { RATE, partial } from '../support/maths.js';
import { hear, plain, showOf } from '../support/shows.js';

const NOTES = { type: 'live', port: 'stage piano', channel: 2, release: 0.01 };

/** A stand-in for the system's MIDI inputs, whose `names` can be plugged and unplugged. */
async function rig(names, voices = { v: plain({ notes: NOTES }) }) {
  const open = new Set();
  const create = () => {
    const input = new EventEmitter();
    return Object.assign(input, {
      getPortCount: () => names.length,
      getPortName: (index) => names[index],
      openPort: (index) => open.add(Object.assign(input, { name: names[index] })),
      destroy: () => open.delete(input),
    });
  };
  const { show } = await showOf(voices);
  const [changes, refusals] = [[], []];
  const ports = new MidiPorts(create, () => show, {
    add: (change) => changes.push(change),
    reject: (address, cause) => refusals.push(`${address}: ${cause}`),
  });
  onTestFinished(() => ports.close());
  ports.review();
  const send = (name, ...bytes) => open.forEach((input) => input.name === name && input.emit('message', 0, bytes));
  return { ports, changes, refusals, send };
}

test("a port's notes, bend and pedal play the voice that names it, on its channel alone", async () => {
  const { changes, send } = await rig(['Through', 'USB Stage Piano 1']);
  const messages = [[0xe1, 0, 0], [0xb1, 64, 127], [0x91, 71, 64], [0x81, 71, 0], [0x90, 81, 127], [0xf8]];
  for (const bytes of messages) send('USB Stage Piano 1', ...bytes);
  const { sound } = await hear({ notes: NOTES }, 1.2, { log: [{ sample: 100, changes }] });
  expect(partial(sound.subarray(0.2 * RATE), 440)).toBeCloseTo((64 / 127) ** 2, 4);
  expect(partial(sound.subarray(0.2 * RATE), 880)).toBeLessThan(1e-5);
});

test('a port that is missing is reported once, picked up when it comes, and its notes end when it goes', async () => {
  const names = ['Through'];
  const { ports, changes, refusals, send } = await rig(names);
  ports.review();
  expect(refusals).toEqual(['/voices/v/notes/port: there is no MIDI input "stage piano"; present are "Through"']);
  names.push('Stage Piano');
  ports.review();
  send('Stage Piano', 0x91, 60, 100);
  names.pop();
  ports.review();
  expect(changes).toEqual([
    { address: '/voices/v/note', value: [60, 100, 2] },
    { address: '/voices/v/silence', value: [2] },
  ]);
  expect(refusals).toHaveLength(2);
});
