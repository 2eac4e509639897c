// `npm run pictures`: has the product draw the pictures in docs/ again. It needs what `npm test` installs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { prepare, root, run } from './project.js';

prepare();
const { openChromium } = await import('../test/support/browser.js');

const BIN = join(root, 'dist', 'periphon.js');
const picture = (name) => join(root, 'docs', 'pictures', name);

function dome() {
  const folder = mkdtempSync(join(tmpdir(), 'periphon-pictures-'));
  const venue = join(folder, 'venue.json');
  const projectors = { dome: { projection: { type: 'fisheye', fov: 220 }, size: [900, 900] } };
  writeFileSync(venue, JSON.stringify({ version: 1, layout: [{ azimuth: 0 }], projectors }));
  run(process.execPath, [BIN, 'frames', 'perihelion', '--venue', venue, '--at', '143', '--out', picture('dome.png')]);
  rmSync(folder, { recursive: true });
}

async function page() {
  const up = spawn(process.execPath, [BIN, 'up'], { stdio: ['ignore', 'pipe', 'inherit'] });
  const browser = await openChromium();
  try {
    const [address] = /http\S+/.exec((await once(up.stdout, 'data')).toString());
    const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await tab.goto(address);
    await sleep(9000);
    await tab.screenshot({ path: picture('page.png') });
  } finally {
    up.kill('SIGINT');
    await browser.close();
  }
}

const plot = () => run(process.execPath, [BIN, 'plot', 'bass-orbit', '--width', '1000', '--out', picture('plot.png')]);
const layout = () =>
  run(process.execPath, [BIN, 'inspect', 'configs/venues/dome.csv', '--picture', picture('layout.png')]);

const PICTURES = { dome, page, plot, layout };
const chosen = process.argv.slice(2);
for (const name of chosen.length ? chosen : Object.keys(PICTURES)) await PICTURES[name]();
