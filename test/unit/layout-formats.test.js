import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { loadLayout, parseLayout } from '../../shared/venue/load-layout.ts';
import { scratch } from '../support/scratch.js';

// One room in every format: channel 1 is 30° to the left, 2 is high on the right and 6 dB down, and 5 is a subwoofer.
const HALF = 10 ** (-6 / 20);
const element = (Azimuth, Elevation, Channel, Gain, IsImaginary = false) => ({
  Azimuth,
  Elevation,
  Radius: 2,
  IsImaginary,
  Channel,
  Gain,
});
const IEM = {
  Description: 'The house layout: two speakers',
  LoudspeakerLayout: { Loudspeakers: [element(-90, 45, 2, HALF), element(0, -90, 1, 0, true), element(30, 0, 1, 1)] },
  Decoder: {
    ExpectedInputNormalization: 'n3d',
    Weights: 'none',
    Matrix: [
      [1, -1, 1, 0],
      [1, 0.5, 0, 1],
    ],
    Routing: [2, 1],
    SubwooferChannel: 5,
  },
};

const FILES = {
  legacy: `<SpeakerSetup Dimension="3">
    <Ring><Speaker Azimuth="90" Zenith="45" Radius="2" OutputPatch="2" LayoutIndex="1" Gain="-6" PositionX="9"/></Ring>
    <Ring><Speaker Azimuth="330" Radius="2" OutputPatch="1"/><Speaker OutputPatch="5" DirectOut="1"/></Ring>
    <triplet id1="1" id2="2" id3="0"/></SpeakerSetup>`,
  third: `<?xml version="1.0" encoding="UTF-8"?>
    <SPEAKER_SETUP VERSION="3.3.0" SPAT_MODE="Dome">
    <SPEAKER_1 GAIN="0.0"><POSITION X="-1" Y="1.7320508" Z="-4e-8"/><HIGHPASS FREQ="80"/></SPEAKER_1>
    <SPEAKER_2 GAIN="-6" STATE="muted"><POSITION X="1.4142136" Y="0" Z="1.4142136"/></SPEAKER_2>
    <SPEAKER_5 DIRECT_OUT_ONLY="1"><POSITION X="0" Y="0" Z="0"/></SPEAKER_5></SPEAKER_SETUP>`,
  fourth: `<SPEAKER_SETUP SPEAKER_SETUP_VERSION="4.0.0"><SPEAKER_GROUP CARTESIAN_POSITION="(0, 0, 0)">
    <SPEAKER SPEAKER_PATCH_ID="1" CARTESIAN_POSITION="(-1, 1.7320508, 0)"/>
    <SPEAKER_GROUP SPEAKER_GROUP_NAME="Truss" CARTESIAN_POSITION="(1, 0, 1)" YAW="0">
    <SPEAKER SPEAKER_PATCH_ID="2" GAIN="-6" CARTESIAN_POSITION="(0.4142136, 0, 0.4142136)"/></SPEAKER_GROUP>
    <SPEAKER SPEAKER_PATCH_ID="5" DIRECT_OUT_ONLY="1" CARTESIAN_POSITION="(0, 1, 0)"/></SPEAKER_GROUP></SPEAKER_SETUP>`,
  iem: JSON.stringify(IEM, null, '\t'),
  sparta: JSON.stringify({ GenericLayout: { Elements: IEM.LoudspeakerLayout.Loudspeakers }, Decoder: IEM.Decoder }),
  ear: `speakers:
  - { channel: 0, names: M+030, position: { az: 30, el: 0, r: 2 } }
  - channel: 1
    names: [U-090, UH-090]
    position: { az: -90, el: 45, r: 2 }
    gain_linear: ${HALF}
  - { channel: 4, names: LFE1 }`,
  list: '- { azimuth: 30, distance: 2 }\n- { azimuth: -90, elevation: 45, distance: 2, gain: -6 }\n- { channel: 5, direct: yes }',
  table: `ch;az;el;r;gain (linear);sub;imaginary\n1;30;0;2;1;;\n2;270;45;2;${HALF};;\n3;0;-90;2;0;;x\n5;-;-;-;;x;`,
};

const AMBDEC = `# Two speakers
/version 3
/dec/chan_mask b
/dec/speakers 2
/dec/coeff_scale fuma
/speakers/{
add_spkr 9 2.0 30 0 card:out_7
add_spkr R 3.0 -90 45 card:out_3 # high
/}
/lfmatrix/{
add_row 9 9 9
add_row 9 9 9
/}
/hfmatrix/{
order_gain 2 0.5 0 0
add_row 1 0.4 0.8
add_row 1 -1 0
/}
/end`;

