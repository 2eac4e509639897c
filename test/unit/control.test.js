import fc from 'fast-check';
import { toBuffer } from 'osc-min';
import { expect, onTestFinished, test } from 'vitest';
import { Inbox } from '../../services/control/inbox.ts';
import { receiveOsc } from '../../services/control/osc.ts';
import { times } from '../support/maths.js';
import { plain, showOf } from '../support/shows.js';

const bytes = (packet) => Buffer.from(new Uint8Array(toBuffer(packet).buffer));

function received(packet) {
  const seen = [];
  receiveOsc(packet, {
    add: ({ address, value }) => seen.push([address, value]),
    reject: (address, cause) => seen.push({ address, cause }),
  });
  return seen;
}

async function openInbox(reachable = true) {
  const { show } = await showOf({ v: plain() });
  const batches = [];
  const inbox = new Inbox({
    show: () => show,
    seconds: () => 0,
    warn() {},
    send: async (changes) => reachable && batches.push(changes) > 0,
  });
  onTestFinished(() => inbox.close());
  return { inbox, batches, add: (path, value) => inbox.add({ address: `/voices/v/${path}`, value }, 'OSC') };
}

test('OSC arguments of every ordinary type become values, in nested bundles too', () => {
  const message = (address, ...args) => ({ address, args });
  const inner = { timetag: [0, 1], elements: [message('/c', { type: 'double', value: 0.3 }, 5n), message('/d', true)] };
  const packet = {
    timetag: [0, 1],
    elements: [message('/a', 0.1), message('/b', { type: 'integer', value: 90 }), inner, message('/e', 'saw')],
  };
  expect(received(bytes(packet))).toEqual([
    ['/a', 0.1],
    ['/b', 90],
    ['/c', [0.3, 5]],
    ['/d', true],
    ['/e', 'saw'],
  ]);
  expect(received(bytes(message('/a', Buffer.from('blob'))))).toEqual([
    { address: '/a', cause: expect.stringContaining('blob') },
  ]);
});

test('no packet makes the OSC reader throw', () => {
  const good = bytes({ timetag: [0, 1], elements: [{ address: '/voices/v/gain', args: [1, 'a', [2, 3]] }] });
  const damage = fc.array(fc.tuple(fc.nat(good.length - 1), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(damage, fc.nat(good.length), (changes, length) => {
      const packet = Buffer.from(good);
      for (const [index, byte] of changes) packet[index] = byte;
      expect(received(packet.subarray(0, length)).length).toBeLessThan(4);
    }),
    { numRuns: 3000 },
  );
});

test('a stream of values keeps the newest, but a bad one replaces nothing and the order holds', async () => {
  const { batches, add } = await openInbox();
  times(60_000, (index) => add('gain', -index / 1000));
  add('gain', 999);
  add('motion/azimuth', 1);
  add('motion/type', 'bounce');
  add('motion/azimuth', 2);
  await expect.poll(() => batches[0]?.map(({ value }) => value)).toEqual([-59.999, 999, 1, 'bounce', 2]);
});

test('a flood is bounded, and the oldest give way', async () => {
  const { inbox, batches, add } = await openInbox();
  times(100_000, (index) => add('trail/color', String(index)));
  const settle = setInterval(() => inbox.settle({ refused: [] }), 1);
  onTestFinished(() => clearInterval(settle));
  await expect.poll(() => batches.flat().at(-1)?.value, { timeout: 10_000 }).toBe('99999');
  expect(batches.flat().length).toBeLessThanOrEqual(5000);
  expect(inbox.counts.dropped + batches.flat().length).toBe(100_000);
});

test('with no master a message is refused, not kept', async () => {
  const { inbox, add } = await openInbox(false);
  add('gain', -3);
  await expect
    .poll(() => inbox.counts)
    .toMatchObject({ refused: 1, recent: [{ address: '/voices/v/gain', cause: 'there is no master' }] });
});
