import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from '../../scripts/project.js';
import { row } from '../measure.js';

const TRAILS = [0.05, 0.5, 5];

/** The picture's modules are not among the package's exports, so the measurement is bundled with them. */
export default async function picture() {
  const outfile = join(root, 'dist', `picture-frames-${process.pid}.js`);
  const entryPoints = [join(root, 'bench', 'picture-frames.js')];
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const banner = { js: `const require = process.getBuiltinModule('module').createRequire(import.meta.url);` };
  const external = Object.keys(dependencies);
  await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'node', external, banner });
  const measure = (...args) => JSON.parse(execFileSync(process.execPath, [outfile, ...args.map(String)]));
  try {
    const results = TRAILS.map((seconds) => measure(seconds, 'script'));
    results.forEach(({ milliseconds, bytes, newSamples }, index) => {
      const which = `64 voices, trails of ${TRAILS[index]} s`;
      row(`JavaScript a frame, ${which}, ms`, milliseconds.toFixed(2), 'under 4', milliseconds < 4);
      row('  uploaded for each new sample, bytes', (bytes / newSamples).toFixed(2), '16', bytes === 16 * newSamples);
    });
    const growth = results.at(-1).milliseconds / results[0].milliseconds;
    row('JavaScript, longest trails over shortest', growth.toFixed(2), 'under 1.5', growth < 1.5);
    for (const seconds of TRAILS.slice(0, 2))
      row(`Software GL a frame, trails of ${seconds} s, ms`, measure(seconds, 'drawing').milliseconds.toFixed(0));
    console.log('The drawing times are of the GL behind a virtual display. No GPU was measured.');
  } finally {
    rmSync(outfile);
  }
}
