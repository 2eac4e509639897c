import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Refusal, loadShow, loadVenue } from '../../shared/index.ts';
import { times } from '../support/maths.js';
import { scratch } from '../support/scratch.js';

const SHOW = `version: 1
title: Café – €5
voices:
  lead:
    signal: { type: sine, frequency: 440 }
    gain: -12
    doppler: off
    motion:
      type: bounce
      y: { speed: 157, bounds: [-1, 1] }
  spun:
    signal: { type: sine }
    motion: { type: rotation, steps: [{ axis: y, rate: 1000 }] }
`;

const show = (content) => loadShow(scratch().write('show.yaml', content));
const venue = (content) => loadVenue(scratch().write('venue.yaml', `version: 1\n${content}`));
const QUAD = 'layout: [{azimuth: 45}, {azimuth: -45}, {azimuth: 135}, {azimuth: 225}]\n';

describe('a show reads the same', () => {
  test.each(
    Object.entries({
      'with a byte-order mark': `\ufeff${SHOW}`,
      'in UTF-16 with a mark': iconv.encode(SHOW, 'utf-16be', { addBOM: true }),
      'in UTF-16 without one': iconv.encode(SHOW, 'utf-16le'),
      'in Windows-1252': iconv.encode(SHOW, 'windows-1252'),
      'in UTF-8 with one byte of Windows-1252': Buffer.concat([Buffer.from(SHOW), Buffer.from('# \xe9', 'latin1')]),
      'with Windows line ends': SHOW.replaceAll('\n', '\r\n'),
      'with old Mac line ends': SHOW.replaceAll('\n', '\r'),
      'with no-break spaces': SHOW.replaceAll('  ', '\u00a0 '),
      'after YAML 1.1 made booleans of our words': SHOW.replace('off', 'false')
        .replace('y: {', 'true: {')
        .replace('axis: y', 'axis: true'),
      'under a YAML 1.1 directive': `%YAML 1.1\n---\n${SHOW}...\n`,
      "with YAML 1.1's numbers": SHOW.replace('1000', '1_000').replace('440', '4.4e+2'),
      'with quoted numbers and capitals': SHOW.replace('-12', '"\u221212"').replace('bounce', 'Bounce'),
      'with anchors and merges': SHOW.replace('signal: { type: sine, f', 'signal: &tone { type: sine, f').replace(
        '{ type: sine }',
        '{ <<: *tone }',
      ),
    }),
  )('%s', async (_, content) => {
    expect((await show(content)).show).toEqual((await show(SHOW)).show);
  });
});

test.each([
  ['windows-1251', 'Купол'],
  ['gbk', '球幕影院'],
  ['shift_jis', 'ドーム'],
])('text in %s is refused as ambiguous', async (page, title) => {
  await expect(show(iconv.encode(SHOW.replace('Café – €5', title), page))).rejects.toThrow(
    /show.yaml:2: .*code page.*save it as UTF-8/,
  );
});

test('voices keep the order of the file, even with numbers for names', async () => {
  const voices = ['10', 'b', '2', '007', 'off'];
  expect(
    (await show(`version: 1\nvoices:\n${voices.map((name) => `  ${name}: { signal: { type: sine } }\n`).join('')}`))
      .voiceOrder,
  ).toEqual(voices);
});

describe('a bad show is refused by file, line and cause', () => {
  test.each([
    ['doppler', 'dopler', /show\.yaml:7:5: voices\.lead\.dopler: unknown key "dopler"; did you mean "doppler"\?/],
    ['157', 'fast', /:10:12: voices\.lead\.motion\.y\.speed: expected a number from 0 to 1000 m\/s, found "fast"/],
    ['[-1, 1]', '[-1, 1001]', /:10:\d+: .*bounds\[1\]: expected a number from 0 to 1000 m/],
    ['[-1, 1]', '[1]', /bounds/],
    ['bounce', 'bonce', /:9:7: .*expected one of fixed, bounce, rotation.*did you mean "bounce"/],
    ['type: bounce', 'typ: bounce', /:9:7: .*unknown key "typ"; did you mean "type"/],
    ['-12', '-12,5', /:6:5: .*write decimals with a point/],
    ['-12', '.nan', /:6:5: .*found NaN/],
    ['-12', '', /:6:5: .*found nothing/],
    ['gain: -12', 'trail:\n      color: #ff8800', /:7:7: .*"#ff8800", in quotes/],
    ['spun', 'lead', /:11:3: the key "lead" appears twice/],
    ['spun', 'a/b', /:11:3: .*no slash/],
    [
      '{ type: sine }',
      '{ type: file, path: gone.wav }',
      /:12:\d+: voices\.spun\.signal\.path: cannot read .*gone\.wav: there is no such file/,
    ],
    ['{ type: sine }', '{ type: file, path: show.yaml }', /not a WAV file/],
    ['{ type: sine }', '*tone', /:12:\d+: the alias \*tone/],
    ['    gain', '\tgain', /:6:\d+: /],
    ['version: 1', 'version: 2', /:1:1: version: format 2 needs a newer Periphon/],
    ['version: 1\n', '', /version: this is required: 1/],
    [SHOW, '# nothing\n', /the file is empty/],
    [SHOW, `${SHOW}---\n${SHOW}`, /a second document/],
    [SHOW, `version: 1\n${QUAD}`, /this is a venue/],
  ])('%#: %s', async (from, to, message) => {
    await expect(show(SHOW.replace(from, to))).rejects.toThrow(message);
  });
});