const SSR = `<asdf><reproduction_setup>
  <loudspeaker weight="${HALF}" delay="0.002"><position x="+.0" y="2"/><orientation azimuth="-7290"/></loudspeaker>
  <skip number="2"/>
  <linear_array number="3"><first><position x="1" y="1"/></first><last><position x="1" y="-1"/></last></linear_array>
  <circular_array number="3"><center><position x="-1" y="0"/></center><first><position x="-1" y="1"/></first>
    <last><angle azimuth="180"/></last></circular_array>
  <loudspeaker model="subwoofer"><position x="0" y="0"/></loudspeaker>
</reproduction_setup></asdf>`;

const SPATDIF = `<spatdif version="0.4"><meta><info><annotation>hall</annotation></info>
  <sink><position unit="aed">90 45 2</position><physical-channel>7</physical-channel></sink>
  <sink><position>-1 1 0</position><physical-channel>2</physical-channel></sink>
</meta></spatdif>`;

const read = (text, options) => parseLayout(text, 'room', options);
const short = (value) => Number(value.toFixed(3)) + 0;
const places = ({ speakers }) => speakers.map((at) => [at.channel, at.azimuth, at.elevation, at.distance].map(short));
const matrixOf = ({ decoder }) => decoder.matrix.map((row) => row.map(short));
const withDecoder = (changes) => JSON.stringify({ ...IEM, Decoder: { ...IEM.Decoder, ...changes } });

test.each(Object.entries(FILES))('%s gives the room, with its gap, gain and subwoofer', (_, text) => {
  const layout = read(text);
  expect(places(layout).slice(0, 2)).toEqual([
    [1, 30, 0, 2],
    [2, -90, 45, 2],
  ]);
  expect(layout.speakers.map(({ channel, direct, gain }) => [channel, direct, gain])).toEqual([
    [1, false, undefined],
    [2, false, expect.closeTo(-6, 6)],
    [5, true, undefined],
  ]);
});

test("in SpatGRIS's old cube, Zenith is a height, and a repeated patch moves past the last", () => {
  const layout = read(FILES.legacy.replace('Dimension', 'SpatMode="1" Dimension').replace('Patch="1"', 'Patch="2"'));
  expect(places(layout)).toMatchObject([
    [2, -90, 14.036, 2.062],
    [5, 0, 0, 1],
    [6, 30, 0, 2],
  ]);
  expect(layout.notes[0]).toMatch(/OutputPatch 2 is moved to channel 6/);
});

test('what a layout cannot hold is said', () => {
  expect(read(FILES.third).notes.join('\n')).toMatch(
    /channel 1 has a high-pass at 80 Hz.*\n.*2 has .*muted.*\n.*not metres/,
  );
  expect(read(FILES.ear.replace(`: ${HALF}`, ': -1')).notes).toEqual([expect.stringMatching(/2 has a negative gain/)]);
  expect(read(withDecoder({ Routing: [2, 9] })).notes).toEqual([expect.stringMatching(/left out.*channel 9/)]);
});

test("SSR's channels follow the document, through skips and arrays", () => {
  const layout = read(SSR);
  expect(
    places(layout)
      .map(([channel, azimuth, , distance]) => `${channel}: ${azimuth} ${distance}`)
      .join(', '),
  ).toBe('1: 90 2, 4: 45 1.414, 5: 0 1, 6: -45 1.414, 7: 135 1.414, 8: 180 2, 9: -135 1.414, 10: 0 0');
  expect(layout.speakers[0]).toMatchObject({ gain: expect.closeTo(-6, 6), delay: 0.002 });
  expect(layout.speakers.at(-1).direct).toBe(true);
});

test("SpatDIF's azimuth runs clockwise, and its x to the right", () => {
  expect(places(read(SPATDIF))).toEqual([
    [2, 45, 0, 1.414],
    [7, -90, 45, 2],
  ]);
});

test("an EAR speaker with no position has its label's", () => {
  const layout = read('[{ channel: 0, names: UH+180 }, { channel: 1, names: B-045 }, { channel: 2, names: M+SC }]');
  expect(places(layout)).toEqual([
    [1, 180, 45, 1],
    [2, -45, -30, 1],
    [3, 15, 0, 1],
  ]);
});

