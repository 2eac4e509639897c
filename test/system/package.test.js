import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { peak } from '../support/maths.js';
import { ROOT, launch, stage } from '../support/product.js';
import { readChannels } from '../support/wav.js';

const PROGRAM = `
  import * as periphon from 'periphon';
  const rendering = periphon.render(await periphon.loadShow('orbits'), { venue: await periphon.loadVenue('sphere') }, { seconds: 0.5 });
  let frames = 0;
  for await (const chunk of rendering) frames += chunk.frames;
  console.log(JSON.stringify([Object.keys(periphon), rendering.channels, frames]));
`;

test(
  'the tarball runs outside the checkout with no native package, and says what is lost',
  { timeout: 600_000 },
  async () => {
    const { folder, path, write } = await stage(
      {},
      { layout: 'node_modules/periphon/configs/venues/sphere.csv', banks: {} },
    );
    const run = (program, ...args) => launch(program, args, { cwd: folder }).ended;
    expect(await run('npm', 'pack', ROOT, '--ignore-scripts')).toMatchObject({ status: 0 });
    write('package.json', { private: true });
    const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
    expect(
      await run('npm', 'install', '--omit=optional', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`),
    ).toMatchObject({ status: 0 });

    const periphon = path('node_modules/.bin/periphon');
    const up = await run(periphon, 'up', 'orbits', '--venue', 'venue.json', '--seconds', 1, '--record', 'takes');
    expect(up).toMatchObject({
      status: 0,
      err: expect.stringMatching(/naudiodon is not installed, so no sound card can be used.*npm install/),
    });
    const channels = readChannels(path('takes/all.wav'));
    expect([channels.length, channels.filter(peak).length > 30]).toEqual([55, true]);
    expect(await run(periphon, 'frames', '--at', 1, '--out', 'a.png')).toMatchObject({
      status: 1,
      err: expect.stringMatching(/gl is not installed, so `periphon frames` cannot draw/),
    });
    expect(JSON.parse((await run(process.execPath, write('program.mjs', PROGRAM))).out)).toEqual([
      ['Refusal', 'loadShow', 'loadVenue', 'render'],
      60,
      24_000,
    ]);
  },
);
