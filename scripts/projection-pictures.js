// `node scripts/projection-pictures.js`: has the product draw the pictures of docs/projection.md again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { openChromium } from '../test/support/browser.js';
import { root, run } from './project.js';

const SHOW = 'perihelion';
const SECONDS = 143;

const BIN = join(root, 'dist', 'periphon.js');
const RADIANS = Math.PI / 180;
const GAMMA = 2.2;
const [WIDTH, HEIGHT, GAP] = [480, 480, 12];
const FOV = 80;
const AIMS = { left: 55, middle: 0, right: -55 };
const ELEVATION = 35;

const folder = mkdtempSync(join(tmpdir(), 'periphon-pictures-'));
const picture = (name) => join(root, 'docs', 'pictures', name);

function venueOf(projectors) {
  const file = join(folder, 'venue.json');
  const layout = join(root, 'configs', 'venues', 'sphere.csv');
  writeFileSync(file, JSON.stringify({ version: 1, title: 'Three projectors', latency: 0.3, layout, projectors }));
  return file;
}

function three(settings) {
  const projector = (azimuth) => ({
    projection: { type: 'perspective', azimuth, elevation: ELEVATION, fov: [FOV, FOV] },
    size: [WIDTH, HEIGHT],
    blend: true,
    ...settings,
  });
  return venueOf(Object.fromEntries(Object.entries(AIMS).map(([name, azimuth]) => [name, projector(azimuth)])));
}

function frame(venue, name, out = join(folder, 'frame.png')) {
  run(process.execPath, [BIN, 'frames', SHOW, '--venue', venue, '--projector', name, `--at=${SECONDS}`, '--out', out]);
  return PNG.sync.read(readFileSync(out));
}

function dome() {
  const projectors = { dome: { projection: { type: 'fisheye' }, size: [900, 900], layers: { speakers: true } } };
  frame(venueOf(projectors), 'dome', picture('dome-master.png'));
}

/** The light that an output throws in a direction, in one channel. */
function thrown(output, aim, [azimuth, elevation], channel) {
  const [across, tilt] = [(azimuth - aim) * RADIANS, ELEVATION * RADIANS];
  const [level, z] = [Math.cos(elevation * RADIANS), Math.sin(elevation * RADIANS)];
  const [x, left] = [level * Math.cos(across), level * Math.sin(across)];
  const depth = (x * Math.cos(tilt) + z * Math.sin(tilt)) * Math.tan((FOV * RADIANS) / 2);
  const up = z * Math.cos(tilt) - x * Math.sin(tilt);
  const [column, row] = [(WIDTH * (1 - left / depth) - 1) / 2, (HEIGHT * (1 - up / depth) - 1) / 2];
  if (depth <= 0 || column < -0.5 || column > WIDTH - 0.5 || row < -0.5 || row > HEIGHT - 0.5) return 0;
  let light = 0;
  for (const atX of [Math.floor(column), Math.floor(column) + 1]) {
    for (const atY of [Math.floor(row), Math.floor(row) + 1]) {
      const pixel = Math.min(HEIGHT - 1, Math.max(0, atY)) * WIDTH + Math.min(WIDTH - 1, Math.max(0, atX));
      const weight = (1 - Math.abs(atX - column)) * (1 - Math.abs(atY - row));
      light += weight * (output.data[4 * pixel + channel] / 255) ** GAMMA;
    }
  }
  return light;
}

/** The three outputs, and under them the sum of their light as a dome master's front half. */
function blended() {
  const sky = Object.assign(new PNG({ width: 1, height: 1 }), { data: Buffer.from([30, 36, 62, 255]) });
  writeFileSync(join(folder, 'sky.png'), PNG.sync.write(sky));
  const venue = three({ layers: { background: { path: 'sky.png' } } });
  const outputs = Object.entries(AIMS).map(([name, aim]) => ({ aim, output: frame(venue, name) }));
  const [width, radius, above] = [3 * WIDTH + 2 * GAP, 560, 170];
  const sheet = new PNG({ width, height: HEIGHT + GAP + above + Math.round(1.1 * radius) });
  outputs.forEach(({ output }, index) => PNG.bitblt(output, sheet, 0, 0, WIDTH, HEIGHT, index * (WIDTH + GAP), 0));
  for (let y = HEIGHT + GAP; y < sheet.height; y++) {
    for (let x = 0; x < width; x++) {
      const [left, front] = [width / 2 - x, y - HEIGHT - GAP - above];
      const toward = [Math.atan2(left, front) / RADIANS, 90 * (1 - Math.hypot(left, front) / radius)];
      const levels = [0, 1, 2].map((channel) => {
        const light = outputs.reduce((sum, { output, aim }) => sum + thrown(output, aim, toward, channel), 0);
        return Math.round(255 * Math.min(1, light) ** (1 / GAMMA));
      });
      sheet.data.set([...levels, 255], 4 * (y * width + x));
    }
  }
  writeFileSync(picture('three-projectors.png'), PNG.sync.write(sheet));
}

async function rehearsal() {
  const up = spawn(process.execPath, [BIN, 'up', SHOW, '--venue', three()], { stdio: ['ignore', 'pipe', 'inherit'] });
  const browser = await openChromium();
  try {
    const [address] = /http\S+/.exec((await once(up.stdout, 'data')).toString());
    const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await tab.goto(address);
    await tab.getByRole('tab', { name: 'Projectors' }).click();
    await tab.getByRole('img', { name: 'Seats' }).click({ position: { x: 52, y: 80 } });
    await sleep(4000);
    await tab.screenshot({ path: picture('rehearsal.png') });
  } finally {
    up.kill('SIGINT');
    await browser.close();
  }
}

const PICTURES = { dome, blended, rehearsal };
const chosen = process.argv.slice(2);
try {
  for (const name of chosen.length ? chosen : Object.keys(PICTURES)) await PICTURES[name]();
} finally {
  rmSync(folder, { recursive: true });
}
