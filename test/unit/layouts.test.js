import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { loadLayout } from '../../shared/venue/load-layout.ts';
import { scratch } from '../support/scratch.js';

const CLEAN = 'channel,azimuth,elevation,distance\n1,30.5,0,2.5\n2,-30.5,0,2.5\n7,180,45,3\n';
const SPEAKERS = [
  [1, 30.5, 0, 2.5],
  [2, -30.5, 0, 2.5],
  [7, 180, 45, 3],
].map(([channel, azimuth, elevation, distance]) => ({
  channel,
  azimuth: expect.closeTo(azimuth, 3),
  elevation: expect.closeTo(elevation, 3),
  distance: expect.closeTo(distance, 3),
  direct: false,
}));

const read = (content) => loadLayout(scratch().write('room.csv', content));
const withHeader = (header, text = CLEAN) => text.replace(/.*/, header);

test.each(
  Object.entries({
    'as it is': CLEAN,
    'with semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'with quoted decimal commas': CLEAN.replace(/(-?\d+)\.(\d)/g, '"$1,$2"'),
    "as a spreadsheet's Unicode text": iconv.encode(CLEAN.replaceAll(',', '\t').replaceAll('\n', '\r\n'), 'utf-16le', {
      addBOM: true,
    }),
    'in aligned columns': CLEAN.replaceAll(',', '    ').replaceAll('\n', ' \n  '),
    'with bars': CLEAN.replaceAll(',', ' | '),
    'with a title, comments and empty rows': `sep=,\nThe hall's 12" speakers: azimuth and elevation,,,\n,,,\n# measured\n${CLEAN.replace('2,', '\n,,,\n# moved\n2,')}\n\n`,
    'with capitals and units, in Windows-1252': iconv.encode(
      withHeader(' Channel , AZIMUTH (°),Elevation [deg],Distance in m'),
      'windows-1252',
    ),
    'with short names': withHeader('Speaker,azi,elev,dist'),
    'with a commented header': withHeader('# ch, az, el, r'),
    'with a row of units': withHeader(
      'channel,azimuth,elevation,distance\n,deg,deg,cm',
      CLEAN.replaceAll('2.5', '250').replace(',3\n', ',300\n'),
    ),
    'with units in the cells and a true minus': CLEAN.replace('-30.5,0,2.5', '\u221230.5°,0 deg,2500 mm'),
    'with other columns, in another order':
      'Speaker name,distance,ch,elevation,azimuth,\nL,2.5,1,0,30.5,\n"R, spare",2.5,2,0,329.5,\nTop,3,7,45,-180,\n',
    clockwise: withHeader(
      'channel,azimuth_cw,elevation,radius',
      CLEAN.replace('1,30', '1,-30').replace('2,-30', '2,30'),
    ),
    'as coordinates that say where they point':
      'channel,x_right,y_front,z_up\n1,-1.26885,2.15407,0\n2,1.26885,2.15407,0\n7,0,-2.12132,2.12132',
  }),
)('a layout reads the same %s', async (_, content) => {
  expect(await read(content)).toEqual(SPEAKERS);
});

test('channels follow the rows where none are given, and a subwoofer needs no place', async () => {
  expect(await read('azimuth,kind\n10,main\n,Sub\n')).toMatchObject([
    { channel: 1, azimuth: 10, direct: false },
    { channel: 2, direct: true },
  ]);
});

test.each([
  [CLEAN.replace('180', 'rear'), /room\.csv:4: azimuth: expected a number .* found "rear"/],
  [CLEAN.replace('45', '95'), /:4: elevation: expected a number from -90 to 90/],
  [CLEAN.replace('45', ''), /:4: elevation: the cell is empty/],
  [CLEAN.replace('7,', '2,'), /:4: channel 2 appears twice/],
  [CLEAN.replace('7,', '513,'), /:4: channel: .*1 to 512/],
  [CLEAN.replaceAll('.', ','), /:2: .*more numbers than the header has columns/],
  [withHeader('channel,azimuth,elevaton,distance'), /:1: unknown column "elevaton"; did you mean "elevation"/],
  [withHeader('channel,azimuth,elevation,distance (furlongs)'), /:1: it is not clear what "furlongs" says/],
  [withHeader('speaker,x,y,z'), /:1: x, y and z do not say which way they point.*x_right,y_front,z_up/],
  [withHeader(''), /no line names the columns/],
  ['channel,azimuth\n', /no speaker to pan to/],
  [`azimuth\n${'1\n'.repeat(1e6)}`, /limit/],
  ['', /empty/],
])('a bad layout is refused: %#', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