describe('the stated limits', () => {
  const voices = (count) =>
    `version: 1\nvoices:\n${times(count, (index) => `  v${index}: { signal: { type: sine } }\n`).join('')}`;
  const laughs = times(12, (level) => `a${level + 1}: &a${level + 1} [${times(9, () => `*a${level}`)}]\n`).join('');

  test('allow 4,096 emitters', async () => {
    expect((await show(voices(4096))).voiceOrder).toHaveLength(4096);
  });

  test.each(
    Object.entries({
      'limit of 4096 emitters': voices(4097),
      'more than 4096 entries': voices(300_000),
      'file is over the limit of 16 MB': `${SHOW}${' '.repeat(16 * 2 ** 20)}`,
      'nested deeper than the limit of 32': `a: ${'['.repeat(1e6)}`,
      'aliases expanded, this is over the limit of 16 MB': `a0: &a0 ha\n${laughs}`,
    }),
  )('refuse with "%s"', async (message, content) => {
    await expect(show(content)).rejects.toThrow(message);
  });
});

test('no damage to a show gives anything but a show or a refusal', async () => {
  const { write } = scratch();
  const edit = fc.tuple(
    fc.nat(SHOW.length),
    fc.nat(12),
    fc.string({ unit: fc.constantFrom(...'{}[]:,&*!|>-?#"\' \n\t0a%@'), maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const text = edits.reduce(
        (damaged, [start, length, insert]) => damaged.slice(0, start) + insert + damaged.slice(start + length),
        SHOW,
      );
      const outcome = await loadShow(write('show.yaml', text)).catch((error) => error);
      expect(outcome instanceof Refusal ? outcome.message : outcome.file).toContain('show.yaml');
    }),
    { numRuns: 600 },
  );
});

describe('a venue', () => {
  test('needs only a layout', async () => {
    expect(await venue(QUAD)).toMatchObject({
      sampleRate: 48_000,
      blockSize: 256,
      master: { host: '127.0.0.1' },
      banks: { all: { channels: [1, 2, 3, 4], device: 'none' } },
      layout: [{}, {}, {}, { channel: 4, azimuth: -135, elevation: 0, distance: 1, direct: false }],
    });
  });

  test.each([
    ['3', [3]],
    ['1-3', [1, 2, 3]],
    ['"4, 1 – 2"', [4, 1, 2]],
    ['[2, 3-5]', [2, 3, 4, 5]],
  ])('reads the channels %s', async (written, channels) => {
    expect((await venue(`${QUAD}projectors:\nbanks:\n  a:\n    channels: ${written}`)).banks.a.channels).toEqual(
      channels,
    );
  });

  test.each([
    [
      `${QUAD}banks: {a: {channels: 1-3}, b: {channels: 3-4}}`,
      /:3:\d+: banks\.b\.channels: channel 3 is in bank "a" too/,
    ],
    [`${QUAD}banks: {a: {channels: 1-513}}`, /limit of 512/],
    [`${QUAD}banks: {a: {channels: 9-12}}`, /none of channels 9-12/],
    [`${QUAD}banks: {../a: {channels: 1}}`, /no slash/],
    [`${QUAD}blockSize: 100`, /multiple of 16/],
    [`${QUAD}control: {port: 7403}`, /ports 7400 to 7409 are the master's/],
    [`${QUAD}projectors: {p: {projection: {type: fisheye}, size: [16000, 16000]}}`, /100 megapixels/],
    ['layout: [{azimuth: 0, elevaton: 3}]', /layout\[0\]\.elevaton: .*did you mean "elevation"/],
    ['layout: [{channel: 513, azimuth: 0}]', /layout\[0\]\.channel: .*1 to 512/],
    ['layout: [{azimuth: 0}, {channel: 1, azimuth: 9}]', /layout\[1\]\.channel: channel 1 appears twice/],
    ['layout: gone.csv', /:2:1: layout: cannot read .*gone\.csv/],
  ])('is refused for %#', async (content, message) => {
    await expect(venue(content)).rejects.toThrow(message);
  });

  test('is found by name, with the nearest suggested', async () => {
    const { layout } = await loadVenue('sphere');
    expect([layout.filter(({ direct }) => !direct).length, layout.filter(({ direct }) => direct).length]).toEqual([
      54, 1,
    ]);
    await expect(loadVenue('sphre')).rejects.toThrow('did you mean "sphere"');
  });
});
