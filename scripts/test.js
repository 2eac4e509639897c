// `npm test`: installs what is missing, lints, type-checks and tests. With arguments, it only passes them to vitest.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install, npm, prepare, root, run } from './project.js';
import { requirePackages } from './system-packages.js';

requirePackages({
  'to compile naudiodon and headless-gl':
    'build-essential python3 python-is-python3 pkg-config libasound2-dev libxi-dev libxext-dev libgl1-mesa-dev',
  'to draw with no display': 'xvfb libgl1-mesa-dri libglx-mesa0 libgl1',
  'to play with no sound card': 'jackd2 libasound2-plugins',
  'to make MP4 films': 'ffmpeg',
  'to test the page': 'chromium fonts-dejavu-core',
  "as other people's OSC sender, and their reader and writer of sound files": 'liblo-tools sox',
});
// An earlier installation may have had to leave these out.
if (!['gl', 'naudiodon'].every((name) => existsSync(join(root, 'node_modules', name)))) install();
prepare();

const filters = process.argv.slice(2);
if (!filters.length) for (const script of ['lint', 'typecheck']) npm('run', script);
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...filters], { stdio: 'inherit' });