test("AmbDec's channels are its ports or else its rows, and its upper band is the decoder", () => {
  const layout = read(AMBDEC);
  expect(places(layout)).toEqual([
    [3, -90, 45, 3],
    [7, 30, 0, 2],
  ]);
  expect(layout.decoder).toMatchObject({ order: 1, channels: [7, 3] });
  expect(matrixOf(layout)).toEqual([
    [1.414, 0.2, 0, 0.4],
    [1.414, -0.5, 0, 0],
  ]);
  expect(read(AMBDEC.replace(' card:out_7', '')).decoder.channels).toEqual([1, 2]);
  const older = read(AMBDEC.replace('chan_mask b', 'hor_order 1\n/dec/ver_order 0').replace('fuma', 'n3d'));
  expect(matrixOf(older)[0]).toEqual([2, short(0.4 * Math.sqrt(3)), 0, short(0.2 * Math.sqrt(3))]);
});

test.each([
  [{}, 1, Math.sqrt(3)],
  [{ ExpectedInputNormalization: 'SN3D' }, 1, 1],
  [{ Weights: 'maxrE' }, 1.061, 1.061],
  [{ Weights: 'maxrE', WeightsAlreadyApplied: true }, 1.061, 1.061 * Math.sqrt(3)],
  [{ Weights: 'inPhase' }, 1.5 ** 0.25, 1.5 ** 0.25 / Math.sqrt(3)],
])('an IEM decoder with %j takes SN3D and has its weights', (changes, zeroth, first) => {
  const { order, channels, matrix } = read(withDecoder(changes)).decoder;
  expect([order, channels]).toEqual([1, [2, 1]]);
  expect(matrix[0]).toEqual([zeroth, -first, first, 0].map((gain) => expect.closeTo(gain, 2)));
});

test('a layout can be scaled, mirrored with its decoder, and heard from above its origin', () => {
  expect(read(FILES.third, { scale: 3 })).toMatchObject({
    normalised: false,
    speakers: { 0: { distance: expect.closeTo(6) } },
  });
  const mirrored = read(FILES.iem, { mirror: true });
  expect(places(mirrored).slice(0, 2)).toEqual([
    [1, -30, 0, 2],
    [2, 90, 45, 2],
  ]);
  expect(matrixOf(mirrored)[0]).toEqual([1, 1.732, 1.732, 0]);
  expect(places(read('x,y,z\n0,2000,3600', { axes: 'left, back, up', scale: 0.001, earHeight: 1.6 }))).toEqual([
    [1, 180, 45, 2.828],
  ]);
});

test.each([
  '0,30.5,0,2\n3,-90,45,2',
  'Main hall\n0;30,5;0;2\n3;-90;45;2',
  '0\t30,5\t0\t2\n3\t-90\t45\t2',
  '% channel, then angles\n 0\t 30.5,  0, 2\t% left\n 3   -90, 45, 2 ; right\n-1   0, -90, 1',
  'out,a,e,d\n"0","30,5","0","2"\n"3","-90","45","2"',
])('a list with no header is asked about, and then read: %j', (text) => {
  expect(() => read(text)).toThrow(/--columns[^]*--axes[^]*--first-channel/);
  const columns = 'channel, azimuth_cw, elevation, distance';
  expect(() => read(text, { columns })).toThrow(/room:\d: channel: .*--first-channel 0/);
  expect(places(read(text, { columns, firstChannel: 0 }))).toEqual([
    [1, -30.5, 0, 2],
    [4, 90, 45, 2],
  ]);
});

