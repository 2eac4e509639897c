// Builds `dist`: the kernels, the command and library, the pages, the JSON Schemas and the type declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root, run, stamp } from './project.js';

const PAGES = { control: 'services/control/page/main.tsx', projector: 'services/render-node/page/main.ts' };

const HTML = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Periphon</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/page.css">
<script type="module" src="/page.js"></script>
<body></body>
</html>
`;

/** The licences of the packages whose code is in the bundles. */
function notices(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
  });
}

process.chdir(root);
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist/pages', { recursive: true });

run(process.execPath, ['node_modules/assemblyscript/bin/asc.js', '--config', 'shared/kernels/asconfig.json']);

const common = { bundle: true, format: 'esm', metafile: true, logLevel: 'warning' };
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: {
      periphon: 'services/cli/main.ts',
      index: 'shared/index.ts',
      capture: 'services/audio-master/inputs/capture.ts',
      'audio-worker': 'shared/audio/worker.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    platform: 'node',
    target: 'node20',
    // For the CommonJS that quickhull3d brings with it.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    // zod is hundreds of files, which every node would take a tenth of a second to find.
    external: Object.keys(dependencies).filter((name) => name !== 'zod'),
  }),
  build({ ...common, entryPoints: PAGES, outdir: 'dist/pages', minify: true, target: ['es2022', 'safari16'] }),
]);
chmodSync('dist/periphon.js', 0o755);
writeFileSync('dist/THIRD-PARTY.txt', notices(builds).join('\n\n'));
for (const page of Object.keys(PAGES)) writeFileSync(`dist/pages/${page}.html`, HTML);
for (const kind of ['show', 'venue'])
  writeFileSync(`dist/${kind}.schema.json`, execFileSync(process.execPath, ['dist/periphon.js', 'schema', kind]));

run(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json']);
// npm runs this as `prepare` at the end of an installation.
if (process.env.npm_lifecycle_event === 'prepare') stamp('installed');
stamp('built');
