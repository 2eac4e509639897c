import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shipped } from '../../shared/files/locate.ts';
import { readXml } from '../../shared/files/xml.ts';
import { loadShow, loadVenue } from '../../shared/index.ts';
import { direction, gap } from '../../shared/space/vector.ts';
import { Coverage, layoutWarnings } from '../../shared/venue/layout-coverage.ts';
import { loadLayout, parseLayout } from '../../shared/venue/load-layout.ts';
import { WRITERS } from '../../shared/venue/writers/index.ts';
import { peak, ring } from '../support/maths.js';
import { stage } from '../support/product.js';
import { scratch } from '../support/scratch.js';
import { layoutOf, play } from '../support/shows.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const layouts = fc
  .uniqueArray(
    fc.record({
      channel: fc.integer({ min: 1, max: 256 }),
      azimuth: between(-179.9, 180),
      elevation: between(-90, 90),
      distance: between(0.5, 30),
      direct: fc.boolean(),
      gain: between(-40, 12),
      delay: between(0, 0.5),
    }),
    { selector: ({ channel }) => channel, minLength: 1, maxLength: 24 },
  )
  .filter((speakers) => speakers.some(({ direct }) => !direct))
  .map((speakers) => ({ speakers: speakers.sort((a, b) => a.channel - b.channel), normalised: false, notes: [] }));