test.each([
  [
    'UTF-16 with Windows line ends',
    (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
  ],
  ['a mark and blank lines above', (text) => `\ufeff\n\n${text}`],
])('every format reads the same in %s, whatever its name', async (_, save) => {
  const { write } = scratch();
  for (const text of [...Object.values(FILES), AMBDEC, SSR, SPATDIF])
    expect(await loadLayout(write('room.txt', save(text)))).toEqual(read(text).speakers);
});

test('XML is read in the code page that it declares', async () => {
  const text = `<?xml version="1.0" encoding="windows-1251"?>\n${SPATDIF.replace('hall', 'Большой зал')}`;
  expect(await loadLayout(scratch().write('room.xml', iconv.encode(text, 'cp1251')))).toHaveLength(2);
});

test.each(
  [
    [FILES.legacy.replace('Azimuth="330"', 'Azimut="330"'), /room:3: <Speaker>: .*"Azimut"; did you mean "Azimuth"/],
    [FILES.legacy.replace('Dimension="3"', 'SpatMode="2"'), /room:1: .*SpatMode: .*found 2/],
    [FILES.third.replace('X="-1"', 'X="left"'), /room:3: <POSITION>: X: expected a number, found "left"/],
    [FILES.third.replace('<POSITION X="0"', '<POSTION X="0"'), /room:5: <POSTION>: .*did you mean <POSITION>/],
    [FILES.third.replaceAll('SPEAKER_5', 'SPEAKER_513'), /room:5: <SPEAKER_513>: .*1 to 512/],
    [FILES.third.slice(0, -20), /room:5:\d+: this is not well-formed XML/],
    [FILES.fourth.replace('YAW="0"', 'YAW="20"'), /room:3: .*YAW: the group "Truss" is rotated/],
    [FILES.fourth.replace('(0, 1, 0)', '(0, 1)'), /room:5: <SPEAKER>: CARTESIAN_POSITION: expected three/],
    [FILES.fourth.replace('ID="5"', 'ID="1"'), /room:5: <SPEAKER>: channel 1 appears twice/],
    [FILES.iem.replace('"Elevation": 45', '"Elevaton": 45'), /room:7:5: .*Loudspeakers\[0\]\.Elevaton: .*"Elevation"/],
    [FILES.iem.replace('"Elevation": 45', '"Elevation": 145'), /Loudspeakers\[0\]: Elevation: .*-90 to 90/],
    [FILES.iem.replace('"Azimuth": 30,', ''), /Loudspeakers\[2\]: Azimuth: this is required/],
    [JSON.stringify({ Decoder: IEM.Decoder }), /has a Decoder but no LoudspeakerLayout/],
    [withDecoder({ Matrix: [[1, 0, 0]] }), /Matrix\[0\]: .*square of gains, found 3/],
    [FILES.ear.replace('az: -90', 'azimuth: -90'), /room:5:5: speakers\[1\]\.position: az: this is required/],
    [FILES.ear.replace('LFE1', 'Sub'), /speakers\[2\]\.names: .*such as M\+030/],
    [
      FILES.list.replace('elevation', 'elevatoin'),
      /room:2:3: \[1\]: unknown key "elevatoin"; did you mean "elevation"/,
    ],
    [AMBDEC.replace('-90 45', '-90'), /room:8: add_spkr: elevation: expected a number/],
    [AMBDEC.replace('speakers 2', 'speakers 3'), /room:4: .*says 3, but there are 2/],
    [AMBDEC.replace('1 -1 0', '1 -1'), /room:17: add_row: expected 3 gains, found 2/],
    [SSR.replace('<skip', '<skp'), /room:3: <skp>: .*did you mean <skip>/],
    [SSR.replace('number="3"', 'number="1e9"'), /room:4: <linear_array>: number: .*limit of 512/],
    ['<asdf><scene_setup/></asdf>', /this is a scene/],
    [SPATDIF.replace('45 2', '45 1.0.'), /room:2: <position>: expected 3 numbers/],
    ['<SPEAKER_SETUP/>', /no speaker to pan to/],
    ['<kml><x/></kml>', /expected a layout from SpatGRIS.*root is "kml"/],
    ['<!DOCTYPE asdf [<!ENTITY a "aaaa">]><asdf>&a;</asdf>', /not well-formed XML: .*entity/],
    [`<asdf>${'<a>'.repeat(50_000)}`, /limit of 32/],
    [`<asdf>${'<a/>'.repeat(1e6)}</asdf>`, /limit of 100000 elements/],
    ['azimuth,delay\n0,3.5', /room:2: delay: the unit of 3.5 is not clear.*delay \(ms\)/],
    ['azimuth,gain\n0,1\n9,0.5', /room:2: gain: .*gain \(linear\)/],
    ['azimuth\n10\n#REF!\n30', /room:3: azimuth: .*"#REF!"/],
    [`${'1,2,3,4\n'.repeat(9)},2,3,4`, /room:10: x: the cell is empty/, { columns: 'x,y,z', axes: 'flu' }],
    ['x,y,z\n1,0,0', /--axes: expected .*found "front,back,up"/, { axes: 'front,back,up' }],
    [SSR, /are for tables/, { axes: 'rfu' }],
  ].map(([text, message, options]) => ({ text, message, options })),
)('a near miss is refused with $message', ({ text, message, options }) => {
  expect(() => read(text, options)).toThrow(message);
});
