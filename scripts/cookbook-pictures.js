// Has the product draw the pictures of docs/cookbook.md again: all, or those named. The frames need what `npm test` installs.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { prepare, root, run } from './project.js';

const BIN = join(root, 'dist', 'periphon.js');
const FOLDER = join(root, 'docs', 'pictures', 'cookbook');
const QUALITY = 82;
const PIECE = 'perihelion';
/** The second at which each section of the piece is drawn. */
const FRAMES = { apart: 27, infall: 95, tone: 116, climax: 143, grains: 161 };

/** What shows a preset best, by the start of its name. */
const VIEWS = [
  [/^matrix/, ['--panels', 'orbit,xyz', '--seconds', 1]],
  [/^(spatial-drums|bell-hit|flying-bell)/, ['--panels', 'orbit,spectrogram', '--band', '0-1500', '--window', 0.04]],
  [/^/, ['--band', '0-2500']],
];

const plot = (name) => ['plot', name, '--width', 720, ...VIEWS.find(([start]) => start.test(name))[1]];
const frame = (at) => ['frames', PIECE, '--dome', '--size', 400, '--at', at];

const presets = readdirSync(join(root, 'configs', 'presets')).map((file) => basename(file, '.yaml'));
const PICTURES = {
  ...Object.fromEntries(presets.map((name) => [name, plot(name)])),
  [PIECE]: ['plot', PIECE, '--seconds', 240, '--width', 1100],
  ...Object.fromEntries(Object.entries(FRAMES).map(([name, at]) => [name, frame(at)])),
};

prepare();
const [{ PNG }, { encode }] = await Promise.all([import('pngjs'), import('jpeg-js')]);

mkdirSync(FOLDER, { recursive: true });
const chosen = process.argv.slice(2);
for (const name of chosen.length ? chosen : Object.keys(PICTURES)) {
  const png = join(FOLDER, `${name}.png`);
  run(process.execPath, [BIN, ...PICTURES[name].map(String), '--out', png]);
  // The manual ships in the package, and a JPEG is half the size.
  writeFileSync(join(FOLDER, `${name}.jpg`), encode(PNG.sync.read(readFileSync(png)), QUALITY).data);
  rmSync(png);
}
