// What the scripts share. They run before anything is installed, so they import nothing but Node's own modules.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const SOURCES = ['services', 'shared', 'scripts/build.js', 'package-lock.json'];
const STAMPS = { installed: ['node_modules/.periphon-lock', ['package-lock.json']], built: ['dist/.sources', SOURCES] };

export function say(text) {
  process.stderr.write(`${text}\n`);
}

/** Runs a program in the project's root, and ends this process if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['inherit', 2, 2], ...options });
  if (error) say(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the npm that started this script. On Windows, `npm` alone is a batch file and needs a shell. */
export function npm(...args) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) run(process.execPath, [script, ...args]);
  else run('npm', args, { shell: process.platform === 'win32' });
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (!statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory()) {
      if (existsSync(join(root, path))) hash.update(path).update(readFileSync(join(root, path)));
    } else for (const name of readdirSync(join(root, path)).sort()) add(`${path}/${name}`);
  };
  paths.forEach(add);
  return hash.digest('hex');
}

/** Notes that the packages are `installed`, or the product `built`, from the files as they are now. */
export function stamp(state) {
  const [file, paths] = STAMPS[state];
  if (existsSync(join(root, file, '..'))) writeFileSync(join(root, file), fingerprint(paths));
}

function is(state) {
  const [file, paths] = STAMPS[state];
  return existsSync(join(root, file)) && readFileSync(join(root, file), 'utf8') === fingerprint(paths);
}

export function install() {
  say('Installing packages. The optional native ones take a minute to compile, and are left out if they cannot.');
  npm('ci', '--include=dev', '--no-audit', '--no-fund');
}

/** Installs and builds whatever is missing or out of date. */
export function prepare() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    say(`Periphon needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (!is('installed')) install();
  if (is('built')) return;
  say('Building.');
  run(process.execPath, ['scripts/build.js']);
}