test.each([
  ['csv', ['distance', 'gain', 'delay']],
  ['iem', ['distance', 'gain']],
  ['spatgris', ['gain']],
  ['spatgris-cube', ['gain']],
])('%s is read back with its channels and directions, and %j', (format, kept) => {
  const property = fc.property(layouts, (layout) => {
    const { text, losses } = WRITERS[format].write(layout);
    const { speakers } = parseLayout(text, 'room');
    const wanted = layout.speakers.filter(({ direct }) => format !== 'iem' || !direct);
    expect(/direct outs/.test(losses.join())).toBe(wanted.length < layout.speakers.length);
    expect(speakers).toMatchObject(wanted.map(({ channel, direct }) => ({ channel, direct })));
    speakers.forEach((speaker, index) => {
      expect(gap(direction(speaker), direction(wanted[index]))).toBeLessThan(1e-4);
      for (const key of kept) expect(speaker[key] ?? 0).toBeCloseTo(wanted[index][key], 3);
    });
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
});

test('IEM keeps a decoder and a subwoofer, and gets the imaginary speakers that close a ring', () => {
  const speakers = layoutOf([...ring(2), { azimuth: 0, elevation: 0, distance: 1, direct: true }]);
  const decoder = {
    order: 1,
    channels: [2, 1],
    matrix: [
      [0.5, 0, 0, -0.4],
      [0.5, 0, 0, 0.4],
    ],
  };
  const { text } = WRITERS.iem.write({ speakers, decoder });
  expect(parseLayout(text, 'room')).toMatchObject({ speakers, decoder });
  const imaginary = JSON.parse(text).LoudspeakerLayout.Loudspeakers.filter(({ IsImaginary }) => IsImaginary);
  expect(imaginary).toMatchObject([
    { Elevation: -90, Channel: 4 },
    { Elevation: 90, Channel: 5 },
  ]);
});

test('coverage has its closed forms on an octahedron and on half of one', () => {
  const [top, bottom] = [90, -90].map((elevation) => ({ azimuth: 0, elevation }));
  const whole = new Coverage(layoutOf([...ring(4), top, bottom]));
  const middle = (Math.acos(1 / Math.sqrt(3)) * 180) / Math.PI;
  expect(whole.survey()).toMatchObject({ triangles: 8, enclosed: expect.closeTo(1, 6) });
  expect(middle - whole.survey().furthest.degrees).toBeLessThan(1);
  expect(whole.blur([1, 0, 0])).toBeCloseTo(0, 3);
  expect(whole.blur(direction({ azimuth: 45, elevation: 90 - middle }))).toBeCloseTo(middle, 3);
  const half = new Coverage(layoutOf([...ring(4), top])).survey();
  expect(half).toMatchObject({
    triangles: 4,
    enclosed: expect.closeTo(0.5, 6),
    furthest: { degrees: expect.closeTo(90) },
  });
});

test('coincident speakers are warned of, but not a subwoofer under one', () => {
  const places = [0, 360.2, 90, 90, 180, 180].map((azimuth) => ({ azimuth, elevation: 0 }));
  Object.assign(places[3], { distance: 9 });
  Object.assign(places[5], { direct: true });
  expect(layoutWarnings(layoutOf(places))).toEqual([
    expect.stringMatching(/channels 1-2 .*same place/),
    expect.stringMatching(/channels 3-4 .*same direction/),
  ]);
});

test.each(shipped('venue'))('%s is its own mirror image, and is a layout by its name', async (name) => {
  const speakers = await loadLayout(name);
  expect(speakers).toEqual((await loadVenue(name)).layout);
  expect(layoutWarnings(speakers)).toEqual([]);
  const directions = speakers.filter(({ direct }) => !direct).map(direction);
  expect(directions.filter(([x, y, z]) => !directions.some((other) => gap(other, [x, -y, z]) < 1e-6))).toEqual([]);
});

test("a venue's layout takes the options that settle a table", async () => {
  const { write } = scratch();
  write('room.txt', '0 1 1\n3 -2 0\n');
  const layout = { file: 'room.txt', columns: ['channel', 'x', 'y'], axes: 'right, front', firstChannel: 0 };
  expect((await loadVenue(write('venue.json', { version: 1, layout }))).layout).toMatchObject([
    { channel: 1, azimuth: -45 },
    { channel: 4, azimuth: 90, distance: 2 },
  ]);
  const misspelt = write('bad.json', { version: 1, layout: { file: 'room.txt', axis: 'rfu' } });
  await expect(loadVenue(misspelt)).rejects.toThrow(/did you mean "axes"/);
});

test('init makes a venue and a show that starts in front and turns left, and replaces nothing', async () => {
  const { run, start, write, path } = await stage({});
  const name = "true #1, 'hall'.csv";
  write(name, 'speaker,x,y,z\n1,0,3,0\n2,-3,0,0\n4,0,-3,0\n5,3,0,0\n');
  const asked = await start('init', name, '--out', 'hall').ended;
  expect(asked).toMatchObject({ status: 1, err: expect.stringContaining('--axes') });
  await run('init', name, '--axes', 'right,front,up', '--out', 'hall');
  const [show, venue] = [await loadShow(path('hall/show.yaml')), await loadVenue(path('hall/venue.yaml'))];
  expect(venue).toMatchObject({ title: "true #1, 'hall'", banks: { main: { channels: [1, 2, 3, 4, 5] } } });
  const circle = {
    ...show,
    show: { ...show.show, voices: { circle: show.show.voices.circle } },
    voiceOrder: ['circle'],
  };
  const { channels } = await play(circle, { venue }, { seconds: 2 });
  const loudest = (from) => {
    const peaks = channels.map((samples) => peak(samples.subarray(from * 48_000, (from + 0.5) * 48_000)));
    return peaks.indexOf(Math.max(...peaks)) + 1;
  };
  expect([loudest(0), loudest(1.5)]).toEqual([1, 2]);

  write('busy/show.yaml', 'mine');
  expect((await start('init', 'quad', '--out', 'busy').ended).err).toMatch(/show\.yaml is there already/);
  expect([readdirSync(path('busy')), readFileSync(path('busy/show.yaml'), 'utf8')]).toEqual([['show.yaml'], 'mine']);
});

test("init takes a venue's projectors from SGCT, beside a layout or alone", async () => {
  const { run, write, path } = await stage({});
  const viewports = [{ projection: { type: 'FisheyeProjection', fov: 165 } }];
  write('dome.json', { version: 1, nodes: [{ windows: [{ name: 'Top', size: { x: 640, y: 480 }, viewports }] }] });
  await Promise.all([
    run('init', 'dome.json', '--out', 'a'),
    run('init', 'quad', '--projectors', 'dome.json', '--out', 'b'),
  ]);
  const projectors = { top: { size: [640, 480], projection: { type: 'fisheye', fov: 165 } } };
  expect(await loadVenue(path('a/venue.yaml'))).toMatchObject({ projectors, banks: { main: { channels: [1, 2] } } });
  expect(await loadVenue(path('b/venue.yaml'))).toMatchObject({
    projectors,
    banks: { main: { channels: [1, 2, 3, 4] } },
  });
});

test('what convert writes, inspect reads and draws', async () => {
  const { run, path } = await stage({});
  expect((await run('convert', '5.1', '--out', 'room.xml')).err).toMatch(/cannot hold the distances/);
  const { out } = await run('inspect', 'room.xml', '--scale', 2, '--json', '--picture', 'room.svg');
  expect(JSON.parse(out).speakers[4]).toMatchObject({
    channel: 5,
    azimuth: expect.closeTo(110),
    distance: expect.closeTo(2),
  });
  const labels = readXml(readFileSync(path('room.svg'), 'utf8'), 'room.svg').all('text');
  const numbers = labels.filter((label) => label.number('font-size') === 10).slice(0, 5);
  expect(numbers.sort((a, b) => a.number('x') - b.number('x')).map(({ text }) => text)).toEqual([
    '5',
    '1',
    '3',
    '2',
    '6',
  ]);
});
